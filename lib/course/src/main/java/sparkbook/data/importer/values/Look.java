package sparkbook.data.importer.values;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import sparkbook.data.importer.values.Conventions.DateOrder;

/** What a cell looks like by itself. */
public enum Look {
  /** Nothing, or a placeholder, which is nothing among numbers or dates but a value among words. */
  EMPTY,
  TEXT,
  NUMBER,
  DATE,
  BOOLEAN;

  /** What databases, spreadsheets, R, pandas, Weka and people write for an empty cell. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "\\\\N|#(N/?[ADV]|[A-Z/0]{3,}!|NAME\\?|##+)|(?i)n/?a|n\\.a\\.|na[nt]|null|none|nil|<na>|[-–—.:…?]{1,3}");

  /** A text cell is stripped, and null if that leaves nothing. */
  public static Look of(Object cell) {
    if (!(cell instanceof String text) || isEmpty(cell)) {
      return isEmpty(cell) ? EMPTY : cell instanceof Number ? NUMBER : DATE;
    }
    boolean isWord = Character.isLetter(text.charAt(0)) && StringUtils.isAlphanumeric(text);
    if (isWord || text.length() > 60 || !StringUtils.containsAny(text, "0123456789-")) {
      return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false") ? BOOLEAN : TEXT;
    }
    boolean isIso = text.lastIndexOf('-') == 7 && Dates.ISO.matcher(text).matches();
    boolean isNumber = !isIso && Numbers.isNumber(text);
    Predicate<DateOrder> fits = order -> isIso || Dates.read(text, order, 2000) != null;
    return isNumber ? NUMBER : Stream.of(DateOrder.values()).anyMatch(fits) ? DATE : TEXT;
  }

  static boolean isEmpty(Object cell) {
    // The pattern is slow, and few cells start as it does.
    return cell instanceof String text
        ? "Nn<-–—.:…?\\#".indexOf(text.charAt(0)) >= 0 && PLACEHOLDER.matcher(text).matches()
        : cell == null || (cell instanceof Number number && Double.isNaN(number.doubleValue()));
  }

  public boolean isTyped() {
    return compareTo(TEXT) > 0;
  }
}
