package sparkbook.data.importer.values;

import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.toList;
import static org.apache.commons.lang3.ObjectUtils.firstNonNull;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;
import static sparkbook.data.importer.values.Census.Trait.EITHER_MARK;
import static sparkbook.data.importer.values.Census.Trait.EITHER_ORDER;
import static sparkbook.data.importer.values.Look.DATE;
import static sparkbook.data.importer.values.Look.NUMBER;
import static sparkbook.data.importer.values.Option.DATE_ORDER;
import static sparkbook.data.importer.values.Option.DECIMAL;
import static sparkbook.data.importer.values.Option.TIME_ZONE;
import static sparkbook.data.importer.values.Unreadable.require;
import static sparkbook.data.importer.values.Words.quote;

import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.EnumUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import sparkbook.data.importer.values.Census.Trait;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;
import sparkbook.data.importer.values.Kind.Family;

/**
 * Settles how each column is read. A setting decides, then the column's own cells, and then the
 * other columns, if they agree.
 *
 * @param mark the format's decimal mark where nothing shows another, or null
 * @param order the publisher's order of dates where nothing shows another, or null
 */
public record Evidence(List<Census> typed, Options options, Decimal mark, DateOrder order) {
  /** A year of two digits may lie so far ahead, unless its column reaches far back. */
  static final int YEARS_AHEAD = 20;

  public Evidence {
    typed = typed.stream().filter(column -> column.look().isTyped()).toList();
  }

  /** Stops where they would change a value of this kind, and nothing shows them. */
  public Conventions conventions(Census column, String name, Kind kind) {
    String number = column.examples.get(EITHER_MARK);
    String date = column.examples.get(EITHER_ORDER);
    // Beside 994, the point in 2.283 may well group thousands, whatever the format.
    boolean isOdd = ("" + number).contains(".") && column.count(EITHER_MARK) < column.count(NUMBER);
    Decimal itsMark = shown(column, DECIMAL, Decimal.values(), isOdd ? null : mark);
    // Nobody writes the month first between dots.
    DateOrder usual = ("" + date).matches("\\d+\\..*") ? DateOrder.DMY : order;
    DateOrder itsOrder = shown(column, DATE_ORDER, DateOrder.values(), usual);
    String stop = "does not show how to read %s in the column %s. Set %s or %s";
    boolean hasMark = kind.family() != Family.NUMBER || itsMark != null || number == null;
    require(hasMark, stop, quote(number), quote(name), DECIMAL.cure("point"), "DECIMAL=comma");
    boolean hasOrder = kind.family() != Family.DATE || itsOrder != null || date == null;
    require(hasOrder, stop, quote(date), quote(name), DATE_ORDER.cure("DMY"), "MDY or YMD");
    var blanks = new HashSet<>(typed.stream().flatMap(it -> it.placeholders.stream()).toList());
    // These mean something in text, even where they stand for no number. So does NA among codes.
    String code = column.examples.getOrDefault(Look.TEXT, "").matches("[A-Z]{2,5}") ? "|NA" : "";
    blanks.removeIf(word -> word.matches("N[a-z]+|(?i:none|nil)|[-–—.:…]+" + code));
    int lastYear = column.year + (column.has(Trait.OLD) ? 0 : YEARS_AHEAD);
    ZoneId zone = options.lacks(TIME_ZONE) ? null : ZoneId.of(options.get(TIME_ZONE));
    return new Conventions(firstNonNull(itsMark, Decimal.POINT), itsOrder, lastYear, zone, blanks);
  }

  /** The type of a column that nobody has declared. One with no cells keeps its given type. */
  public DataType type(Census column, StructField given) {
    boolean isWhole = !column.fractions.contains(conventions(column, "", Kind.TEXT).mark());
    return switch (column.look()) {
      case NUMBER -> isWhole ? LongType : DoubleType;
      case DATE -> column.has(Trait.CLOCK) ? TimestampType : DateType;
      default -> column.look() == Look.BOOLEAN ? BooleanType : given.dataType();
    };
  }

  private <E extends Enum<E>> E shown(Census column, Option option, E[] rivals, E usual) {
    var others = typed.stream().map(it -> it.winner(rivals)).filter(Objects::nonNull).distinct();
    E agreed = others.collect(collectingAndThen(toList(), it -> it.size() == 1 ? it.get(0) : null));
    E set = EnumUtils.getEnumIgnoreCase(rivals[0].getDeclaringClass(), options.get(option));
    return firstNonNull(set, column.winner(rivals), agreed, usual);
  }
}
