package sparkbook.learning;

import static org.apache.spark.ml.functions.vector_to_array;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.pow;
import static org.apache.spark.sql.functions.stddev_pop;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.evaluation.Estimate;
import sparkbook.evaluation.Report;
import sparkbook.metrics.ConfusionMatrix;
import sparkbook.models.Note;
import sparkbook.plot.Charts;
import sparkbook.plot.Scatter;

/** The winner's one trial on the held-out rows. */
final class Examination {
  /** What the model's note keeps, for scoring to compare new rows with. */
  final Map<String, Double> noted = new TreeMap<>();

  final Report answer = new Report();
  final Report details = new Report();

  Examination(Winner winner, Split split) {
    Target target = split.target();
    boolean isRegression = target.isRegression();
    var said = winner.transform(split.test()).withColumnRenamed("label", "actual");
    Column chance =
        isRegression
            ? lit(0)
            : vector_to_array(col("probability"), "float64").getItem(target.rarest());
    var rows = said.select(col("actual"), col("prediction"), chance.as("chance")).localCheckpoint();
    double guess = isRegression ? split.train().agg(avg("label")).first().getDouble(0) : 0;
    String metric = target.metric();
    Map<String, Estimate> scores = Estimate.of(rows, !isRegression);
    Estimate score = scores.get(metric);
    Estimate baseline =
        Estimate.of(rows.withColumn("prediction", lit(guess)), !isRegression).get(metric);
    noted.put(metric, score.value());
    noted.put("baseline_" + metric, baseline.value());
    // Lesson 00b's rule. The balanced accuracy of a constant guess is fixed, so it needs no pairs.
    Estimate gain = new Estimate(score.value() - baseline.value(), score.spread(), score.rows());
    if (!target.hasRareClass()) {
      Column closer = pow(col("actual").minus(guess), 2).minus(expr("pow(actual - prediction, 2)"));
      Column each = isRegression ? closer : expr("int(actual = prediction) - int(actual = 0)");
      Row gains = rows.agg(avg(each), stddev_pop(each)).first();
      gain = new Estimate(gains.getDouble(0), gains.getDouble(1), score.rows());
    }
    boolean isClear = gain.value() > 2 * gain.spread() / Math.sqrt((double) gain.rows());
    answer
        .heading("The answer")
        .say(
            "The best model for the column %s is %s. It %s.",
            target.name(),
            winner.name(),
            isClear ? "beats a constant guess" : "is not clearly better than a constant guess")
        .say(
            "On %s rows that it never saw, its %s is %s, where always giving %s has %s. %s",
            split.testRows(),
            Report.nameOf(metric),
            score.withInterval(isRegression ? Double.MAX_VALUE : 1),
            isRegression ? "the mean" : target.quoted(0),
            baseline.value(),
            meaning(target))
        .figure("own.test_" + metric, score.value())
        .figure("own.baseline_" + metric, baseline.value());
    if (split.time() != null || split.group() != null) {
      answer.say(
          "The interval treats the rows as independent, so for periods or groups it is too narrow.");
    }
    if (isRegression ? score.value() < 0.1 * baseline.value() : score.value() > 0.99) {
      answer.say("That is nearly perfect. If some columns leak the label, name them in DROP.");
    }
    details.heading("Where it errs");
    if (isRegression) {
      noted.put("mean_error", scores.get("mean_error").value());
      var points = Charts.scatter(rows, "actual", "prediction", Scatter.diagonal());
      details.add(points.title("Predictions for the held-out rows").xLabel(target.name()));
    } else {
      judgeClasses(rows, target, winner.threshold());
    }
  }

  private static String meaning(Target target) {
    return target.isRegression()
        ? "The RMSE is the size of a typical error, so lower is better."
        : target.hasRareClass()
            ? "The class %s is rare, so the score is the mean of the shares that are right in each class."
                .formatted(target.quoted(target.rarest()))
            : "The accuracy is the share of the rows that are right.";
  }

  private void judgeClasses(Dataset<Row> rows, Target target, double threshold) {
    Column names = lit(target.classes().toArray(String[]::new));
    var named =
        rows.select(
            names.apply(expr("int(actual)")).as("actual"),
            names.apply(expr("int(prediction)")).as("predicted"));
    var outcomes = ConfusionMatrix.of(named, "actual", "predicted");
    details.add(Charts.confusionMatrix(outcomes));
    for (String name : target.classes()) {
      var actual = outcomes.labels().stream().filter(any -> outcomes.labels().contains(name));
      noted.put(
          Note.SHARE + name,
          actual.mapToDouble(it -> (double) outcomes.count(it, name)).sum() / outcomes.total());
    }
    String rare = target.quoted(target.rarest());
    var judged = rows.select(col("actual").equalTo(target.rarest()).as("label"), col("chance"));
    Row means = judged.selectExpr("avg(double(label))", "avg(chance)").first();
    if (means.getDouble(0) == 0 || means.getDouble(0) == 1) {
      details.say("The held-out rows are too few to judge the probabilities of %s.", rare);
      return;
    }
    Estimate auc = Estimate.auc(judged, col("label"), col("chance"), outcomes.total());
    details
        .heading("Can its probabilities be trusted?")
        .say(
            "The AUC is %s. That is the chance that a row of the class %s gets a higher probability of it than another row does, so a coin has 0.5.",
            auc.withInterval(1), rare)
        .say(
            "The mean probability of %s is %s, and its share of the held-out rows is %s. If the probabilities are true, the points lie near the diagonal.",
            rare, means.get(1), means.get(0))
        .add(Charts.calibration(judged, "label", "chance").title("Calibration of " + rare))
        .figure("own.test_auc", auc.value())
        .heading("What each threshold finds and costs");
    var cuts = new TreeSet<>(List.of(0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9));
    if (target.classes().size() == 2) {
      noted.put("auc", auc.value());
      cuts.add(threshold);
      details.say(
          "The model says %s where its probability is over %s%s.",
          rare, threshold, target.hasRareClass() ? ", a threshold that the folds chose" : "");
    }
    var counts =
        judged
            .withColumn(
                "threshold", explode(lit(ArrayUtils.toPrimitive(cuts.toArray(Double[]::new)))))
            .groupBy("threshold")
            .agg(
                expr("count_if(label AND chance > threshold)"),
                expr("count_if(label AND chance <= threshold)"),
                expr("count_if(NOT label AND chance > threshold)"));
    details
        .say(
            "A lower threshold finds more of the held-out rows of %s, and raises more false alarms.",
            rare)
        .table(
            "threshold DOUBLE, found LONG, missed LONG, `false alarms` LONG",
            counts.orderBy("threshold").collectAsList());
  }
}
