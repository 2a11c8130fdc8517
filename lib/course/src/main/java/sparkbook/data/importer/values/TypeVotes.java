package sparkbook.data.importer.values;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.types.DataType;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;

/** What the cells of one column show of its type. */
public final class TypeVotes implements Serializable {
  private static final long serialVersionUID = 1L;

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
  public String words(Look look, Conventions conventions) {
    String unit = units.isEmpty() ? "" : ", in " + String.join(" and ", units);
    if (look == Look.NUMBER) {
      boolean comma = conventions.decimal() == Decimal.COMMA;
      return (marks.contains(",") ? comma ? ", decimal commas" : ", commas for thousands" : "")
          + (marks.contains(".") && comma ? ", points for thousands" : "")
          + unit.replace("%", "percent (50% is 0.5)");
    }
    if (look == Look.DATE) {
      boolean dayFirst = conventions.dateOrder() == DateOrder.DMY;
      String order = dayFirst ? ", day before month" : ", month before day";
      return ", as in " + Words.quote(examples.get(look)) + (votes.hasDates() ? order : "");
    }
    if (2 * (count(Look.NUMBER) + count(Look.CODE) + count(Look.DATE)) <= filled()) {
      return "";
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

  private boolean mixesUnits() {
    return units.size() > 1 || (units.contains("%") && hasNoPercent);
  }

  private long filled() {
    return counts.values().stream().mapToLong(count -> count[0]).sum()
        - count(Look.EMPTY)
        - count(Look.PLACEHOLDER);
  }
}
