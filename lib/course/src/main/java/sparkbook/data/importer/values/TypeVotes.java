package sparkbook.data.importer.values;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.types.DataType;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;

/** What the cells of one column show of its type. */
public final class TypeVotes implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MOST_TEXTS = 500;
  private static final Pattern DAY_NUMBER = Pattern.compile("\\d{5}([.,]\\d+)?");
  private static final Pattern DATE_NAME =
      Pattern.compile("(?i)dat[eu]|day|time|birth|\\bdob\\b|fecha");

  /** What a cell looks like by itself. */
  public enum Look {
    EMPTY,
    /** Empty among numbers or dates, but a class among words. */
    PLACEHOLDER,
    BOOLEAN,
    NUMBER,
    /** Digits that a number would not keep. */
    CODE,
    DATE,
    TEXT;

    /** The cell is stripped. */
    public static Look of(String cell) {
      if (cell.isEmpty() || Kind.isMissingText(cell)) {
        return EMPTY;
      }
      if (Kind.isDash(cell) || Kind.isMissing(cell)) {
        return PLACEHOLDER;
      }
      if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
        return BOOLEAN;
      }
      if (!Dates.isIso(cell) && Numbers.isNumber(cell)) {
        return Numbers.isCode(cell) ? CODE : NUMBER;
      }
      return StringUtils.containsAny(cell, "0123456789") && Dates.isDate(cell) ? DATE : TEXT;
    }
  }

  public final Votes votes = new Votes();
  private final HashMap<Look, long[]> counts = new HashMap<>();
  private final HashMap<Look, String> examples = new HashMap<>();
  private final TreeSet<String> units = new TreeSet<>();

  /** Which of "." "," "e" and ":" the numbers and dates hold, and "" if a number has no mark. */
  private final HashSet<String> marks = new HashSet<>();

  /** The first two digits of the numbers that have five, and "" for any other. */
  private final TreeSet<String> thousands = new TreeSet<>();

  /** The first distinct short texts. */
  private final LinkedHashSet<String> texts = new LinkedHashSet<>();

  private boolean hasNoPercent;

  public void count(String cell) {
    Look look = cell == null ? Look.EMPTY : Look.of(cell);
    if (counter(look)[0]++ == 0) {
      examples.put(look, cell);
    }
    if (look == Look.NUMBER) {
      votes.countNumber(cell, true);
      Numbers.addSigns(cell, marks, units);
      hasNoPercent |= cell.indexOf('%') < 0 && !cell.equals("0");
      thousands.add(
          !thousands.contains("") && DAY_NUMBER.matcher(cell).matches()
              ? cell.substring(0, 2)
              : "");
    } else if (look == Look.TEXT && texts.size() < MOST_TEXTS && cell.length() < 50) {
      texts.add(cell);
    } else if (look == Look.DATE) {
      votes.countDate(cell);
      marks.add(Dates.hasClock(cell) ? ":" : "/");
    }
  }

  private long count(Look look) {
    return counter(look)[0];
  }

  private long[] counter(Look look) {
    return counts.computeIfAbsent(look, key -> new long[1]);
  }

  public void add(TypeVotes later) {
    votes.add(later.votes);
    later.counts.forEach((look, count) -> counter(look)[0] += count[0]);
    later.examples.forEach(examples::putIfAbsent);
    units.addAll(later.units);
    marks.addAll(later.marks);
    thousands.addAll(later.thousands);
    later.texts.stream().limit(Math.max(0, MOST_TEXTS - texts.size())).forEach(texts::add);
    hasNoPercent |= later.hasNoPercent;
  }

  /** NUMBER, DATE, BOOLEAN or TEXT. Of the cells, {@code limit} percent may be unreadable. */
  public Look look(double limit) {
    for (Look look : List.of(Look.NUMBER, Look.DATE)) {
      long others = filled() - count(look);
      if (count(look) > 2 * others && others <= Math.max(1, filled() * limit / 100)) {
        return look == Look.NUMBER && (count(Look.CODE) > 0 || mixesUnits()) ? Look.TEXT : look;
      }
    }
    boolean isBoolean = filled() > 0 && count(Look.BOOLEAN) == filled() + count(Look.PLACEHOLDER);
    return isBoolean ? Look.BOOLEAN : Look.TEXT;
  }

  /** Whether points may well group thousands even between commas, as in 2.283 beside 994. */
  public boolean hasPointsBesideWholes() {
    return marks.contains(".") && marks.contains("");
  }

  public DataType type(Look look, Conventions conventions) {
    String mark = conventions.decimal() == Decimal.COMMA ? "," : ".";
    boolean isWhole = Collections.disjoint(marks, List.of(mark, "e")) && !units.contains("%");
    return switch (look) {
      case NUMBER -> isWhole ? LongType : DoubleType;
      case DATE -> marks.contains(":") ? TimestampType : DateType;
      case BOOLEAN -> BooleanType;
      default -> StringType;
    };
  }

  /** The format, or why numbers or dates stay text, to go on from the type's name. */
  public String words(String column, Look look, Conventions conventions) {
    String unit = units.isEmpty() ? "" : ", in " + String.join(" and ", units);
    if (look == Look.NUMBER) {
      boolean comma = conventions.decimal() == Decimal.COMMA;
      return (marks.contains(",") ? comma ? ", decimal commas" : ", commas for thousands" : "")
          + (marks.contains(".") && comma ? ", points for thousands" : "")
          + unit.replace("%", "percent (50% is 0.5)")
          + (mayBeDays(column)
              ? "; if these are a spreadsheet's day numbers, format them as dates there"
              : "");
    }
    if (look == Look.DATE) {
      boolean dayFirst = conventions.dateOrder() == DateOrder.DMY;
      String order = dayFirst ? ", day before month" : ", month before day";
      return ", as in " + Words.quote(examples.get(look)) + (votes.hasDates() ? order : "");
    }
    if (2 * (count(Look.NUMBER) + count(Look.CODE) + count(Look.DATE)) <= filled()) {
      return spellings();
    }
    if (count(Look.CODE) > 0) {
      return ", codes such as " + Words.quote(examples.get(Look.CODE));
    }
    Look odd = count(Look.NUMBER) > count(Look.DATE) ? Look.DATE : Look.NUMBER;
    long others = count(Look.TEXT) + count(Look.BOOLEAN) + count(odd);
    return mixesUnits()
        ? ", since its amounts differ in their units, some being" + unit.substring(1)
        : ", since %s such as %s would be lost among its %s (see MAX_REJECTED)"
            .formatted(
                Words.count(others, "cell"),
                Words.quote(
                    StringUtils.firstNonEmpty(
                        examples.get(Look.TEXT), examples.get(Look.BOOLEAN), examples.get(odd))),
                odd == Look.DATE ? "numbers" : "dates");
  }

  /** In a spreadsheet, the day 10,000 is in 1927, 36,000 in 1998 and 50,000 in 2036. */
  private boolean mayBeDays(String column) {
    return thousands.first().compareTo(DATE_NAME.matcher(column).find() ? "10" : "36") >= 0
        && thousands.last().compareTo("50") < 0;
  }

  /**
   * Names two texts that differ only in case, spacing, width or a last full stop, if there are any.
   */
  private String spellings() {
    var first = new HashMap<String, String>();
    for (String text : texts) {
      String key = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      String other = first.computeIfAbsent(key.replaceAll("\\s|\\.$", ""), any -> text);
      if (!Kind.text(other).equals(Kind.text(text))) {
        return ", in which spellings such as %s and %s stay apart"
            .formatted(Words.quote(other), Words.quote(text));
      }
    }
    return "";
  }

  private boolean mixesUnits() {
    return units.size() > 1 || (units.contains("%") && hasNoPercent);
  }

  private long filled() {
    return counts.values().stream().mapToLong(count -> count[0]).sum()
        - count(Look.EMPTY)
        - count(Look.PLACEHOLDER);
  }
}
