package sparkbook.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkbook.LocalSpark;
import sparkbook.evaluation.Estimate;

class DriftTest {
  private static final int SAMPLES = 400;
  private static final Drift NUMBERS = new Drift(Map.of("rmse", 1.0, "r2", 0.5), 10_000);
  private static final Drift CLASSES =
      new Drift(Map.of("accuracy", 0.8, "balanced_accuracy", 0.8), 10_000);

  private static List<Map<String, Estimate>> ofNumbers(
      Dataset<Row> drawn, String actual, String prediction) {
    var rows = drawn.selectExpr("sample", actual + " AS actual", prediction + " AS prediction");
    return Estimate.sums(rows.groupBy("sample")).collectAsList().stream()
        .map(Estimate::ofNumbers)
        .toList();
  }

  private static List<Map<String, Estimate>> ofClasses(Dataset<Row> drawn, double right) {
    var rows =
        drawn.selectExpr("sample", "rare AS actual", "rare = (luck < " + right + ") AS prediction");
    var hits = Estimate.hits(rows.groupBy("sample", "actual")).collectAsList().stream();
    return hits.collect(Collectors.groupingBy(row -> row.get(0))).values().stream()
        .map(Estimate::ofClasses)
        .toList();
  }

  private static double rings(Drift drift, List<Map<String, Estimate>> samples) {
    return (double) samples.stream().filter(now -> drift.alarms(now) > 0).count() / SAMPLES;
  }

  /**
   * Errors have a long tail, as tips do. {@code byChance} is how often such a sample's RMSE is over
   * a tenth too high, in 200,000 draws made without Spark. An alarm with no margin rings so often.
   */
  @ParameterizedTest
  @CsvSource({"200, 0.252", "2000, 0.070"})
  void theAlarmSeldomRingsByChanceAndRingsForDrift(long size, double byChance) {
    var drawn =
        LocalSpark.session()
            .range(0, size * SAMPLES, 1, 2)
            .selectExpr(
                "id div " + size + " AS sample",
                "randn(1) AS x",
                "randn(2) * if(rand(3) < 0.02, 7, 1) / 1.4 AS error",
                "rand(4) < 0.1 AS rare",
                "rand(5) AS luck");
    var high = ofNumbers(drawn, "error", "0").stream().filter(now -> now.get("rmse").value() > 1.1);
    assertThat((double) high.count() / SAMPLES)
        .isCloseTo(byChance, within(3 * Math.sqrt(byChance * (1 - byChance) / SAMPLES)));
    assertThat(rings(NUMBERS, ofNumbers(drawn, "x + error", "x"))).isLessThan(0.05);
    assertThat(rings(CLASSES, ofClasses(drawn, 0.8))).isLessThan(0.05);
    assertThat(rings(NUMBERS, ofNumbers(drawn, "x + 3 * error", "x"))).isGreaterThan(0.9);
    assertThat(rings(CLASSES, ofClasses(drawn, 0.6))).isGreaterThan(0.9);
  }

  @Test
  void tipsThatAllFallRingTheAlarmThoughTheRmseDoesNotRise() {
    var drawn =
        LocalSpark.session()
            .range(0, 600, 1, 1)
            .selectExpr("0 AS sample", "2.7 + 1.3 * randn(1) AS tip");
    var now = ofNumbers(drawn, "0.8 * tip", "2.7").get(0);
    assertThat(new Drift(Map.of("rmse", 1.3), 1000).report(now).toString())
        .containsPattern("rmse is .* no more than a tenth worse")
        .containsPattern("mean_error is 0.5.* suggests drift");
  }

  @Test
  void aShareOfThePredictionsMayMoveEitherWayButNotByChance() {
    var drift = new Drift(Map.of(Note.SHARE + "yes", 0.2), 1000);
    assertThat(Stream.of(0, 120, 180, 220, 300))
        .map(some -> drift.alarms(Map.of(Note.SHARE + "yes", Estimate.share(some, 1000))))
        .containsExactly(1L, 1L, 0L, 0L, 1L);
  }
}
