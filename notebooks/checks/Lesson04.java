package sparkbook.checks;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireNear;
import static sparkbook.checks.Judge.requireRows;
import static sparkbook.checks.Stages.fitted;
import static sparkbook.checks.Stages.lastOf;
import static sparkbook.checks.Stages.spreads;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.regression.GeneralizedLinearModel;
import org.apache.spark.mllib.regression.LabeledPoint;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The checks of lesson 04. */
public final class Lesson04 {
  private Lesson04() {}

  public static void checkGradient(
      BiFunction<Vector, LabeledPoint, double[]> answer, JavaRDD<LabeledPoint> homes) {
    judge(
        () -> {
          for (LabeledPoint point : homes.take(5)) {
            Vector x = point.features();
            Vector weights =
                Vectors.dense(IntStream.range(0, x.size()).mapToDouble(i -> i - 2.5).toArray());
            double error = weights.dot(x) - point.label();
            // A copy, since toArray gives an answer the very numbers that the cache holds.
            double[] found = answer.apply(weights, new LabeledPoint(point.label(), x.copy()));
            int size = found == null ? 0 : found.length;
            require(size == x.size(), size + " numbers", x.size() + ", one for each feature", "");
            for (int i = 0; i < size; i++) {
              requireNear(
                  "for feature " + i + " a slope of",
                  found[i],
                  error * x.apply(i),
                  "The error is the prediction, weights.dot(…), less the label.");
            }
          }
        });
  }

  public static void checkSparse(IntFunction<LinearRegressionModel> answer) {
    judge(
        () -> {
          int least = 1;
          for (int most : new int[] {2, 6}) {
            LinearRegressionModel model = answer.apply(most);
            require(
                model != null,
                null,
                "a fitted LinearRegression",
                "setElasticNetParam(1) makes it a lasso.");
            int kept = model.coefficients().numNonzeros();
            require(
                kept >= least && kept <= most,
                kept + " features kept when most is " + most,
                least + " to " + most,
                kept > most
                    ? "Only a lasso's penalty makes a weight 0, and a greater one drops more."
                    : "Take smaller steps from a small penalty.");
            least = kept + 1;
          }
        });
  }

  public static void checkThreshold(
      DoubleUnaryOperator answer, JavaRDD<LabeledPoint> applicants, GeneralizedLinearModel freed) {
    judge(
        () -> {
          double[] chances =
              applicants.collect().stream()
                  .filter(point -> point.label() == 1)
                  .mapToDouble(
                      point ->
                          1
                              / (1
                                  + Math.exp(
                                      -freed.weights().dot(point.features()) - freed.intercept())))
                  .toArray();
          for (double share : new double[] {0.3, 0.6, 0.9}) {
            double threshold = answer.applyAsDouble(share);
            long found = Arrays.stream(chances).filter(chance -> chance > threshold).count();
            long wanted = Math.round(share * chances.length);
            require(
                Math.abs(found - wanted) <= 1 + 0.03 * chances.length,
                "%d of the %d admitted above your threshold for a share of %s"
                    .formatted(found, chances.length, share),
                "about " + wanted,
                "Score the admitted alone, and take a percentile of their probabilities.");
          }
        });
  }

  public static void checkRecalls(UnaryOperator<Dataset<Row>> answer, Dataset<Row> calls) {
    judge(
        () -> {
          // The second has mistakes in every class, however good the model is.
          var muddled = calls.union(calls.withColumn("prediction", lit(0.0)));
          for (var rows : List.of(calls, muddled)) {
            requireRows(
                answer.apply(rows),
                rows.groupBy("label").agg(expr("avg(int(prediction = label)) AS recall")),
                "Within each true label of the table that you are given, take the share of rows whose prediction equals it.");
          }
        });
  }

  public static void checkScaled(Pipeline answer, Dataset<Row> everyone) {
    judge(
        () -> {
          var model = fitted(answer, everyone, "an assembler, a scaler and a LogisticRegression");
          var logistic = lastOf(model, LogisticRegressionModel.class, "a LogisticRegression");
          var rows = model.transform(everyone);
          String label = logistic.getLabelCol();
          require(
              rows.filter(col(label).notEqual(col("admit"))).isEmpty(),
              "the label " + label,
              "admit",
              "");
          for (double spread : spreads(rows, logistic.getFeaturesCol(), "gre", "gpa", "rank")) {
            require(
                Math.abs(spread - 1) < 0.01,
                "a feature with a standard deviation of " + Judge.text(spread),
                1,
                "Does the regression read the scaled column?");
          }
        });
  }
}
