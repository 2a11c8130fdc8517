package sparkbook.data.importer.values;

import java.util.Locale;
import java.util.regex.Pattern;
import sparkbook.data.importer.values.Conventions.Decimal;

/** Reads numbers as people and spreadsheets write them. */
public final class Numbers {

  private static final Pattern WITH_POINT = spelling("\\.", ",");
  private static final Pattern WITH_COMMA = spelling(",", "\\.");
  private static final Pattern DOLLAR = Pattern.compile("^([+-]?)\\$\\h?|\\h?\\$$");
  private static final Pattern GROUPING = Pattern.compile("[\\h'’.,]");

  private Numbers() {}

  static double number(Object cell, Conventions conventions) {
    double value =
        cell instanceof Number number
            ? exact(number)
            : parse(cell.toString(), conventions.decimal());
    if (!Double.isFinite(value)) {
      throw new Unreadable("is not a number");
    }
    return value;
  }

  static double whole(Object cell, Conventions conventions) {
    double value;
    if (conventions.decimal() == Decimal.UNKNOWN
        && cell instanceof String text
        && evidence(text) == Decimal.UNKNOWN) {
      // Where only whole numbers belong, the mark in 1,234 groups thousands.
      value = parse(text, text.contains(",") ? Decimal.POINT : Decimal.COMMA);
    } else {
      value = number(cell, conventions);
    }
    if (value != Math.rint(value)) {
      throw new Unreadable("is not a whole number");
    }
    return value;
  }

  static double flag(Object cell, Conventions conventions) {
    return zeroOrOne(
        switch (cell.toString().toLowerCase(Locale.ROOT)) {
          case "true", "yes" -> 1;
          case "false", "no" -> 0;
          default -> number(cell, conventions);
        });
  }

  public static double zeroOrOne(double value) {
    if (value != 0 && value != 1) {
      throw new Unreadable("is not 0 or 1");
    }
    return value;
  }

  public static boolean isNumber(String text) {
    String bare = bare(text);
    return WITH_POINT.matcher(bare).matches() || WITH_COMMA.matcher(bare).matches();
  }

  /** The decimal mark that a cell proves; UNKNOWN if both fit, as in 1,234; null if it has none. */
  static Decimal evidence(String text) {
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
      return null;
    }
    // Only three digits after it let a point be a thousands mark.
    if (text.length() - text.indexOf('.') != 4 && !Double.isNaN(plain(text))) {
      return Decimal.POINT;
    }
    String bare = bare(text);
    boolean comma = WITH_COMMA.matcher(bare).matches();
    if (WITH_POINT.matcher(bare).matches()) {
      return comma ? Decimal.UNKNOWN : Decimal.POINT;
    }
    return comma ? Decimal.COMMA : null;
  }

  /** A float widens by its digits, so that 1.1f is 1.1. */
  private static double exact(Number number) {
    return number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
  }

  private static double parse(String text, Decimal declared) {
    double plain = plain(text);
    if (!Double.isNaN(plain) && (declared == Decimal.POINT || text.indexOf('.') < 0)) {
      return plain;
    }
    Decimal shown = evidence(text);
    if (declared == Decimal.UNKNOWN && shown == Decimal.UNKNOWN) {
      throw new Unreadable(
          "may have a decimal or a thousands mark (set DECIMAL to point or comma)");
    }
    boolean comma = (declared == Decimal.UNKNOWN ? shown : declared) == Decimal.COMMA;
    var parts = (comma ? WITH_COMMA : WITH_POINT).matcher(bare(text));
    if (!parts.matches()) {
      throw new Unreadable(
          shown == null ? "is not a number" : "has another decimal mark than the rest of the file");
    }
    String digits = GROUPING.matcher(parts.group(1)).replaceAll("");
    return Double.parseDouble(digits + parts.group(2).replace(',', '.'));
  }

  /** Digits with at most one point, as nearly every cell is, read quickly; or else NaN. */
  private static double plain(String text) {
    long digits = 0;
    long scale = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        scale *= 10;
      } else if (c == '.' && scale == 0 && text.length() > 1) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    // Up to 15 digits both numbers are exact, so their quotient is the nearest double.
    return text.length() <= 15 ? (double) digits / Math.max(1, scale) : Double.parseDouble(text);
  }

  /** Without a dollar sign, and with an accountant's or a typesetter's minus made plain. */
  private static String bare(String text) {
    String signed = text.replace('−', '-');
    if (signed.startsWith("(") && signed.endsWith(")")) {
      signed = "-" + signed.substring(1, signed.length() - 1);
    }
    return signed.contains("$") ? DOLLAR.matcher(signed).replaceFirst("$1") : signed;
  }

  private static Pattern spelling(String mark, String grouping) {
    String whole = "[1-9]\\d{0,2}(?:[" + grouping + "\\h'’]\\d{3}){1,6}|\\d+|(?=" + mark + "\\d)";
    return Pattern.compile("([+-]?(?:" + whole + "))((?:" + mark + "\\d*)?(?:[eE][+-]?\\d+)?)");
  }
}
