package sparkbook.learning;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.evaluation.Profile;

/**
 * Whether a column may be used.
 *
 * @param strength about 0 if the column says nothing of the label by itself, and 1 if it says all
 * @param reason why it is set aside, or null
 */
record Verdict(StructField column, Profile profile, double strength, String reason) {
  /** A verdict on each column but the label, from a sample of the training rows. */
  static List<Verdict> all(
      Split split, Dataset<Row> sample, List<String> dropped, List<String> trusted) {
    var columns = ((StructType) sample.schema().apply("given").dataType()).fields();
    var values =
        Stream.of(columns).map(it -> Profile.value(expr(Sql.field(it.name())), it.dataType()));
    var all = Stream.concat(values, Stream.of(col("label"), col("hand")));
    List<Row> rows = sample.select(all.toArray(Column[]::new)).collectAsList();
    return IntStream.range(0, columns.length)
        .parallel()
        .filter(at -> !columns[at].name().equals(split.target().name()))
        .mapToObj(at -> of(columns[at], cells(rows, at), split, dropped, trusted))
        .toList();
  }

  private record Seen(Object value, double label, int hand) {}

  String name() {
    return column.name();
  }

  boolean isNumber() {
    return column.dataType() instanceof NumericType;
  }

  /** The type in which scoring reads it. */
  DataType inputType() {
    DataType other =
        Profile.isDate(column.dataType()) ? DataTypes.TimestampType : DataTypes.StringType;
    return isNumber() ? DataTypes.DoubleType : other;
  }

  /** A row of the report's table. */
  Row row() {
    String setting = reason == null ? "DROP=" : reason.matches("DROP.*|.*empty.*") ? null : "KEEP=";
    String said = reason == null ? "(kept)" : reason;
    return RowFactory.create(name(), strength, said, setting == null ? "" : setting + name());
  }

  private static List<Seen> cells(List<Row> rows, int at) {
    int label = rows.get(0).size() - 2;
    Function<Row, Object> value = row -> Profile.isEmpty(row.get(at)) ? null : row.get(at);
    return rows.stream()
        .map(it -> new Seen(value.apply(it), it.getDouble(label), it.getInt(label + 1)))
        .toList();
  }

  private static Verdict of(
      StructField column,
      List<Seen> cells,
      Split split,
      List<String> dropped,
      List<String> trusted) {
    var profile = new Profile();
    cells.forEach(cell -> profile.add(cell.value));
    var filled = cells.stream().filter(cell -> cell.value != null).toList();
    Set<Integer> hands = filled.stream().map(Seen::hand).collect(Collectors.toSet());
    long different = filled.stream().map(Seen::value).distinct().count();
    double strength = strength(cells, split.target().isRegression());
    String reason = null;
    if (dropped.contains(column.name())) {
      reason = "DROP names it";
    } else if (filled.isEmpty()) {
      reason = "it is empty";
    } else if (IntStream.range(0, Split.FOLDS)
        .anyMatch(it -> Collections.disjoint(hands, split.teachers(it)))) {
      reason = split.time() == null ? "it is nearly empty" : "it is empty in the earliest rows";
    } else if (trusted.contains(column.name())) {
      return new Verdict(column, profile, strength, null);
    } else if (column.name().equals(split.group())) {
      reason = "GROUP names it";
    } else if (different == 1 && profile.filled() == 1) {
      reason = "it is constant";
    } else if (different >= 0.95 * filled.size() && isLikeId(column, profile, split)) {
      reason = "it is an id";
    } else if (strength >= 0.95) {
      reason = "it gives the label away";
    }
    return new Verdict(column, profile, strength, reason);
  }

  /** Short text, or whole numbers that count the rows or are named as an id. Years are exempt. */
  private static boolean isLikeId(StructField column, Profile profile, Split split) {
    double span = profile.numbers.max() - profile.numbers.min() + 1;
    // The training rows are all over the table, unless they are its earliest.
    long covered = split.time() == null ? split.target().tableRows() : split.trainRows();
    boolean counts = span > 0.9 * covered && span < 1.1 * split.target().tableRows();
    boolean isCalledId = column.name().matches("(?i:(.*[^a-z])?id)|.*[a-z]I[dD]");
    return column.dataType() instanceof NumericType
        ? profile.isWhole() && ((counts && !profile.isYears()) || isCalledId)
        : profile.words.count() > 0 && profile.words.mean() < 3;
  }

  /** If neighbours in a column's order have nearly the same label, that column alone tells it. */
  private static double strength(List<Seen> shuffled, boolean isRegression) {
    Comparator<Object> order =
        (a, b) ->
            a instanceof Double n ? n.compareTo((Double) b) : ("" + a).compareToIgnoreCase("" + b);
    var sorted =
        shuffled.stream().sorted(Comparator.comparing(Seen::value, Comparator.nullsFirst(order)));
    double any = gaps(shuffled, isRegression);
    return any == 0
        ? 0
        : Precision.round(Math.max(0, 1 - gaps(sorted.toList(), isRegression) / any), 3);
  }

  private static double gaps(List<Seen> cells, boolean isRegression) {
    return IntStream.range(1, cells.size())
        .mapToDouble(at -> cells.get(at).label - cells.get(at - 1).label)
        .map(gap -> isRegression ? gap * gap : Math.abs(Math.signum(gap)))
        .sum();
  }
}
