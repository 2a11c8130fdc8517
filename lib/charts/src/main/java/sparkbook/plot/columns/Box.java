package sparkbook.plot.columns;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import sparkbook.Columns;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Text;

/**
 * The exact quartiles and Tukey whiskers of one group, with outliers thinned to what can be seen.
 */
public record Box(
    String name,
    long rows,
    double low,
    double q1,
    double median,
    double q3,
    double high,
    List<Double> outliers) {
  private static final int MAX_GROUPS = 50;

  /** In a group this large, the brackets reach five ranks either way, and err by at most one. */
  private static final int BRACKETED_FROM = 10_000;

  private static final String BRACKETS =
      "percentile_approx(v, array(0.2495, 0.2505, 0.4995, 0.5005, 0.7495, 0.7505), 10000)";

  // Spark's exact percentile holds every distinct value in memory. Moving the values between the
  // brackets onto their ends leaves few, and changes neither the order nor the quartiles.
  private static final String QUARTILES =
      """
      percentile(CASE WHEN lo1 IS NULL THEN v WHEN v < lo1 THEN lo1 WHEN v <= hi1 THEN v
                      WHEN v < lo2 THEN hi1 WHEN v <= hi2 THEN v
                      WHEN v < lo3 THEN hi2 WHEN v <= hi3 THEN v ELSE hi3 END,
                 array(0.25, 0.5, 0.75))""";

  /** The boxes in ascending order of group, and the number of rows without a value. */
  public record Summary(List<Box> boxes, long leftOut) {}

  public static Summary summarize(Dataset<?> data, String valueColumn, String groupColumn) {
    Dataset<Row> values =
        data.select(
            Columns.named(data, groupColumn).as("g"), ChartData.number(data, valueColumn).as("v"));
    List<Row> all =
        values
            .groupBy("g")
            .agg(
                expr("count(v) AS n"),
                expr("count(*) - count(v) AS missing"),
                expr("min(v) AS min"),
                expr("max(v) AS max"),
                expr(BRACKETS).as("brackets"))
            .orderBy(col("g").asc_nulls_last())
            .limit(MAX_GROUPS + 1)
            .withColumn("key", ChartData.key(values, "g"))
            .collectAsList();
    if (all.size() > MAX_GROUPS) {
      throw new SparkbookException(
          "Column \"%s\" has more than %s groups; bucket it or keep fewer."
              .formatted(groupColumn, MAX_GROUPS));
    }
    List<Row> groups = all.stream().filter(group -> group.getLong(1) > 0).toList();
    if (groups.isEmpty()) {
      throw ChartData.nothingToDraw(List.of(valueColumn));
    }
    double min = groups.stream().mapToDouble(group -> group.getDouble(3)).min().orElseThrow();
    double max = groups.stream().mapToDouble(group -> group.getDouble(4)).max().orElseThrow();

    List<Row> quartiles =
        join(
                values,
                groups,
                List.of("lo1", "hi1", "lo2", "hi2", "lo3", "hi3"),
                i ->
                    groups.get(i).getLong(1) < BRACKETED_FROM
                        ? Arrays.asList(new Double[6])
                        : groups.get(i).getList(5))
            .groupBy("id")
            .agg(expr(QUARTILES))
            .collectAsList();
    double[][] q = new double[groups.size()][];
    quartiles.forEach(
        row -> q[row.getInt(0)] = row.<Double>getList(1).stream().mapToDouble(v -> v).toArray());

    // The values inside the fences share one spot, null; outliers get a thousand across the axis.
    List<Row> spots =
        join(
                values,
                groups,
                List.of("lo", "hi", "step"),
                i ->
                    List.of(
                        q[i][0] - 1.5 * (q[i][2] - q[i][0]),
                        q[i][2] + 1.5 * (q[i][2] - q[i][0]),
                        max > min ? (max - min) / 1000 : 1))
            .groupBy(col("id"), expr("IF(v < lo OR v > hi, floor((v - lo) / step), NULL)"))
            .agg(expr("min(v)"), expr("max(v)"))
            .collectAsList();
    List<Box> boxes = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      int id = i;
      List<Row> own = spots.stream().filter(spot -> spot.getInt(0) == id).toList();
      Row inside = own.stream().filter(spot -> spot.isNullAt(1)).findFirst().orElseThrow();
      List<Double> outliers =
          own.stream()
              .filter(spot -> !spot.isNullAt(1))
              .map(spot -> spot.getDouble(spot.getDouble(2) < q[id][0] ? 2 : 3))
              .sorted()
              .toList();
      boxes.add(
          new Box(
              Text.category(groups.get(i).getAs("key")),
              groups.get(i).getLong(1),
              Math.min(inside.getDouble(2), q[i][0]),
              q[i][0],
              q[i][1],
              q[i][2],
              Math.max(inside.getDouble(3), q[i][2]),
              outliers));
    }
    return new Summary(boxes, all.stream().mapToLong(group -> group.getLong(2)).sum());
  }

  /** Gives each value the id of its group and that group's bounds. */
  private static Dataset<Row> join(
      Dataset<Row> values, List<Row> groups, List<String> names, IntFunction<List<Double>> bounds) {
    Dataset<Row> keyed =
        values.where("v IS NOT NULL").select(ChartData.key(values, "g").as("g"), col("v"));
    StructType schema = new StructType().add("key", Columns.type(keyed, "g")).add("id", "int");
    for (String name : names) {
      schema = schema.add(name, "double");
    }
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      List<Object> row = new ArrayList<>(Arrays.asList(groups.get(i).<Object>getAs("key"), i));
      row.addAll(bounds.apply(i));
      rows.add(RowFactory.create(row.toArray()));
    }
    return keyed.join(
        broadcast(values.sparkSession().createDataFrame(rows, schema)),
        col("g").eqNullSafe(col("key")));
  }
}
