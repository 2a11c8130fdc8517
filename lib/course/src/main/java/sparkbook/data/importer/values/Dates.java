package sparkbook.data.importer.values;

import static java.time.ZoneOffset.UTC;
import static java.util.Locale.ROOT;
import static org.apache.commons.collections4.ListUtils.indexOf;
import static org.apache.commons.lang3.StringUtils.isAlpha;
import static org.apache.commons.lang3.StringUtils.left;
import static org.apache.commons.lang3.StringUtils.mid;
import static org.apache.commons.lang3.StringUtils.rightPad;
import static org.apache.commons.lang3.math.NumberUtils.toInt;
import static sparkbook.data.importer.values.Conventions.DateOrder.MDY;
import static sparkbook.data.importer.values.Conventions.DateOrder.YMD;

import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparkbook.data.importer.values.Conventions.DateOrder;

/** Reads the usual spellings of dates and times. */
final class Dates {
  /** The one spelling that comes by the million, and has a short cut. */
  static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([ T]\\d\\d:\\d\\d:\\d\\d)?");

  private static final Pattern COMPACT = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)(?!\\d)");
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\\h+)?"
              + "(?<a>\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?[-/.\\h]\\h?"
              + "(?<b>\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/.,\\h]\\h?(?<c>\\d{1,4})"
              + "(?:(?:t|,?\\h+(?:at\\h)?)(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)"
              + "(?:[:.](?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?(?:\\h*(?<half>[ap])\\.?\\h?m\\.?)?"
              + "\\h*(?<offset>z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?)?");

  /** A LocalDate, LocalDateTime or OffsetDateTime; or null if the cell is no date in this order. */
  static Temporal read(Object cell, DateOrder order, int lastYear) {
    if (cell instanceof Temporal || cell instanceof Timestamp) {
      return cell instanceof Timestamp at ? at.toInstant().atOffset(UTC) : (Temporal) cell;
    }
    String s = cell.toString();
    try {
      if (ISO.matcher(s).matches()) {
        var day = LocalDate.of(toInt(left(s, 4)), toInt(mid(s, 5, 2)), toInt(mid(s, 8, 2)));
        return s.length() == 10 ? day : day.atTime(LocalTime.parse(s.substring(11)));
      }
      Matcher parts = DATE.matcher(COMPACT.matcher(s).replaceFirst("$1-$2-$3"));
      LocalDate day = parts.matches() ? day(parts, order, lastYear) : null;
      if (day == null || parts.group("hour") == null) {
        return day;
      }
      String offset = parts.group("offset");
      LocalDateTime time = day.atTime(clock(parts));
      return offset == null ? time : time.atOffset(isAlpha(offset) ? UTC : ZoneOffset.of(offset));
    } catch (DateTimeException noSuchDayOrTime) {
      return null;
    }
  }

  private static LocalDate day(Matcher parts, DateOrder order, int lastYear) {
    String a = parts.group("a");
    String b = parts.group("b");
    // A word or a long year shows the order by itself.
    DateOrder shown = a.length() > 2 ? DateOrder.YMD : isAlpha(b) ? DateOrder.DMY : order;
    return switch (isAlpha(a) ? DateOrder.MDY : shown) {
      case MDY -> day(parts.group("c"), a, b, lastYear);
      case DMY -> day(parts.group("c"), b, a, lastYear);
      case YMD -> day(a, b, parts.group("c"), lastYear);
    };
  }

  private static LocalDate day(String year, String month, String day, int lastYear) {
    int named = indexOf(List.of(Month.values()), m -> m.name().startsWith(month.toUpperCase(ROOT)));
    int number = named < 0 ? toInt(month) : named + 1;
    int full = year.length() == 2 ? lastYear - (lastYear - toInt(year)) % 100 : toInt(year);
    return year.length() % 2 == 1 || number > 12 ? null : LocalDate.of(full, number, toInt(day));
  }

  private static LocalTime clock(Matcher parts) {
    int hour = toInt(parts.group("hour"));
    String half = parts.group("half");
    hour = half == null ? hour : hour > 12 ? -1 : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    int nanos = toInt(left(rightPad(parts.group("fraction"), 9, '0'), 9));
    return LocalTime.of(hour, toInt(parts.group("minute")), toInt(parts.group("second")), nanos);
  }
}
