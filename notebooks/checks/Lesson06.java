package sparkbook.checks;

import static org.apache.spark.sql.functions.expr;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireColumns;
import static sparkbook.checks.Judge.requireNear;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The checks of lesson 06. */
public final class Lesson06 {
  private Lesson06() {}

  public static void checkDoubled(
      Dataset<Row> answer, PipelineModel pipeline, Dataset<Row> wholeTrips) {
    judge(
        () -> {
          requireColumns(answer, "prediction");
          double[] found = tips(answer);
          double[] wanted =
              tips(
                  pipeline.transform(
                      wholeTrips.withColumn("fare_amount", expr("2 * fare_amount"))));
          require(
              found.length == wanted.length,
              found.length + " trips",
              wanted.length,
              "Score wholeTrips.");
          String hint =
              Arrays.equals(found, tips(pipeline.transform(wholeTrips)))
                  ? "These are the old predictions. Change the fare before the model sees it."
                  : "Double fare_amount, change nothing else, and call transform.";
          for (int i = 0; i < found.length; i++) {
            requireNear("a tip of", found[i], wanted[i], hint);
          }
        });
  }

  private static double[] tips(Dataset<Row> scored) {
    return scored.selectExpr("double(prediction)").collectAsList().stream()
        .mapToDouble(row -> row.getDouble(0))
        .sorted()
        .toArray();
  }

  public static void checkStrange(UnaryOperator<Dataset<Row>> answer, Dataset<Row> newTrips) {
    judge(
        () -> {
          var kept =
              answer.apply(
                  newTrips
                      .limit(1)
                      .withColumn(
                          "fare_amount", expr("explode(array(0.5D, 1D, 149.5D, 150D, NULL))")));
          requireColumns(kept, "fare_amount");
          var found =
              kept.select("fare_amount").takeAsList(6).stream()
                  .map(row -> Judge.text(row.get(0)))
                  .sorted()
                  .toList();
          var wanted = List.of("0.5", "150", "null");
          require(
              found.equals(wanted),
              found + " kept of the fares 0.5, 1, 149.5, 150 and null",
              wanted,
              found.contains("null") ? "" : "A comparison with null is neither true nor false.");
        });
  }
}
