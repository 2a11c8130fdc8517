package sparkbook.checks;

import static org.apache.spark.sql.functions.avg;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireNear;
import static sparkbook.checks.Judge.requireRows;
import static sparkbook.checks.Stages.fitted;
import static sparkbook.checks.Stages.lastOf;
import static sparkbook.checks.Stages.spreads;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.regression.LabeledPoint;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The checks of lesson 03. */
public final class Lesson03 {
  private Lesson03() {}

  public static void checkRiders(Dataset<Row> answer, Dataset<Row> hourRows) {
    judge(
        () ->
            requireRows(
                answer,
                hourRows
                    .filter("workingday = 1")
                    .groupBy("hr")
                    .agg(avg("casual").as("casual"), avg("registered").as("registered")),
                "Each hour of the day needs one row, with its means on working days alone."));
  }

  public static void checkCost(ToDoubleFunction<Vector[]> answer, JavaRDD<Vector> hourVectors) {
    judge(
        () -> {
          for (int k : new int[] {5, 2}) {
            Vector[] centres = hourVectors.take(k).toArray(Vector[]::new);
            double wanted =
                new org.apache.spark.mllib.clustering.KMeansModel(centres)
                    .computeCost(hourVectors.rdd());
            requireNear(
                "for " + k + " centres a WCSS of",
                answer.applyAsDouble(centres),
                wanted,
                "For each hour take the least squared distance to a centre, and add those up.");
          }
        });
  }

  public static void checkBaseline(Function<Vector, Double> answer, JavaRDD<LabeledPoint> train) {
    judge(
        () -> {
          List<LabeledPoint> points = train.collect();
          var means =
              points.stream()
                  .collect(
                      Collectors.groupingBy(
                          Lesson03::slotOf, Collectors.averagingDouble(LabeledPoint::label)));
          for (LabeledPoint point : points) {
            requireNear(
                "for " + slotOf(point) + " a prediction of",
                answer.call(point.features()),
                means.get(slotOf(point)),
                "Take the mean of the training labels for each hour of each kind of day.");
          }
        });
  }

  private static String slotOf(LabeledPoint point) {
    Vector x = point.features();
    return "hour " + (int) x.apply(3) + (x.apply(6) == 1 ? " of a working day" : " of a day off");
  }

  public static <T> void checkLeak(
      Function<T, Vector> answer, JavaRDD<T> hours, ToDoubleFunction<T> label) {
    judge(
        () -> {
          List<T> all = hours.collect();
          double[] rentals = all.stream().mapToDouble(label).toArray();
          var columns = new double[all.size()][];
          for (int i = 0; i < columns.length; i++) {
            columns[i] = answer.call(all.get(i)).toArray();
            require(columns[i].length == 2, columns[i].length + " columns", 2, "");
          }
          for (int column : new int[] {0, 1}) {
            require(
                IntStream.range(0, rentals.length).anyMatch(i -> columns[i][column] != rentals[i]),
                "the label itself among your columns",
                "two others",
                "Leave cnt out.");
          }
          var line = new OLSMultipleLinearRegression();
          line.newSampleData(rentals, columns);
          double error = line.estimateRegressionStandardError();
          double most = Math.sqrt(StatUtils.variance(rentals)) / 20;
          require(
              error < most,
              "an RMSE of " + Judge.text(error),
              "less than " + Judge.text(most),
              "Which two columns add up to cnt?");
        });
  }

  public static void checkScaled(Pipeline answer, Dataset<Row> hourRows) {
    judge(
        () -> {
          var model = fitted(answer, hourRows, "an assembler, a scaler and k-means");
          var kMeans = lastOf(model, KMeansModel.class, "k-means");
          require(kMeans.getK() == 5, kMeans.getK() + " clusters", 5, "See setK.");
          double[] spreads =
              spreads(model.transform(hourRows), kMeans.getFeaturesCol(), "cnt", "temp", "hum");
          require(
              StatUtils.max(spreads) < 2 * StatUtils.min(spreads),
              "the standard deviations " + Arrays.stream(spreads).mapToObj(Judge::text).toList(),
              "three that are much alike",
              "Does k-means read the scaled column?");
        });
  }
}
