package sparkbook.data.importer.values;

import static java.lang.Double.isFinite;
import static java.time.format.DateTimeFormatter.ISO_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_TIME;
import static org.apache.commons.lang3.StringUtils.abbreviate;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import sparkbook.common.Secrets;

/** Cells and names as text, and the wording that the data packages' messages share. */
public final class Words {
  private static final Pattern NOT_IN_KEY = Pattern.compile("[^\\p{L}\\p{N}]");

  /** With the no-break spaces, which String.strip leaves. */
  private static final CharMatcher PADDING =
      CharMatcher.anyOf(" \t\r\n\u00a0\u202f\u3000\u200b\ufeff\u001a").precomputed();

  /** A cell without its padding, or null if nothing else is in it. */
  public static String cell(String padded) {
    return StringUtils.defaultIfEmpty(PADDING.trimFrom(padded), null);
  }

  /** A cell as text, whatever type it is stored in. */
  public static String text(Object cell) {
    if (cell instanceof Temporal time && !(cell instanceof LocalDate)) {
      return (cell instanceof LocalTime ? ISO_TIME : ISO_DATE_TIME).format(time).replace('T', ' ');
    }
    boolean isNumber = cell instanceof BigDecimal || (cell instanceof Double n && isFinite(n));
    String text = Objects.toString(cell, "");
    return isNumber ? new BigDecimal(text).stripTrailingZeros().toPlainString() : text;
  }

  /** A value in quotes, on one line, and cut short if it is long. */
  public static String quote(Object value) {
    return '"' + abbreviate("" + value, 123).replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ") + '"';
  }

  public static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Up to three names, or the first and how many more. */
  public static String some(List<String> names) {
    String more = " and " + count(names.size() - 1, "more file");
    return names.size() <= 3 ? String.join(", ", names) : names.get(0) + more;
  }

  /** What is left of a name when case, spacing and punctuation do not count. */
  public static String key(String name) {
    return NOT_IN_KEY.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Names that Spark can tell apart: an empty one is numbered, and a repeated one gets _2. */
  public static List<String> distinct(List<String> names) {
    var taken = new TreeSet<String>(String.CASE_INSENSITIVE_ORDER);
    List<Boolean> isFirst = names.stream().map(name -> !name.isEmpty() && taken.add(name)).toList();
    var distinct = new ArrayList<String>();
    for (int i = 0; i < names.size(); i++) {
      String stem = names.get(i).isEmpty() ? "column_" + (i + 1) : names.get(i);
      String name = stem;
      for (int n = 2; !isFirst.get(i) && !taken.add(name); n++) {
        name = stem + "_" + n;
      }
      distinct.add(name);
    }
    return distinct;
  }

  /** The first line of the deepest cause, with no URI's secrets. */
  public static String cause(Throwable error) {
    Throwable root = ExceptionUtils.getRootCause(error);
    String line = Objects.toString(root.getMessage(), "").lines().findFirst().orElse("" + root);
    return Secrets.hideParts(line).replaceFirst("\\.$", "");
  }
}
