package sparkbook.learning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.ml.PredictionModel;
import org.apache.spark.ml.classification.ProbabilisticClassificationModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;

/**
 * What a model said of rows that it had not seen. They are few, so the driver judges them.
 *
 * @param rows for each row its label, and then the prediction or the probability of each class
 */
record Guesses(Target target, List<double[]> rows) {
  static Guesses of(
      Target target, PredictionModel<Vector, ?> model, List<Row> unseen, String vector) {
    var rows = new ArrayList<double[]>();
    for (Row row : unseen) {
      Vector features = row.getAs(vector);
      double[] said =
          model instanceof ProbabilisticClassificationModel<Vector, ?> classifier
              ? classifier.predictProbability(features).toArray()
              : new double[] {model.predict(features)};
      rows.add(ArrayUtils.insert(0, said, row.<Double>getAs("label")));
    }
    return new Guesses(target, rows);
  }

  /**
   * The thresholds that score best. Spark predicts the class whose probability is the greatest
   * multiple of its threshold, so even ones give the likeliest class.
   */
  double[] thresholds() {
    var tried = new ArrayList<double[]>();
    for (double power : target.hasRareClass() ? List.of(1.0, 0.75, 0.5, 0.25, 0.0) : List.of(0.0)) {
      double[] each =
          target.sizes().stream().mapToDouble(size -> Math.pow((double) size, power)).toArray();
      tried.add(MathArrays.normalizeArray(each, 1));
    }
    if (target.hasRareClass() && target.classes().size() == 2) {
      double[] chances = rows.stream().mapToDouble(row -> row[2]).sorted().toArray();
      var cuts = IntStream.range(8, 20).mapToDouble(step -> chances[chances.length * step / 20]);
      cuts.filter(cut -> cut > 0 && cut < 1).forEach(cut -> tried.add(new double[] {1 - cut, cut}));
    }
    return Collections.min(tried, Comparator.comparingDouble(it -> StatUtils.mean(losses(it))));
  }

  /** Each row's part in the metric: its squared error, or whether it is wrong, by its weight. */
  private double[] losses(double[] thresholds) {
    var sizes =
        rows.stream()
            .filter(row -> target.hasRareClass())
            .collect(Collectors.groupingBy(row -> row[0], Collectors.counting()));
    ToDoubleFunction<double[]> miss =
        row -> {
          var classes = IntStream.range(0, thresholds.length).boxed();
          int said =
              classes
                  .max(Comparator.comparingDouble(k -> row[k + 1] / thresholds[k]))
                  .orElseThrow();
          return said == row[0]
              ? 0
              : sizes.isEmpty() ? 1 : (double) rows.size() / sizes.size() / sizes.get(row[0]);
        };
    return rows.stream()
        .mapToDouble(target.isRegression() ? row -> Math.pow(row[0] - row[1], 2) : miss)
        .toArray();
  }

  /** The metric that a mean of {@link #losses} comes to. */
  double score(double[] thresholds) {
    double loss = StatUtils.mean(losses(thresholds));
    return target.isRegression() ? Math.sqrt(loss) : 1 - loss;
  }

  /** Each row's squared error: of the number, or of the probabilities, as in Brier's score. */
  double[] squares() {
    ToDoubleFunction<double[]> ofChances =
        row -> StatUtils.sumSq(row, 1, row.length - 1) + 1 - 2 * row[1 + (int) row[0]];
    return target.isRegression() ? losses(null) : rows.stream().mapToDouble(ofChances).toArray();
  }

  double squaredError() {
    return StatUtils.mean(squares());
  }

  /** Whether the squared error is worse by more than three standard errors, row for row. */
  boolean isClearlyBehind(Guesses best) {
    double[] gaps = MathArrays.ebeSubtract(squares(), best.squares());
    return StatUtils.mean(gaps) > 3 * Math.sqrt(StatUtils.variance(gaps) / gaps.length);
  }
}
