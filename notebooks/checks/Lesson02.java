package sparkbook.checks;

import static org.apache.spark.sql.functions.expr;
import static sparkbook.checks.Judge.isNear;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireNear;
import static sparkbook.checks.Judge.requireRows;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The checks of lesson 02. */
public final class Lesson02 {
  private Lesson02() {}

  public static void checkRisk(Dataset<Row> answer, Dataset<Row> labelled) {
    judge(
        () ->
            requireRows(
                answer,
                labelled.groupBy("risk").agg(expr("1 - avg(label) AS failed")),
                "A failure has the label 0. The mean of a column of 0s and 1s is a share."));
  }

  public static void checkRecall(String answer, Dataset<Row> scores) {
    judge(
        () -> {
          require(answer != null && !answer.isBlank(), "nothing", "a SQL expression", "");
          var rows = scores.withColumn("alarm", expr("chance > 0.1"));
          var given =
              rows.selectExpr(answer)
                  .toDF("it")
                  .selectExpr("nvl(double(it), double('NaN'))")
                  .takeAsList(2);
          require(
              given.size() == 1,
              "a value for each row",
              "one for the whole table",
              "count_if counts rows.");
          Row right =
              rows.selectExpr(
                      "avg(IF(failed, int(alarm), NULL))",
                      "nvl(avg(IF(alarm, int(failed), NULL)), 0D)")
                  .first();
          double found = given.get(0).getDouble(0);
          requireNear(
              "a recall of",
              found,
              right.getDouble(0),
              isNear(found, right.getDouble(1))
                  ? "That is the precision. Recall is a share of the failures, not of the alarms."
                  : "Divide the failures that raised an alarm by all the failures.");
        });
  }

  public static void checkCensored(
      String[] hidden, CountVectorizerModel answer, String[] vocabulary) {
    judge(
        () -> {
          require(
              hidden != null && hidden.length > 0, "no words to hide", "those of the verdict", "");
          require(answer != null, null, "a fitted CountVectorizer", "");
          var found = Set.of(answer.vocabulary());
          var left = Stream.of(hidden).filter(found::contains).toList();
          require(
              left.isEmpty(),
              left + " in the vocabulary",
              "none of them",
              "Which column does the counter read?");
          var wanted = new HashSet<>(List.of(vocabulary));
          Stream.of(hidden).forEach(word -> wanted.remove(word.toLowerCase(Locale.ROOT)));
          require(
              found.equals(wanted),
              "a vocabulary of " + Judge.text(found.size()) + " words",
              "the " + Judge.text(wanted.size()) + " others of the first one",
              "Keep the counter's other settings.");
        });
  }
}
