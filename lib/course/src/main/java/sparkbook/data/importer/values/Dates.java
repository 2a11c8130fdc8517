package sparkbook.data.importer.values;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;

/** Reads the usual spellings of dates and times, as wall-clock values. */
public final class Dates {
  private static final String CLOCK =
      "(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?"
          + "(?:\\h*(?<half>[ap])\\.?\\h?m\\.?)?"
          + "\\h*(?<offset>z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?";
  private static final Pattern TIME = Pattern.compile(CLOCK, Pattern.CASE_INSENSITIVE);
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\\h+)?"
              + "(?:(?<compact>\\d{8})|(?<a>\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(?<mark>[-/.\\h])\\h?"
              + "(?<b>\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/.,\\h]\\h?(?<c>\\d{1,4}))"
              + "(?:(?:t|,?\\h+(?:at\\h)?)"
              + CLOCK
              + ")?",
          Pattern.CASE_INSENSITIVE);
  private static final String ISO_SHAPE = "0000-00-00 00:00:00";

  private static final int ISO_DAY = "0000-00-00".length();

  /** As in POSIX, the year 69 is 1969 and 68 is 2068. */
  private static final int FIRST_SHORT_YEAR = 69;

  private Dates() {}

  static LocalDate date(Object cell, Conventions conventions) {
    return read(cell, conventions, false).toLocalDate();
  }

  static LocalDateTime dateTime(Object cell, Conventions conventions) {
    return read(cell, conventions, true);
  }

  /** Whether a cell is a date, in either order of day and month. */
  static boolean isDate(String text) {
    try {
      boolean dayFirst = evidence(text) == DateOrder.DMY;
      read(
          text,
          new Conventions(Decimal.UNKNOWN, dayFirst ? DateOrder.DMY : DateOrder.MDY, null),
          false);
      return true;
    } catch (Unreadable e) {
      return false;
    }
  }

  /** Whether a date has a time of day. */
  static boolean hasClock(String text) {
    return text.length() > ISO_DAY
        && (text.indexOf(':') > 0 || text.matches(".*\\h\\d\\d?\\.\\d\\d.*"));
  }

  static LocalTime time(Object cell) {
    Matcher parts = TIME.matcher(cell.toString());
    if (!parts.matches()) {
      throw new Unreadable("is not a time of day");
    }
    try {
      return clock(parts);
    } catch (DateTimeException e) {
      throw new Unreadable("is not a time of day");
    }
  }

  public static String format(Object value) {
    if (value instanceof LocalDateTime dateTime) {
      var text = new StringBuilder(ISO_SHAPE.length()).append(dateTime.toLocalDate());
      return appendClock(text.append(' '), dateTime.toLocalTime());
    }
    if (value instanceof LocalTime time) {
      return appendClock(new StringBuilder(), time);
    }
    return value.toString();
  }

  private static String appendClock(StringBuilder text, LocalTime time) {
    for (int part : new int[] {time.getHour(), time.getMinute(), time.getSecond()}) {
      text.append((char) ('0' + part / 10)).append((char) ('0' + part % 10)).append(':');
    }
    return text.substring(0, text.length() - 1);
  }

  /**
   * The order that a cell proves; UNKNOWN if both fit, as in 1/2/24; null if it does not matter.
   */
  static DateOrder evidence(String text) {
    Matcher parts = isIso(text) ? null : DATE.matcher(text);
    return parts != null && parts.matches() ? evidence(parts) : null;
  }

  private static DateOrder evidence(Matcher parts) {
    String a = parts.group("a");
    if (a == null || a.length() > 2 || isWord(parts.group("b"))) {
      return null;
    }
    int first = Integer.parseInt(a);
    int second = Integer.parseInt(parts.group("b"));
    if (first == second || Math.min(first, second) > 12 || Math.max(first, second) > 31) {
      return null;
    }
    if (second > 12) {
      return DateOrder.MDY;
    }
    return first > 12 ? DateOrder.DMY : DateOrder.UNKNOWN;
  }

  static LocalDateTime read(Object cell, Conventions conventions, boolean needsClock) {
    ZoneId zone = conventions.zone();
    if (cell instanceof LocalDateTime dateTime) {
      return dateTime;
    }
    if (cell instanceof Instant instant) {
      return LocalDateTime.ofInstant(instant, zone == null ? ZoneOffset.UTC : zone);
    }
    String text = cell.toString();
    try {
      if (isIso(text) && (hasClock(text) || !needsClock)) {
        return iso(text);
      }
      Matcher parts = DATE.matcher(text);
      if (!parts.matches()) {
        throw new Unreadable("is not a date");
      }
      LocalDate day = day(parts, conventions.dateOrder());
      if (parts.group("hour") == null) {
        if (needsClock) {
          throw new Unreadable("has no time of day");
        }
        return day.atStartOfDay();
      }
      LocalDateTime written = day.atTime(clock(parts));
      String offset = parts.group("offset");
      return offset == null || zone == null
          ? written
          : LocalDateTime.ofInstant(
              written.toInstant(isWord(offset) ? ZoneOffset.UTC : ZoneOffset.of(offset)), zone);
    } catch (DateTimeException | NumberFormatException e) {
      throw new Unreadable("is not a date");
    }
  }

  /** A short cut for the one spelling that comes by the million. */
  static boolean isIso(String text) {
    boolean fits = text.length() == ISO_SHAPE.length() || text.length() == ISO_DAY;
    for (int i = 0; fits && i < text.length(); i++) {
      char c = text.charAt(i);
      fits = ISO_SHAPE.charAt(i) == (c >= '0' && c <= '9' ? '0' : c == 'T' ? ' ' : c);
    }
    return fits;
  }

  private static LocalDateTime iso(String text) {
    var day = LocalDate.of(100 * pair(text, 0) + pair(text, 2), pair(text, 5), pair(text, 8));
    return hasClock(text)
        ? day.atTime(pair(text, 11), pair(text, 14), pair(text, 17))
        : day.atStartOfDay();
  }

  private static int pair(String digits, int at) {
    return 10 * (digits.charAt(at) - '0') + (digits.charAt(at + 1) - '0');
  }

  private static LocalDate day(Matcher parts, DateOrder declared) {
    if (parts.group("compact") != null) {
      return LocalDate.parse(parts.group("compact"), DateTimeFormatter.BASIC_ISO_DATE);
    }
    String a = parts.group("a");
    String b = parts.group("b");
    String c = parts.group("c");
    if (isWord(a)) {
      return day(c, a, b);
    }
    if (a.length() > 2) {
      return day(a, b, c);
    }
    if (isWord(b)) {
      return day(c, b, a);
    }
    DateOrder order = declared == DateOrder.UNKNOWN ? evidence(parts) : declared;
    if (order == DateOrder.UNKNOWN) {
      throw new Unreadable("may have its day or its month first (set DATE_ORDER to DMY or MDY)");
    }
    return order == DateOrder.DMY ? day(c, b, a) : day(c, a, b);
  }

  private static LocalDate day(String year, String month, String day) {
    int number = Integer.parseInt(year);
    if (year.length() == 2) {
      number += number < FIRST_SHORT_YEAR ? 2000 : 1900;
    } else if (year.length() != 4) {
      throw new DateTimeException(year);
    }
    return LocalDate.of(number, month(month), Integer.parseInt(day));
  }

  private static Month month(String text) {
    if (!isWord(text)) {
      return Month.of(Integer.parseInt(text));
    }
    for (Month month : Month.values()) {
      if (month.name().regionMatches(true, 0, text, 0, text.length())) {
        return month;
      }
    }
    throw new DateTimeException(text);
  }

  private static LocalTime clock(Matcher parts) {
    int hour = Integer.parseInt(parts.group("hour"));
    String half = parts.group("half");
    if (half != null) {
      if (hour > 12) {
        throw new DateTimeException(parts.group());
      }
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    String second = parts.group("second");
    String fraction = parts.group("fraction");
    return LocalTime.of(
        hour,
        Integer.parseInt(parts.group("minute")),
        second == null ? 0 : Integer.parseInt(second),
        fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9)));
  }

  private static boolean isWord(String text) {
    return Character.isLetter(text.charAt(0));
  }
}
