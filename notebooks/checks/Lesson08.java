package sparkbook.checks;

import static org.apache.spark.ml.functions.vector_to_array;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireColumns;
import static sparkbook.checks.Judge.requireRows;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sparkbook.models.ModelStore;

/** The checks of lesson 08. */
public final class Lesson08 {
  private Lesson08() {}

  public static void checkScattered(Dataset<Row> answer, Dataset<Row> byId) {
    judge(
        () -> {
          requireColumns(answer, "license");
          // Inspections with no licence are no licence, and may stand in the answer or not.
          var wanted =
              byId.filter("license IS NOT NULL")
                  .groupBy("license")
                  .agg(expr("min(fold) < max(fold) AS scattered"));
          requireRows(
              answer.filter("license IS NOT NULL"),
              wanted.filter("scattered").select("license"),
              "Count each licence's different folds, and not its inspections.");
        });
  }

  public static void checkFolds(Dataset<Row> answer, Dataset<Row> foldScores) {
    judge(
        () ->
            requireRows(
                answer,
                foldScores
                    .groupBy("fold")
                    .agg(
                        expr(
                            "sum(auc * (int(model = 'forest') - int(model = 'logistic'))) AS gain")),
                "Compare just those two models, and keep the sign. pivot gives each model a column."));
  }

  public static void checkThreshold(double answer, Dataset<Row> outOfFold, Dataset<Row> scored) {
    judge(
        () -> {
          var onTest =
              scored.select(vector_to_array(col("probability"), "float64").getItem(1).as("chance"));
          Row fromTest =
              onTest
                  .selectExpr("percentile(chance, 0.75)", "percentile_approx(chance, 0.75)")
                  .first();
          Row fromFolds =
              outOfFold
                  .agg(avg(col("chance").gt(answer).cast("int")), expr("percentile(chance, 0.75)"))
                  .first();
          require(
              answer == fromFolds.getDouble(1)
                  || (answer != fromTest.getDouble(0) && answer != fromTest.getDouble(1)),
              "a threshold that the test set chose",
              "one from outOfFold",
              "The test set must make no choice.");
          require(
              answer == fromFolds.getDouble(1) || Math.abs(fromFolds.getDouble(0) - 0.25) <= 0.01,
              "a share of " + Judge.text(fromFolds.get(0)) + " of outOfFold above your threshold",
              0.25,
              "");
        });
  }

  public static void checkGain(Dataset<Row> answer) {
    judge(
        () -> {
          requireColumns(answer, "gain");
          var found = answer.selectExpr("nvl(double(gain), double('NaN'))").collectAsList();
          require(found.size() == 1, found.size() + " rows", "that of the newest model", "");
          var noted = ModelStore.open(SparkSession.active()).find("my-bike-hires").note().figures();
          double wanted = 1 - noted.get("rmse") / noted.get("baseline_rmse");
          require(
              Math.abs(found.get(0).getDouble(0) - wanted) <= 0.005,
              "a gain of " + Judge.text(found.get(0).get(0)),
              wanted,
              "A model with half the baseline's RMSE has a gain of 0.5, and a perfect one has 1.");
        });
  }
}
