package sparkbook.checks;

import static org.apache.spark.ml.functions.vector_to_array;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireColumns;
import static sparkbook.checks.Judge.requireCount;
import static sparkbook.checks.Judge.requireNear;
import static sparkbook.checks.Judge.requireRows;
import static sparkbook.checks.Stages.fitted;
import static sparkbook.checks.Stages.requireThreeValues;
import static sparkbook.checks.Stages.requireWhole;
import static sparkbook.checks.Stages.tried;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.DecisionTreeRegressor;
import org.apache.spark.ml.tuning.TrainValidationSplit;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The checks of lesson 05. */
public final class Lesson05 {
  private Lesson05() {}

  public static void checkHours(Dataset<Row> answer, Dataset<Row> cleanTrips) {
    judge(
        () ->
            requireRows(
                answer,
                cleanTrips
                    .filter("payment_type = 'CRD'")
                    .groupBy("pickup_hour")
                    .agg(expr("sum(tip_amount) / sum(fare_amount) AS share")),
                "Keep the payment type 'CRD', and divide one sum by the other."));
  }

  public static void checkBins(Pipeline answer, Dataset<Row> train) {
    judge(
        () -> {
          var rows =
              fitted(answer, train, "a QuantileDiscretizer and a OneHotEncoder").transform(train);
          requireColumns(rows, "fareBins");
          var column = rows.select("fareBins").schema().fields()[0].dataType().typeName();
          require(
              column.equals("vector"),
              "fareBins of the type " + column,
              "a one-hot vector",
              "End with a OneHotEncoder.");
          var bins =
              rows.groupBy("fareBins")
                  .agg(min("fare_amount").as("least"), max("fare_amount"), count("*"))
                  .orderBy("least")
                  .collectAsList();
          require(bins.size() == 4, bins.size() + " bins", 4, "See setNumBuckets.");
          require(
              IntStream.range(0, 3)
                  .allMatch(i -> bins.get(i).getDouble(2) < bins.get(i + 1).getDouble(1)),
              "bins whose fares overlap",
              "a range of fares for each",
              "Which column do you bin?");
          var sizes = bins.stream().map(bin -> bin.getLong(3)).toList();
          require(
              Collections.max(sizes) < 2 * Collections.min(sizes),
              "bins of " + sizes + " trips",
              "about equal numbers",
              "");
        });
  }

  public static void checkFound(Evaluator answer) {
    judge(
        () -> {
          require(answer != null, null, "a MulticlassClassificationEvaluator", "");
          var rows =
              SparkSession.active()
                  .range(0, 97, 1, 1)
                  .selectExpr(
                      "double(id % 3 > 0) AS tipped",
                      "double(id % 3 > 0) AS label", "double(id % 7 > 1) AS prediction");
          double wanted =
              rows.filter("tipped = 0").agg(expr("1 - avg(prediction)")).first().getDouble(0);
          requireNear(
              "on made-up trips a score of",
              answer.evaluate(rows),
              wanted,
              "Look at the settings metricName and metricLabel.");
        });
  }

  public static void checkCardFare(Transformer answer, Dataset<Row> test) {
    judge(
        () -> {
          require(answer != null, null, "a SQLTransformer", "");
          var rows = answer.transform(test);
          requireColumns(rows, "card_fare", "payment_type", "fare_amount");
          requireCount(rows.count(), "trips", test.count(), "Keep every trip.");
          var compared =
              rows.selectExpr(
                  "card_fare",
                  "IF(payment_type = 'CRD', fare_amount, 0) AS wanted",
                  "payment_type");
          for (Row wrong : compared.filter("NOT (card_fare <=> wanted)").takeAsList(1)) {
            require(
                false,
                "card_fare " + Judge.text(wrong.get(0)) + " for a trip paid by " + wrong.get(2),
                wrong.get(1),
                "In SQL, IF(condition, a, b) chooses between two values.");
          }
        });
  }

  public static void checkSweep(TrainValidationSplit answer, Dataset<Row> treeTrain) {
    judge(
        () -> {
          requireWhole(answer, "TrainValidationSplit");
          Estimator<?> estimator = answer.getEstimator();
          ParamMap[] grid = answer.getEstimatorParamMaps();
          var trees = tried(estimator, grid, DecisionTreeRegressor.class);
          require(
              !trees.isEmpty(),
              "a " + estimator.getClass().getSimpleName(),
              "a DecisionTreeRegressor",
              "");
          requireThreeValues(
              "depths",
              trees.stream().map(DecisionTreeRegressor::getMaxDepth),
              "Give addGrid this very tree's maxDepth().");
          var columns = List.of(trees.get(0).getLabelCol(), trees.get(0).getFeaturesCol());
          var wanted = List.of("tip_amount", "featuresCat");
          require(columns.equals(wanted), "a tree that reads " + columns, wanted, "");
          var few = treeTrain.limit(500);
          var scored = estimator.fit(few, grid[0]).transform(few);
          var rmse =
              new RegressionEvaluator()
                  .setLabelCol("tip_amount")
                  .setPredictionCol(trees.get(0).getPredictionCol());
          requireNear(
              "a score of",
              answer.getEvaluator().evaluate(scored),
              rmse.evaluate(scored),
              "The evaluator must give the RMSE of tip_amount. By default it reads label.");
        });
  }

  public static void checkCalibrated(LogisticRegressionModel answer, Dataset<Row> train) {
    judge(
        () -> {
          require(answer != null, null, "a fitted LogisticRegression", "");
          var chance = vector_to_array(col(answer.getProbabilityCol()), "float64").getItem(1);
          for (Row kind :
              answer
                  .transform(train)
                  .groupBy("payment_type")
                  .agg(avg(chance), avg("tipped"))
                  .orderBy("payment_type")
                  .collectAsList()) {
            require(
                Math.abs(kind.getDouble(1) - kind.getDouble(2)) < 0.02,
                "a mean probability of " + Judge.text(kind.get(1)) + " for " + kind.get(0),
                Judge.text(kind.get(2)) + " to within 0.02",
                answer.getRegParam() > 0.001
                    ? "The penalty still holds the weights back: try a far smaller regParam."
                    : "The penalty is light enough, so give the search more steps with maxIter.");
          }
        });
  }

  public static void checkOdd(
      Dataset<Row> answer, Dataset<Row> cardInputs, PipelineModel cardModel) {
    judge(
        () -> {
          requireColumns(answer, cardInputs.columns());
          long trips = answer.count();
          require(trips >= 3, trips + " trips", "three or more", "");
          require(
              !answer.filter("passenger_count IS NULL").isEmpty(),
              "no empty passenger count",
              "one",
              "");
          require(!answer.filter("fare_amount < 0").isEmpty(), "no negative fare", "one", "");
          var vendors = answer.selectExpr("string(vendor_id)").na().drop();
          require(
              !vendors.except(cardInputs.select("vendor_id")).isEmpty(),
              "no new vendor",
              "one",
              "");
          cardModel.transform(answer).select("prediction").collectAsList();
        });
  }

  public static void checkBlind(
      ToDoubleFunction<String> answer, PipelineModel cardModel, Dataset<Row> paidTest) {
    judge(
        () -> {
          var rmse = new RegressionEvaluator().setLabelCol("tip_amount");
          for (String name : List.of("fare_amount", "passenger_count")) {
            var blind =
                paidTest.withColumn(name, lit(paidTest.agg(avg(name)).first().getDouble(0)));
            requireNear(
                "without " + name + " an RMSE of",
                answer.applyAsDouble(name),
                rmse.evaluate(cardModel.transform(blind)),
                "Replace the column by its mean on paidTest, before the model sees it.");
          }
        });
  }
}
