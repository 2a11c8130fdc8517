package sparkbook.plot.canvas;

import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.lang.Character.UnicodeScript;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparkbook.SparkbookException;

/** What this machine's fonts can draw, and what to install for the rest. */
public final class Fonts {
  private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);
  private static final String RESTART = "restart the kernel or program";

  /** Kept, since only the first attempt tells the cause, and Java does not recover from it. */
  private static final Optional<String> FAULT = tryToDraw();

  private Fonts() {}

  public static boolean work() {
    return FAULT.isEmpty();
  }

  /** Stops with the cure if Java cannot draw text at all. */
  public static void require() {
    if (!work()) {
      throw new SparkbookException(
          "%s: apt install fontconfig libharfbuzz0b fonts-dejavu-core, then %s."
              .formatted(FAULT.orElseThrow(), RESTART));
    }
  }

  /** This font if it has all the letters, and otherwise the installed one that lacks the fewest. */
  static Font bestFor(Set<Integer> letters, Font wanted) {
    Font best = wanted;
    int fewest = lacking(letters, wanted).size();
    if (fewest == 0) {
      return wanted;
    }
    for (Font candidate : installed()) {
      Font alike = candidate.deriveFont(wanted.getStyle(), wanted.getSize2D());
      int count = lacking(letters, alike).size();
      if (count < fewest) {
        best = alike;
        fewest = count;
      }
    }
    return best;
  }

  public static SortedSet<Integer> lacking(Set<Integer> letters, Font font) {
    return letters.stream()
        .filter(letter -> !isUnseen(letter) && !draws(font, letter))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The note for letters that could not be drawn, or nothing. */
  public static String note(SortedSet<Integer> letters) {
    if (letters.isEmpty()) {
      return "";
    }
    List<Font> fonts = installed();
    List<Integer> absent =
        letters.stream()
            .filter(letter -> fonts.stream().noneMatch(font -> draws(font, letter)))
            .toList();
    List<Integer> named = absent.isEmpty() ? List.copyOf(letters) : absent;
    List<String> scripts = named.stream().map(Fonts::script).distinct().toList();
    return "Some characters are not drawn, as no installed font has them%s (%s%s): install one, as with apt install %s, then %s"
        .formatted(
            absent.isEmpty() ? " along with the other labels' own" : "",
            scripts.stream().limit(5).collect(Collectors.joining(", ")),
            scripts.size() > 5 ? " and more" : "",
            named.stream().map(Fonts::debianPackage).distinct().collect(Collectors.joining(" ")),
            RESTART);
  }

  private static Optional<String> tryToDraw() {
    try {
      if (!new TextLayout("Sparkbook", Theme.FONT, CONTEXT).getBounds().isEmpty()) {
        return Optional.empty();
      }
    } catch (RuntimeException | InternalError | LinkageError failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        // A cell may have met the fault first, and then only the name of the error is left.
        if (cause.toString().contains("UnsatisfiedLinkError")) {
          return Optional.of(
              "Java lacks a library to draw charts with (" + cause.getMessage() + ")");
        }
      }
    }
    return Optional.of("Java finds no font to draw charts with");
  }

  /** Java's sans-serif goes first, since it is made up of many of the others. */
  private static List<Font> installed() {
    Font[] all = GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts();
    return Stream.concat(Stream.of(Theme.FONT), Arrays.stream(all))
        .map(font -> font.deriveFont(Theme.FONT.getSize2D()))
        .toList();
  }

  /** A font of coloured emoji claims its characters, but has no outlines to draw. */
  private static boolean draws(Font font, int letter) {
    return font.canDisplay(letter)
        && !font.createGlyphVector(CONTEXT, Character.toChars(letter)).getVisualBounds().isEmpty();
  }

  private static boolean isUnseen(int letter) {
    Character.UnicodeBlock block = Character.UnicodeBlock.of(letter);
    return Character.isSpaceChar(letter)
        || Character.isISOControl(letter)
        || Character.getType(letter) == Character.FORMAT
        || Character.UnicodeBlock.VARIATION_SELECTORS.equals(block)
        || Character.UnicodeBlock.VARIATION_SELECTORS_SUPPLEMENT.equals(block);
  }

  private static String script(int letter) {
    UnicodeScript script = UnicodeScript.of(letter);
    return switch (script) {
      case COMMON, INHERITED, UNKNOWN -> "U+%04X".formatted(letter);
      default ->
          script.name().charAt(0)
              + script.name().substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
    };
  }

  private static String debianPackage(int letter) {
    // The punctuation and the full-width forms of these scripts belong to no script.
    boolean eastAsian =
        (letter >= 0x3000 && letter < 0x3400) || (letter >= 0xFF00 && letter < 0xFFF0);
    return switch (UnicodeScript.of(letter)) {
      case HAN, HIRAGANA, KATAKANA, HANGUL, BOPOMOFO -> "fonts-noto-cjk";
      case COMMON -> eastAsian ? "fonts-noto-cjk" : "fonts-symbola";
      default -> "fonts-noto-core";
    };
  }
}
