package sparkbook.checks;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.round;
import static sparkbook.checks.Judge.isNear;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireNear;
import static sparkbook.checks.Stages.fitted;
import static sparkbook.checks.Stages.lastOf;
import static sparkbook.checks.Stages.requireThreeValues;
import static sparkbook.checks.Stages.requireWhole;
import static sparkbook.checks.Stages.tried;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.PolynomialExpansion;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.shared.HasPredictionCol;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The checks of lesson 00b. */
public final class Lesson00b {
  private Lesson00b() {}

  public static void checkBetter(Pipeline answer, Dataset<Row> train, Dataset<Row> validation) {
    judge(
        () -> {
          var model = fitted(answer, train, "a VectorAssembler and a LinearRegression");
          String prediction =
              lastOf(model, HasPredictionCol.class, "a regression").getPredictionCol();
          var rmse = new RegressionEvaluator().setLabelCol("truth").setPredictionCol(prediction);
          var cars = validation.withColumn("truth", col("label"));
          double error = rmse.evaluate(model.transform(cars));
          double blind =
              rmse.evaluate(
                  model.transform(cars.withColumn("mpg", lit(0.0)).withColumn("label", lit(0.0))));
          require(
              isNear(blind, error),
              "a feature that holds the label",
              "only what is known of a car beforehand",
              "That is a leak: mpg and label are the very thing that we predict.");
          var power =
              new VectorAssembler()
                  .setInputCols(new String[] {"horsepower"})
                  .setOutputCol("features");
          var line =
              new LinearRegression().setPredictionCol(prediction).fit(power.transform(train));
          double most = 0.9 * rmse.evaluate(line.transform(power.transform(cars)));
          require(
              error < most,
              "an RMSE of " + Judge.text(error),
              "less than " + Judge.text(most),
              "What else costs fuel?");
        });
  }

  public static void checkTuner(CrossValidator answer, Dataset<Row> train) {
    judge(
        () -> {
          requireWhole(answer, "CrossValidator");
          Estimator<?> estimator = answer.getEstimator();
          ParamMap[] grid = answer.getEstimatorParamMaps();
          requireThreeValues(
              "penalties",
              tried(estimator, grid, LinearRegression.class).stream()
                  .map(LinearRegression::getRegParam),
              "Give addGrid the regParam() of the very regression that is in the pipeline.");
          require(
              !tried(estimator, grid, PolynomialExpansion.class).isEmpty(),
              "an estimator that makes no powers",
              "the whole pipeline, curve",
              "");
          Evaluator evaluator = answer.getEvaluator();
          require(
              evaluator instanceof RegressionEvaluator,
              "a " + evaluator.getClass().getSimpleName(),
              "a RegressionEvaluator",
              "");
          evaluator.evaluate(estimator.fit(train, grid[0]).transform(train));
        });
  }

  public static void checkAuc(ToDoubleFunction<Dataset<Row>> answer, Dataset<Row> chances) {
    judge(
        () -> {
          var auc = new BinaryClassificationEvaluator().setRawPredictionCol("chance").setNumBins(0);
          var withTies = chances.withColumn("chance", round(col("chance"), 1));
          for (var rows : List.of(withTies, withTies.withColumn("chance", expr("1 - chance")))) {
            requireNear(
                "an AUC of",
                answer.applyAsDouble(rows),
                auc.evaluate(rows),
                "The check's table has many ties. Pair the rows of label 1 with those of label 0, give each pair 1, 0.5 or 0, and take the mean.");
          }
        });
  }

  public static void checkGain(String answer, Dataset<Row> scored) {
    judge(
        () -> {
          require(answer != null, null, "an expression of SQL", "");
          var cases =
              scored
                  .sparkSession()
                  .sql("SELECT * FROM VALUES (0D, 0D, 0), (0D, 1D, -1), (1D, 0D, 0), (1D, 1D, 1)")
                  .toDF("label", "prediction", "wanted");
          for (Row row : cases.withColumn("gain", expr(answer).cast("double")).collectAsList()) {
            require(
                Double.valueOf(row.getInt(2)).equals(row.get(3)),
                "a gain of %s for the label %s and the prediction %s"
                    .formatted(Judge.text(row.get(3)), row.get(0), row.get(1)),
                row.get(2),
                "Subtract the model's error from that of the answer 0.");
          }
        });
  }
}
