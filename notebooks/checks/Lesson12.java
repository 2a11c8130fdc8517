package sparkbook.checks;

import static org.apache.spark.ml.functions.vector_to_array;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireColumns;
import static sparkbook.checks.Judge.requireNear;
import static sparkbook.checks.Judge.requireRows;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;

/** The checks of lesson 12. */
public final class Lesson12 {
  private Lesson12() {}

  public static void checkDistricts(Column answer, Dataset<Row> visits) {
    judge(
        () -> {
          require(answer != null, null, "a column", "");
          var pairs = visits.select(col("zip"), answer.cast("int")).distinct().collectAsList();
          var folds =
              pairs.stream().map(it -> String.valueOf(it.get(1))).distinct().sorted().toList();
          require(folds.equals(List.of("0", "1", "2")), "the folds " + folds, "[0, 1, 2]", "");
          long districts = pairs.stream().map(it -> it.get(0)).distinct().count();
          require(
              pairs.size() == districts,
              "a zip in several folds",
              "each in one",
              "Let the zip alone decide.");
        });
  }

  public static void checkMonths(Dataset<Row> answer, Transformer model, Dataset<Row> rows) {
    judge(
        () ->
            requireRows(
                answer,
                model
                    .transform(rows.withColumn("month", expr("explode(sequence(1, 12))")))
                    .groupBy("month")
                    .agg(
                        avg(vector_to_array(col("probability"), "float64").getItem(1))
                            .as("chance")),
                "Give every row each month in turn, and not only its own."));
  }

  public static void checkOdds(String answer, Dataset<Row> validated) {
    judge(
        () -> {
          require(answer != null, null, "an expression of SQL", "");
          var cases =
              validated.sparkSession().sql("SELECT explode(array(.2D, .5D, .9D)) AS weighted");
          for (Row row : cases.withColumn("found", expr(answer).cast("double")).collectAsList()) {
            double odds = row.getDouble(0) / (1 - row.getDouble(0)) / 3;
            requireNear(
                "for " + row.get(0) + " the chance",
                row.getDouble(1),
                odds / (1 + odds),
                "Divide the odds by 3, and turn them back: the chance is odds / (1 + odds).");
          }
        });
  }

  public static void checkThreshold(DoubleBinaryOperator answer) {
    judge(
        () -> {
          for (int[] costs : new int[][] {{100, 300}, {5, 95}, {60, 40}}) {
            requireNear(
                "for costs of " + costs[0] + " and " + costs[1] + " the threshold",
                answer.applyAsDouble(costs[0], costs[1]),
                (double) costs[0] / (costs[0] + costs[1]),
                "At the threshold, acting and not acting cost the same on average.");
          }
        });
  }

  public static void checkRecent(Dataset<Row> answer, Dataset<Row> hours) {
    judge(
        () -> {
          requireColumns(answer, "hour", "recent");
          var known = Window.orderBy("hour").rangeBetween(-47, -24);
          requireRows(
              answer.filter("recent IS NOT NULL"),
              hours.select(col("hour"), avg("rentals").over(known).as("recent")).na().drop(),
              "The latest count that is known is 24 hours old. Some hours are missing, so measure the window in hours.");
        });
  }
}
