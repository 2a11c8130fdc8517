package sparkbook.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkbook.data.Catalog;
import sparkbook.data.DataTestBase;
import sparkbook.evaluation.Report;
import sparkbook.models.ModelStore;
import sparkbook.models.Scoring;

/** Made-up customers, of whom few leave, by a rule that no line can learn. */
class LeaversTest extends DataTestBase {
  @TempDir static Path models;
  private static Report learned;

  /** The third column has no name, and is filled in one row of a hundred if at all. */
  private static String customers(int count, int seed, boolean hasRemarks) {
    var dice = new Random(seed);
    var text = new StringBuilder("plan,months,,fee,left\n");
    for (int row = 0; row < count; row++) {
      String plan = List.of("monthly", "yearly", "gold").get(dice.nextInt(3));
      int months = 1 + dice.nextInt(72);
      int fee = 20 + dice.nextInt(80);
      boolean isAtRisk = plan.equals("monthly") ? months < 30 && fee > 50 : months > 60 && fee < 50;
      String left = dice.nextDouble() < (isAtRisk ? 0.7 : 0.02) ? "yes" : "no";
      String remark = hasRemarks && row % 100 == 0 ? "called" : "";
      text.append(String.join(",", plan, "" + months, remark, "" + fee, left)).append('\n');
    }
    return text.toString();
  }

  @BeforeEach
  void learnOnce() {
    set("MODELS", models);
    if (learned == null) {
      var table = Catalog.table(spark, write("leavers.csv", customers(2400, 1, true)).toString());
      learned = Learning.of(spark, table).label("left").run();
    }
  }

  private Report score(String text) {
    return Scoring.of(spark, write("new.csv", text).toString(), home + "/out.parquet")
        .model("my-leavers")
        .run();
  }

  @Test
  void theProbabilitiesAreTrueAndTheThresholdIsInTheModel() {
    Report scored = score(customers(4000, 2, false));
    assertThat(ModelStore.open(spark).find("my-leavers").note().inputs().fieldNames())
        .contains("column_3");
    var rows = spark.read().parquet(home + "/out.parquet");
    Row means =
        rows.selectExpr(
                "avg(probability_yes)",
                "avg(double(left = 'yes'))",
                "min(if(prediction = 'yes', probability_yes, NULL))",
                "max(if(prediction = 'no', probability_yes, NULL))",
                "count(unusual)")
            .first();
    assertThat(means.getDouble(0)).isCloseTo(means.getDouble(1), within(0.02));
    assertThat(means.getDouble(2)).isLessThan(0.45).isGreaterThan(means.getDouble(3));
    assertThat(means.getLong(4)).isZero();
    assertThat(scored.toString())
        .contains("the balanced accuracy is")
        .doesNotContain("the accuracy is");
    assertThat(scored.figures().get("score.balanced_accuracy")).isGreaterThan(0.85);
    assertThat(scored.figures()).containsEntry("score.drifting_scores", 0.0);
  }

  @Test
  void theReportNamesTheWinnersStagesAndWhatEachThresholdCosts() {
    assertThat(learned.toString())
        .contains(
            "its balanced accuracy is",
            "The AUC is 0.",
            "Calibration of \"yes\"",
            "a threshold that the folds chose")
        .contains("threshold | found | missed | false alarms")
        .containsPattern("linear .* \\|  \\|  \\|")
        .containsPattern("The winner's stages are .*ClassificationModel")
        .containsPattern("Permutation importance.* lowest at column_3")
        .doesNotContain("LinearRegression");
  }

  @Test
  void aMonthWithNewNamesAndUnitsStopsWithoutALabel() {
    String month =
        "plan,months,fee\n" + "Month-to-month,360,70\n1 year,1500,30\ngold,900,40\n".repeat(9);
    assertRefused(
        () -> score(month),
        "plan has \"Month-to-month\"",
        "months has 360, where training had 1 to 72");
  }

  @Test
  void otherCustomersShowInTheShareOfEachPrediction() {
    assertThat(score("plan,months,fee\n" + "monthly,3,70\ngold,30,40\n".repeat(150)).toString())
        .containsPattern("share of yes is 0.5 now .* suggests drift");
  }
}
