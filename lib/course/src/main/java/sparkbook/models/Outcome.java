package sparkbook.models;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.Columns;
import sparkbook.evaluation.Estimate;
import sparkbook.evaluation.Report;
import sparkbook.metrics.ConfusionMatrix;
import sparkbook.plot.Charts;
import sparkbook.plot.Scatter;

/** How good a model's answers to new rows are, and whether the data has drifted. */
final class Outcome {
  final long predicted;
  final Report answer = new Report();
  final Report details = new Report();

  /** {@code answers} have actual, isAlike and prediction, and last any probabilities. */
  Outcome(SavedModel saved, Scorer model, Dataset<Row> answers, String remark) {
    boolean isClassifier = !model.classes.isEmpty();
    Column said = model.isNamed ? col("prediction") : col("prediction").cast("int");
    var rows = isClassifier ? answers.withColumn("prediction", said.cast("string")) : answers;
    if (isClassifier) {
      // A label with very many values must not make as many classes.
      Column other = when(col("actual").isNotNull(), "(another class)");
      rows =
          rows.withColumn(
              "actual",
              when(col("actual").isInCollection(model.classes), col("actual")).otherwise(other));
    }
    var labelled = rows.filter("actual IS NOT NULL");
    Row counts =
        rows.selectExpr(
                "count(*)",
                "count(actual)",
                "count(if(isAlike, actual, NULL))",
                "count_if(isAlike)")
            .first();
    predicted = counts.getLong(0);
    answer.figure("score.labelled_rows", (double) counts.getLong(1));
    var noted = saved.note().figures();
    var now = new TreeMap<String, Estimate>();
    if (counts.getLong(1) == 0) {
      answer.say("The predictions cannot be checked. %s", remark);
    } else {
      var scores = Estimate.of(labelled, isClassifier);
      judge(saved.note(), model, labelled, scores);
      if (counts.getLong(2) > 0) {
        var alike = labelled.filter("isAlike");
        now.putAll(
            counts.getLong(2) == counts.getLong(1) ? scores : Estimate.of(alike, isClassifier));
        String last = rows.columns()[rows.columns().length - 1];
        if (noted.containsKey("auc")
            && model.classes.size() == 2
            && last.startsWith("probability")) {
          Column isSecond = col("actual").equalTo(model.classes.get(1));
          if (alike.select(isSecond).distinct().count() == 2) {
            now.put(
                "auc",
                Estimate.auc(alike, isSecond, Columns.named(alike, last), counts.getLong(2)));
          }
        }
      }
    }
    if (isClassifier && counts.getLong(3) > 0) {
      model.classes.forEach(
          name -> now.put(Note.SHARE + name, Estimate.share(0, counts.getLong(3))));
      for (Row each : rows.filter("isAlike").groupBy("prediction").count().collectAsList()) {
        now.put(Note.SHARE + each.get(0), Estimate.share(each.getLong(1), counts.getLong(3)));
      }
    }
    var drift = new Drift(noted, Double.parseDouble(saved.parameter("test rows", "100")));
    if (drift.alarms(now) > 0) {
      answer.say("The data seems to have drifted since the model was tested: see below.");
    }
    details
        .heading("Has the data drifted?")
        .figure("score.compared_rows", (double) counts.getLong(2));
    details.say(
        drift.comparable(now).isEmpty()
            ? "None of the note's scores can be worked out on rows that are known to be like its test rows. %s"
            : "The model's note holds its scores on its test rows. Here they are beside those on the new rows that pass the same filter. A score suggests drift if the gap is large, and more than chance would give in 99 samples of 100. %s",
        remark);
    details.add(drift.report(now));
  }

  private void judge(Note note, Scorer model, Dataset<Row> labelled, Map<String, Estimate> scores) {
    boolean isClassifier = !model.classes.isEmpty();
    String plain = isClassifier ? "accuracy" : "rmse";
    String metric =
        isClassifier && note.figures().containsKey("balanced_accuracy")
            ? "balanced_accuracy"
            : plain;
    answer.say(
        "On the %s that have a label, the %s is %s, where always giving their %s has %s.",
        scores.get(metric).rows(),
        Report.nameOf(metric),
        scores.get(metric).withInterval(isClassifier ? 1 : Double.MAX_VALUE),
        isClassifier ? "commonest class" : "mean",
        scores.get("baseline_" + metric).value());
    for (String name : List.of(metric, "baseline_" + metric, plain, "baseline_" + plain)) {
      answer.figure("score." + name, scores.get(name).value());
    }
    details.heading("Where it errs");
    if (!isClassifier) {
      var points = Charts.scatter(labelled, "actual", "prediction", Scatter.diagonal());
      details.add(points.title("Predictions for the new rows").xLabel(note.label()));
      return;
    }
    var outcomes = ConfusionMatrix.of(labelled, "actual", "prediction");
    boolean isTips = note.label().equals("tipped") && outcomes.labels().equals(List.of("0", "1"));
    details.add(Charts.confusionMatrix(isTips ? outcomes.named("No tip", "Tip") : outcomes));
    if (!model.isNamed && note.isOfTable()) {
      answer.say(
          "The model knows its classes only by number, so yes or true is taken for 1. To name them, give its note the parameters \"class 0\", \"class 1\" and so on.");
    }
  }
}
