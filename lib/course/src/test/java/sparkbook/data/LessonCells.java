package sparkbook.data;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.mllib.util.MLUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import sparkbook.data.sets.CourseData;

/** Reads a source's path as its lesson's cell does: with plain Spark, and with no mercy. */
final class LessonCells {
  private LessonCells() {}

  static List<String> rows(SparkSession shared, Source source) {
    SparkSession spark = shared.newSession();
    spark.conf().set("spark.sql.session.timeZone", "UTC");
    String path = source.path();
    return switch (source.name()) {
      case "taxi" -> DataTestBase.lines(trips(spark, path));
      case "food" ->
          DataTestBase.lines(
              spark
                  .read()
                  .schema(
                      "id INT, name STRING, aka STRING, license STRING, kind STRING, risk STRING, address STRING, city STRING, state STRING,"
                          + " zip STRING, day STRING, visit STRING, results STRING, violations STRING, latitude DOUBLE, longitude DOUBLE, location STRING")
                  .options(Map.of("multiLine", "true", "escape", "\"", "mode", "FAILFAST"))
                  .csv(path)
                  .select(
                      "id", "name", "kind", "risk", "day", "results", "violations", "latitude"));
      case "libsvm" ->
          MLUtils.loadLibSVMFile(spark.sparkContext(), path)
              .toJavaRDD()
              .map(Object::toString)
              .collect();
      default -> split(spark, source, path);
    };
  }

  private static Dataset<Row> trips(SparkSession spark, String path) {
    String whole = spark.read().parquet(path).schema().apply("RatecodeID").dataType().sql();
    return spark
        .read()
        .schema(
            ("VendorID INT, tpep_pickup_datetime TIMESTAMP, tpep_dropoff_datetime TIMESTAMP, passenger_count %1$s, trip_distance DOUBLE,"
                    + " RatecodeID %1$s, payment_type BIGINT, fare_amount DOUBLE, tip_amount DOUBLE")
                .formatted(whole))
        .parquet(path)
        .selectExpr(
            "VendorID",
            "string(tpep_pickup_datetime)",
            "string(tpep_dropoff_datetime)",
            "int(passenger_count)",
            "trip_distance",
            "int(RatecodeID)",
            "payment_type",
            "fare_amount",
            "tip_amount");
  }

  private static List<String> split(SparkSession spark, Source source, String path) {
    List<String> lines =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).textFile(path, 1).collect();
    var set = CourseData.named(source.name()).orElseThrow().definition();
    boolean hasHeader = List.of("hvac", "bike").contains(source.name());
    var rows = new ArrayList<String>();
    for (String line : lines.subList(hasHeader ? 1 : 0, lines.size())) {
      if (line.isEmpty() && source.name().equals("iris")) {
        continue;
      }
      String[] cells = line.split(",", -1);
      assertThat(cells).hasSameSizeAs(set.fields());
      for (int i = 0; i < cells.length; i++) {
        DataType type = set.fields().get(i).type();
        cells[i] =
            type.equals(IntegerType)
                ? "" + Integer.parseInt(cells[i])
                : type.equals(DoubleType) ? "" + Double.parseDouble(cells[i]) : cells[i];
      }
      rows.add(String.join("|", cells));
    }
    return rows;
  }
}
