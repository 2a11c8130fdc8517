package sparkbook.plot.canvas;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Spells, measures and draws the words and numbers of a chart. */
public final class Text {
  private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);

  /** Only from here up, as for a model that has diverged, are numbers too long to spell out. */
  public static final double HUGE = 1e15;

  private static final double TINY = 1e-6;

  private Text() {}

  /** Four significant digits, or the whole number. */
  public static String number(double value) {
    if (needsExponent(value)) {
      return String.format(Locale.ROOT, "%.3E", value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    DecimalFormat format =
        new DecimalFormat("#,##0.#", DecimalFormatSymbols.getInstance(Locale.US));
    format.setMaximumFractionDigits(340);
    return format.format(
        Math.abs(value) >= 1000
            ? exact.setScale(0, RoundingMode.HALF_UP)
            : exact.round(new MathContext(4)));
  }

  static boolean needsExponent(double value) {
    return Math.abs(value) >= HUGE || isTiny(value);
  }

  static boolean isTiny(double value) {
    return value != 0 && Math.abs(value) < TINY;
  }

  /** Spells values with the same decimals: those that give the largest four significant digits. */
  public static DoubleFunction<String> alike(double[] values) {
    double largest = DoubleStream.of(values).map(Math::abs).max().orElse(0);
    int wanted = Math.max(0, 3 - (int) Math.floor(Math.log10(largest == 0 ? 1 : largest)));
    int used =
        DoubleStream.of(values)
            .mapToInt(v -> BigDecimal.valueOf(v).stripTrailingZeros().scale())
            .reduce(0, Math::max);
    String format = "%,." + Math.min(wanted, used) + "f";
    return needsExponent(largest)
        ? Text::number
        : value -> String.format(Locale.US, format, value).replaceFirst("^-(?=[0.]+$)", "");
  }

  public static String score(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }

  public static String percent(double share) {
    return share > 0 && share < 0.0005
        ? "<0.1%"
        : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  public static String count(long count, String noun) {
    return number((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** The note for what could not be drawn, or nothing. */
  public static String leftOut(long rows) {
    return rows == 0 ? "" : count(rows, "row") + " with no value left out";
  }

  /** As {@link #leftOut}, where a row has several values. */
  public static String missing(long values) {
    return values == 0 ? "" : count(values, "missing value") + " left out";
  }

  public static String category(Object value) {
    if (value instanceof Number n && Double.isFinite(n.doubleValue())) {
      return new BigDecimal(n.toString()).stripTrailingZeros().toPlainString();
    }
    if (value == null) {
      return "(no value)";
    }
    return value.toString().isBlank() ? "\"" + value + "\"" : value.toString();
  }

  public static double width(String text, Font font) {
    Fonts.require();
    return font.getStringBounds(text, METRICS).getWidth();
  }

  public static double widest(List<String> texts, Font font) {
    return texts.stream().mapToDouble(text -> width(text, font)).max().orElse(0);
  }

  /** Cuts out the middle if need be, since long names tend to differ at one of their ends. */
  public static String shorten(String text, Font font, double width) {
    String shown = text;
    // By code points, since half of a surrogate pair is in no font.
    int[] letters = text.codePoints().toArray();
    for (int keep = Math.min(100, letters.length / 2);
        keep > 0 && width(shown, font) > width;
        keep--) {
      shown = new String(letters, 0, keep) + "…" + new String(letters, letters.length - keep, keep);
    }
    return shown;
  }

  /** Breaks at spaces. A word that is too wide keeps a line to itself. */
  static List<String> wrap(String text, Font font, double width) {
    List<String> lines = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && width(lines.get(last) + " " + word, font) <= width) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }

  /** As {@link #wrap}, but breaks a wide word too, after an underscore or the like if it can. */
  public static List<String> fold(String text, Font font, double width) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.split("(?<= )", -1)) {
      for (String piece : pieces(word, font, width)) {
        if (!line.isEmpty() && width((line + piece).stripTrailing(), font) > width) {
          lines.add(line.stripTrailing());
          line = "";
        }
        line += piece;
      }
    }
    lines.add(line.stripTrailing());
    return lines;
  }

  /** As {@link #fold}, with the middle cut out of a text that needs more than so many lines. */
  public static List<String> fold(String text, Font font, double width, int most) {
    List<String> lines = fold(text, font, width);
    for (double room = most * width; lines.size() > most && room > 0; room -= width / 8) {
      lines = fold(shorten(text, font, room), font, width);
    }
    return lines;
  }

  private static List<String> pieces(String word, Font font, double width) {
    if (width(word.stripTrailing(), font) <= width) {
      return List.of(word);
    }
    return Stream.of(word.split("(?<=[_/=-])"))
        .flatMap(
            part ->
                Stream.of(width(part, font) <= width ? new String[] {part} : part.split("\\b{g}")))
        .toList();
  }

  /** Draws text centred on y. An anchor of 0 puts its start at x, 0.5 its middle and 1 its end. */
  public static void draw(Graphics2D g, String text, double x, double y, double anchor) {
    if (text.isEmpty()) {
      return;
    }
    double left = x - anchor * width(text, g.getFont());
    double baseline = y + 0.36 * g.getFont().getSize2D();
    // A TextLayout joins and orders the letters of scripts such as Arabic.
    TextLayout layout = new TextLayout(text, g.getFont(), METRICS);
    g.fill(layout.getOutline(AffineTransform.getTranslateInstance(left, baseline)));
  }
}
