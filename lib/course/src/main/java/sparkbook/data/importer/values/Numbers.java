package sparkbook.data.importer.values;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import sparkbook.data.importer.values.Conventions.Decimal;

/** Reads numbers as people and spreadsheets write them. */
public final class Numbers {
  /** India groups by two digits before the last three. */
  private static final String SPELLING =
      "([+-]?(?:[1-9]\\d{0,2}(?:,\\d\\d(?=,)){0,6}(?:[%2$s\\h'’]\\d{3}){1,6}|\\d+|(?=[%1$s]\\d)))"
          + "((?:[%1$s]\\d*)?(?:[eE][+-]?\\d{1,3})?)";

  private static final Pattern WITH_POINT = Pattern.compile(SPELLING.formatted('.', ','));
  private static final Pattern WITH_COMMA = Pattern.compile(SPELLING.formatted(',', '.'));
  private static final String SIGN =
      "(%|[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\\.?|zł|Kč)";
  private static final Pattern UNIT =
      Pattern.compile("(?<=^[-+(]?)" + SIGN + "\\h*|\\h*" + SIGN + "(?=\\)?$)");

  private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');
  private static final Pattern GROUPING = Pattern.compile("[\\h'’.,]");

  /** Accountants write (5) or 5- for -5. */
  private static final Pattern MINUS = Pattern.compile("^\\((.+)\\)$|^(.+)-$");

  /** A number, whether it is written as a whole one, and its currency or percent sign. */
  public record Amount(double value, boolean isWhole, String unit) {}

  /** Null if the cell is no number by this decimal mark. As in a spreadsheet, 50% is 0.5. */
  public static Amount read(Object cell, Decimal mark) {
    // A float widens by its digits, so that 1.1f is 1.1.
    if (cell instanceof Number stored) {
      double value = cell instanceof Float ? Double.parseDouble("" + cell) : stored.doubleValue();
      return finite(value, !(cell instanceof Double) && value == Math.rint(value), "");
    }
    String text = cell.toString();
    char point = mark == Decimal.COMMA ? ',' : '.';
    if (isPlain(text, point)) {
      return finite(Double.parseDouble(text.replace(point, '.')), text.indexOf(point) < 0, "");
    }
    if (text.length() > 60 || !StringUtils.containsAny(text, "0123456789-")) {
      return null;
    }
    Matcher sign = UNIT.matcher(text.replace('−', '-'));
    String unit = sign.find() ? Words.cell(sign.group()) : "";
    String bare = MINUS.matcher(sign.replaceFirst("")).replaceFirst("-$1$2");
    // They also write zero as "$ -".
    bare = bare.equals("-") && !unit.isEmpty() ? "0" : bare;
    Matcher parts = (mark == Decimal.COMMA ? WITH_COMMA : WITH_POINT).matcher(bare);
    if (!parts.matches()) {
      return null;
    }
    String whole = GROUPING.matcher(parts.group(1)).replaceAll("");
    var value = new BigDecimal(whole + parts.group(2).replace(',', '.'));
    value = unit.equals("%") ? value.movePointLeft(2) : value;
    return finite(value.doubleValue(), parts.group(2).isEmpty() && !unit.equals("%"), unit);
  }

  public static boolean isNumber(String text) {
    boolean isPlain = isPlain(text, '.') || isPlain(text, ',');
    return isPlain || read(text, Decimal.POINT) != null || read(text, Decimal.COMMA) != null;
  }

  private static Amount finite(double value, boolean isWhole, String unit) {
    return Double.isFinite(value) ? new Amount(value, isWhole, unit) : null;
  }

  /** Digits with at most a minus and one decimal mark, as nearly every cell is. */
  private static boolean isPlain(String text, char point) {
    int digits = DIGITS.countIn(text);
    int others = (text.startsWith("-") ? 1 : 0) + (text.indexOf(point) < 0 ? 0 : 1);
    return digits > 0 && digits + others == text.length();
  }
}
