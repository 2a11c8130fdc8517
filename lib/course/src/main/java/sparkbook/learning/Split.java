package sparkbook.learning;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.dense_rank;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.pmod;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import sparkbook.SparkbookException;
import sparkbook.evaluation.Profile;
import sparkbook.evaluation.Report;

/**
 * The labelled rows, dealt into hands like cards. Hands 0 to 2 each judge a fold, and hand 3 is
 * held out. With a time, the hands are periods, and the earliest is hand -1, which only teaches.
 *
 * @param time the column that orders the rows, or null
 * @param group the column whose rows stay together, or null
 */
record Split(
    Target target, Dataset<Row> rows, String time, String group, long trainRows, long testRows) {
  static final int FOLDS = 3;

  static Split of(Target target, String time, String group) {
    long size = target.size();
    // A row with no group is a group of its own.
    String text = group == null ? "NULL" : "nullif(" + Sql.plain(group) + ", '')";
    Column key = expr("if(%s IS NULL, xxhash64(draw), xxhash64(%1$s))".formatted(text));
    // One task deals each pack, so a long table has many.
    Column pack = pmod(col("key"), lit(1 + size / 20_000));
    var rows = target.rows().withColumn("key", key).withColumn("pack", pack);
    rows = rows.repartition((int) (1 + size / 80_000), col("pack"));
    if (time == null) {
      var each = Window.partitionBy(col("pack"), group == null ? col("class") : lit("any"));
      rows = rows.withColumn("hand", dense_rank().over(each.orderBy("key")).minus(1).mod(4));
    } else {
      rows = rows.withColumn("hand", period(target.rows(), time));
    }
    if (time != null && group != null) {
      // Only so can a group stay on one side while every judge is later than what it judges.
      Column first = min("hand").over(Window.partitionBy("pack", "key"));
      rows = rows.withColumn("first", first).filter("hand = first");
    }
    rows = rows.select("given", "label", "hand", "draw").sortWithinPartitions("draw");
    // Planning, and every task of every fit, would otherwise go through all the steps above.
    rows = rows.localCheckpoint();
    List<Row> hands = rows.groupBy("hand").count().orderBy("hand").collectAsList();
    if (hands.size() < (time == null ? 4 : 5)) {
      throw new SparkbookException(
          group != null
              ? "GROUP has too few values"
                  + (time == null ? "." : " that first occur in each period.")
              : "TIME has too few different values for five periods.");
    }
    long all = hands.stream().mapToLong(hand -> hand.getLong(1)).sum();
    long held = hands.get(hands.size() - 1).getLong(1);
    return new Split(target, rows, time, group, all - held, held);
  }

  Dataset<Row> train() {
    return rows.filter("hand < 3");
  }

  Dataset<Row> test() {
    return rows.filter("hand = 3");
  }

  /** About so many training rows, in one partition. */
  Dataset<Row> sample(long most) {
    var some = train().filter(col("draw").lt((double) most / trainRows));
    return some.coalesce(1).sortWithinPartitions("draw");
  }

  /** The hands that a fold learns from. */
  List<Integer> teachers(int fold) {
    return IntStream.range(-1, time == null ? FOLDS : fold)
        .filter(it -> it != fold)
        .boxed()
        .toList();
  }

  DataType typeOf(String column) {
    return typeOf(rows, column);
  }

  private static DataType typeOf(Dataset<Row> rows, String column) {
    return ((StructType) rows.schema().apply("given").dataType()).apply(column).dataType();
  }

  String words() {
    long lost = target.size() - trainRows - testRows;
    String random = "at random. To hold out the latest, set TIME to a column";
    String groups = group == null ? "" : " Rows with the same " + group + " stay on one side.";
    groups +=
        lost == 0
            ? ""
            : Report.words(" So %s rows after their group's first period are left out.", lost);
    return Report.words(
        "%s rows are for training, and %s are held out %s.%s",
        trainRows, testRows, time == null ? random : "as the latest by " + time, groups);
  }

  private static Column period(Dataset<Row> rows, String time) {
    DataType type = typeOf(rows, time);
    Column value = Profile.value(expr(Sql.field(time)), type);
    var times = rows.select(value.as("t"));
    String ends = "approx_percentile(t, array(0.375, 0.5, 0.625, 0.75), 100000)";
    boolean isOrdered = type instanceof NumericType || Profile.isDate(type);
    if (!isOrdered || !times.filter("t IS NULL OR isnan(t)").isEmpty()) {
      throw new SparkbookException("TIME must name a date or a number with no gaps.");
    }
    List<Double> found = times.selectExpr(ends).first().getList(0);
    return found.stream().map(end -> value.gt(end).cast("int")).reduce(lit(-1), Column::plus);
  }
}
