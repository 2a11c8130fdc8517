package sparkbook.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.mllib.util.MLUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkbook.LocalSpark;
import sparkbook.SparkbookException;

class CurvesTest {
  private final SparkSession spark = LocalSpark.session();

  private Dataset<Row> frame(List<Row> rows) {
    return spark.createDataFrame(rows, StructType.fromDDL("label double, score double"));
  }

  private static List<Row> random(Random random, int size, int levels) {
    List<Row> rows = new ArrayList<>();
    double share = 0.1 + 0.8 * random.nextDouble();
    for (int i = 0; i < size; i++) {
      double label = i < 2 ? i : random.nextDouble() < share ? 1 : 0;
      rows.add(RowFactory.create(label, Math.rint((random.nextGaussian() + label) * levels)));
    }
    return rows;
  }

  private static double countPairs(List<Row> rows) {
    double wins = 0;
    double pairs = 0;
    for (Row a : rows) {
      for (Row b : rows) {
        if (a.getDouble(0) > b.getDouble(0)) {
          pairs++;
          wins += a.getDouble(1) == b.getDouble(1) ? 0.5 : a.getDouble(1) > b.getDouble(1) ? 1 : 0;
        }
      }
    }
    return wins / pairs;
  }

  @Test
  void aucIsTheShareOfPairsInOrder() {
    Random random = new Random(1);
    for (int trial = 0; trial < 24; trial++) {
      List<Row> rows = random(random, 2 + random.nextInt(200), trial % 4 * trial);
      int rowsPerTask = trial % 3 == 0 ? 30 : 1000;
      Roc roc = new Roc(ThresholdCounts.of(frame(rows), "label", "score", rowsPerTask));
      assertThat(roc.auc()).as("trial %d", trial).isEqualTo(countPairs(rows));
    }
  }

  @Test
  void areasAgreeWithSpark() {
    for (int levels : new int[] {2, 100_000}) {
      // Spark's metrics rank -0.0 below 0.0, where ours see a tie; adding 0 removes the sign.
      Dataset<Row> scored =
          frame(random(new Random(2), 3000, levels)).selectExpr("label", "score + 0 AS score");
      var evaluator =
          new BinaryClassificationEvaluator().setRawPredictionCol("score").setNumBins(0);
      assertThat(Roc.of(scored, "label", "score").auc())
          .isCloseTo(evaluator.evaluate(scored), within(1e-12));
      assertThat(PrecisionRecall.of(scored, "label", "score").area())
          .isCloseTo(evaluator.setMetricName("areaUnderPR").evaluate(scored), within(1e-12));
    }
  }

  @Test
  void sortingInRangesGivesTheSameThinnedCurve() {
    Dataset<Row> scored = frame(random(new Random(3), 20_000, 1_000_000));
    ThresholdCounts whole = ThresholdCounts.of(scored, "label", "score");
    ThresholdCounts ranges = ThresholdCounts.of(scored.repartition(3), "label", "score", 4000);
    Roc roc = new Roc(whole);
    double[] x = roc.falsePositiveRates();
    double[] y = roc.truePositiveRates();
    assertThat(x).hasSizeBetween(1500, 2000).isSorted().startsWith(0).endsWith(1);
    assertThat(new Roc(ranges).falsePositiveRates()).isEqualTo(x);
    assertThat(new Roc(ranges).truePositiveRates()).isEqualTo(y);
    assertThat(ranges.areaUnderRoc()).isEqualTo(roc.auc());
    assertThat(ranges.areaUnderPrecisionRecall()).isEqualTo(whole.areaUnderPrecisionRecall());
    double drawn = 0;
    for (int i = 1; i < x.length; i++) {
      drawn += (x[i] - x[i - 1]) * (y[i] + y[i - 1]) / 2;
    }
    assertThat(drawn).isCloseTo(roc.auc(), within(1e-4));
  }

  @Test
  void aTieIsOneStepOfEachCurve() {
    Dataset<Row> scored =
        spark.sql(
            "SELECT * FROM VALUES (true, 9), (true, 5), (false, 5), (false, 1), (false, 1) t(`a.b`, `c``d`)");
    Roc roc = SerializationUtils.roundtrip(Roc.of(scored, "a.b", "c`d"));
    assertThat(roc.falsePositiveRates()).containsExactly(0, 0, 1 / 3.0, 1);
    assertThat(roc.truePositiveRates()).containsExactly(0, 0.5, 1, 1);
    assertThat(roc).hasToString("AUC 0.9167 (2 positive, 3 negative)");
    PrecisionRecall curve = SerializationUtils.roundtrip(PrecisionRecall.of(scored, "a.b", "c`d"));
    assertThat(curve.recalls()).containsExactly(0, 0.5, 1, 1);
    assertThat(curve.precisions()).containsExactly(1, 1, 2 / 3.0, 0.4);
    assertThat(curve.baseline()).isEqualTo(0.4);
  }

  private Dataset<Row> vectors(Row... rows) {
    return spark.createDataFrame(
        List.of(rows), new StructType().add("label", "int").add("p", SQLDataTypes.VectorType()));
  }

  @Test
  void readsElementOneOfEitherKindOfVector() {
    Dataset<Row> scored =
        vectors(
            RowFactory.create(1, Vectors.dense(0.2, 0.8)),
            RowFactory.create(0, Vectors.dense(1, 0).toSparse()));
    assertThat(Roc.of(scored, "label", "p").auc()).isEqualTo(1);
    assertThat(Roc.of(MLUtils.convertVectorColumnsFromML(scored), "label", "p").auc()).isEqualTo(1);
    assertThatThrownBy(
            () -> Roc.of(vectors(RowFactory.create(1, Vectors.dense(0.2, 0.3, 0.5))), "label", "p"))
        .hasMessageContaining("vector of size 3");
    assertThatThrownBy(() -> Roc.of(vectors(RowFactory.create(1, null)), "label", "p"))
        .hasMessageContaining("\"p\" is null or NaN in 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 AS label, id AS score FROM range(3)                     | Only one class is present: "label" is 1
          1 AS label, id AS score FROM range(0)                     | There are no rows
          id AS label, id AS score FROM range(3)                    | "label" holds 2.0
          nullif(id, 2) AS label, id AS score FROM range(3)         | "label" is null or NaN in 1
          id AS label, nullif(id, 1) AS score FROM range(2)         | "score" is null or NaN in 1
          id AS label, double("NaN") AS score FROM range(2)         | "score" is null or NaN in 2
          id AS label, string(id) AS score FROM range(2)            | "score" holds string
          id AS label, id AS p FROM range(2)                        | "score" does not exist; the columns are label, p
          """)
  void namesWhatIsWrong(String query, String message) {
    assertThatThrownBy(() -> Roc.of(spark.sql("SELECT " + query), "label", "score"))
        .isInstanceOf(SparkbookException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"1999, 5000", "300, 40", "6000, 10000"})
  void eachThresholdHasTheCountsOfTheRowsAtOrAboveIt(int size, int rowsPerTask) {
    List<Row> rows = random(new Random(3), size, 100_000);
    var found =
        new Roc(ThresholdCounts.of(frame(rows), "label", "score", rowsPerTask)).thresholds();
    long distinct = rows.stream().map(row -> row.getDouble(1)).distinct().count();
    assertThat((long) found.size())
        .isBetween(size < 2000 ? distinct : 1000, Math.min(distinct, 2000));
    for (Roc.Threshold at : found) {
      long[] cells = new long[4];
      rows.forEach(
          row ->
              cells[2 * (int) row.getDouble(0) + (row.getDouble(1) >= at.threshold() ? 1 : 0)]++);
      assertThat(cells)
          .containsExactly(
              at.trueNegatives(), at.falsePositives(), at.falseNegatives(), at.truePositives());
      assertThat(at.precision()).isEqualTo((double) cells[3] / (cells[1] + cells[3]));
      assertThat(at.recall()).isEqualTo((double) cells[3] / (cells[2] + cells[3]));
      assertThat(at.f1()).isCloseTo(2 / (1 / at.precision() + 1 / at.recall()), within(1e-12));
    }
  }
}
