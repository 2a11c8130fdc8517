package sparkbook.checks;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Stages.fitted;
import static sparkbook.checks.Stages.lastOf;

import java.util.Arrays;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.feature.Tokenizer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The checks of lesson 01. */
public final class Lesson01 {
  private Lesson01() {}

  public static void checkBuilt(Pipeline answer, Dataset<Row> labelled) {
    judge(
        () -> {
          var model = fitted(answer, labelled, "an encoder, an assembler and logistic");
          String features =
              lastOf(model, LogisticRegressionModel.class, "the logistic regression")
                  .getFeaturesCol();
          var rows =
              model
                  .transform(labelled)
                  .select(features, "System", "SystemAge")
                  .distinct()
                  .collectAsList();
          var vectors = rows.stream().map(row -> row.<Vector>getAs(0)).distinct().toList();
          for (Vector vector : vectors) {
            double[] values = vector.toSparse().values();
            require(
                values.length <= 2 && Arrays.stream(values).allMatch(value -> value == 1),
                "a vector that holds " + Arrays.toString(values),
                "at most two 1s among zeros",
                "Assemble the encoder's two outputs, and not the raw numbers.");
          }
          require(
              vectors.size() == rows.size(),
              vectors.size() + " different vectors",
              rows.size() + ", one for each pair of system and age",
              "Encode both columns.");
        });
  }

  public static void checkOneWord(Column answer, Dataset<Row> readings) {
    judge(
        () -> {
          require(answer != null, null, "a Column", "");
          var tokenizer = new Tokenizer().setInputCol("text").setOutputCol("words");
          var rows =
              tokenizer
                  .transform(readings.withColumn("text", answer.cast("string")))
                  .selectExpr("words", "struct(System, SystemAge, BuildingID)")
                  .distinct()
                  .collectAsList();
          for (Row row : rows) {
            require(
                row.getList(0).size() == 1,
                "the words " + row.getList(0),
                "one word",
                "Put some other character than a space between the numbers.");
          }
          long words = rows.stream().map(row -> row.getList(0)).distinct().count();
          long combinations = rows.stream().map(row -> row.get(1)).distinct().count();
          require(
              words == combinations && words == rows.size(),
              Judge.text(words) + " different words",
              Judge.text(combinations) + ", one for each combination",
              words < combinations
                  ? "Is 1, 12, 3 the same word as 11, 2, 3?"
                  : "Use those three columns alone.");
        });
  }

  public static void checkPlanted(Column answer, Dataset<Row> readings, double meanAge) {
    judge(
        () -> {
          require(answer != null, null, "a Column", "");
          var groups =
              readings
                  .withColumn("hot", answer.cast("double"))
                  .groupBy(col("SystemAge").gt(meanAge))
                  .agg(avg("hot"), count("*"))
                  .collectAsList();
          for (Row group : groups) {
            double share = group.getDouble(1);
            double wanted = group.getBoolean(0) ? 0.8 : 0.2;
            // Four standard deviations of either share.
            require(
                Math.abs(share - wanted) < 4 * 0.4 / Math.sqrt((double) group.getLong(2)),
                "a share of %s hot among the %s systems"
                    .formatted(Judge.text(share), group.getBoolean(0) ? "older" : "younger"),
                "about " + wanted,
                share % 1 == 0
                    ? "Age decides this label outright. rand(seed) draws from 0 to 1 for each row."
                    : "");
          }
        });
  }
}
