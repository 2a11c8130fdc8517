package sparkbook.data.importer.values;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import sparkbook.data.importer.values.Conventions.Decimal;

/** Reads numbers as people and spreadsheets write them. */
public final class Numbers {

  private static final Pattern WITH_POINT = spelling("\\.", ",");
  private static final Pattern WITH_COMMA = spelling(",", "\\.");
  private static final int LONGEST = 60;
  private static final String SIGN =
      "(%|[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\\.?|zł|Kč)";
  private static final Pattern UNIT =
      Pattern.compile("(?<=^[-+(]?)" + SIGN + "\\h*|\\h*" + SIGN + "(?=\\)?$)");
  private static final Pattern CODE = Pattern.compile("\\+?0\\d+|[+-]?\\d{16,}");
  private static final Pattern GROUPING = Pattern.compile("[\\h'’.,]");

  private Numbers() {}

  /** A course's column may be in percent or in fractions, so there the sign is refused. */
  static double number(Object cell, Conventions conventions) {
    if (isPercent(cell)) {
      throw new Unreadable("is not a number");
    }
    return amount(cell, conventions);
  }

  /** As in a spreadsheet, 50% is 0.5. */
  static double amount(Object cell, Conventions conventions) {
    double value =
        cell instanceof Number number
            ? exact(number)
            : parse(cell.toString(), conventions.decimal());
    if (!Double.isFinite(value)) {
      throw new Unreadable("is not a number");
    }
    return isPercent(cell) ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue() : value;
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
    if (isPlain(text) || text.length() > LONGEST || !StringUtils.containsAny(text, "0123456789-")) {
      return isPlain(text);
    }
    String bare = bare(text);
    return WITH_POINT.matcher(bare).matches() || WITH_COMMA.matcher(bare).matches();
  }

  /** Whether a number has leading zeros, or more digits than a double holds. */
  static boolean isCode(String text) {
    return (text.length() > 15 || text.charAt(0) == '0')
        && text.indexOf('.') < 0
        && CODE.matcher(text).matches();
  }

  /** Notes which of "." "," and "e" a number has ("" for none), and any unit. */
  static void addSigns(String text, Set<String> marks, Set<String> units) {
    if (isPlain(text)) {
      marks.add(text.indexOf('.') < 0 ? "" : ".");
      return;
    }
    String bare = bare(text).toLowerCase(Locale.ROOT);
    List<String> found = Stream.of(".", ",", "e").filter(bare::contains).toList();
    marks.addAll(found.isEmpty() ? List.of("") : found);
    UNIT.matcher(text.replace('−', '-'))
        .results()
        .forEach(unit -> units.add(CellText.strip(unit.group())));
  }

  /** The decimal mark that a cell proves; UNKNOWN if both fit, as in 1,234; null if it has none. */
  static Decimal evidence(String text) {
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
      return null;
    }
    // Only three digits after it let a point be a thousands mark.
    if (isPlain(text) && (text.length() - text.indexOf('.') != 4 || text.charAt(0) == '0')) {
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
    if (isPlain(text) && (declared == Decimal.POINT || text.indexOf('.') < 0)) {
      return plain(text);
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

  /** Digits with at most a minus and one point, as nearly every cell is. */
  private static boolean isPlain(String text) {
    int points = 0;
    int start = text.startsWith("-") ? 1 : 0;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && (c != '.' || ++points > 1)) {
        return false;
      }
    }
    return text.length() > start + points;
  }

  private static double plain(String text) {
    if (text.length() > 15) {
      return Double.parseDouble(text);
    }
    long digits = 0;
    long scale = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      digits = c >= '0' ? 10 * digits + (c - '0') : digits;
      scale = c == '.' ? 1 : 10 * scale;
    }
    // Up to 15 digits both numbers are exact, so their quotient is the nearest double.
    return (text.charAt(0) == '-' ? -1.0 : 1.0) * digits / Math.max(1, scale);
  }

  private static boolean isPercent(Object cell) {
    return cell instanceof String text && text.indexOf('%') >= 0;
  }

  /** Without its unit, and with an accountant's or a typesetter's minus made plain. */
  private static String bare(String text) {
    String signed = UNIT.matcher(text.replace('−', '-')).replaceFirst("");
    if (signed.startsWith("(") && signed.endsWith(")")) {
      return "-" + signed.substring(1, signed.length() - 1);
    }
    if (!signed.endsWith("-") || text.length() == 1) {
      return signed;
    }
    // Accountants write zero as "$ -", and some of their programs put the minus last.
    return signed.length() == 1 ? "0" : "-" + StringUtils.chop(signed);
  }

  private static Pattern spelling(String mark, String grouping) {
    // India groups by two digits before the last three.
    String whole =
        "[1-9]\\d{0,2}(?:,\\d\\d(?=,)){0,6}(?:["
            + grouping
            + "\\h'’]\\d{3}){1,6}|\\d+|(?="
            + mark
            + "\\d)";
    return Pattern.compile("([+-]?(?:" + whole + "))((?:" + mark + "\\d*)?(?:[eE][+-]?\\d+)?)");
  }
}
