package sparkbook.learning;

import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkbook.data.Catalog;
import sparkbook.data.DataTestBase;
import sparkbook.evaluation.Report;
import sparkbook.models.ModelStore;
import sparkbook.models.Scoring;

/** One model of a made-up shop, and the same three customers as people really write them. */
class ShopTest extends DataTestBase {
  private static final Path FILES =
      Path.of("lib/course/src/test/resources/faults/scoring").toAbsolutePath();
  @TempDir static Path models;
  private static Report learned;
  private static List<Double> clean;

  @BeforeEach
  void learnOnce() {
    set("MODELS", models);
    if (learned == null) {
      learned = learning().label("Spend").run();
      clean = predictions(FILES.resolve("clean.csv"));
    }
  }

  private Learning learning() {
    return Learning.of(spark, Catalog.table(spark, FILES + "/shop.csv"));
  }

  private List<Double> predictions(Path file) {
    String output = home.resolve(file.getFileName() + ".parquet").toString();
    Scoring.of(spark, file.toString(), output).model("my-shop").run();
    return of(spark.read().parquet(output));
  }

  private static List<Double> of(Dataset<Row> scored) {
    return scored.select("prediction").collectAsList().stream()
        .map(row -> row.getDouble(0))
        .toList();
  }

  @Test
  void theReportOpensWithTheAnswerAndSaysWhy() {
    assertThat(learned.toString())
        .startsWith("The answer\nThe best model for the column spend is ")
        .contains(
            "It beats a constant guess.", "95% interval", "Permutation importance", "customer | ");
    assertThat(learned.figures().get("own.test_rmse"))
        .isLessThan(learned.figures().get("own.baseline_rmse") / 3);
    // As release b33d8c2 predicted, give or take the model's error.
    assertThat(clean)
        .zipSatisfy(
            List.of(1125, 711, 805), (now, then) -> assertThat(now).isCloseTo(then, within(30.0)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "two-spaces",
        "nbsp",
        "bool-yesno",
        "bool-10",
        "zip-no-zero",
        "extra-dec-comma",
        "dup-case"
      })
  void theSameValuesGetTheSamePredictions(String file) {
    assertThat(predictions(FILES.resolve(file + ".csv"))).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({
    "percent-no-sign, 'discount has 15, where training had 0 to 0.'",
    "income-points, 'income has 2.5, where training had 1'",
    "date-yy-mm-dd, joined",
    "extra-date-other-order, DATE_ORDER"
  })
  void whatIsAnotherValueOrMayBeStops(String file, String words) {
    assertRefused(() -> predictions(FILES.resolve(file + ".csv")), words);
    assertThat(home.resolve(file + ".csv.parquet")).doesNotExist();
  }

  @Test
  void plainSparkGivesTheSamePredictionsFromItsOwnReadingOfTheFile() throws IOException {
    String blanks = "N4,New York,02139,true, , , \nN5,NA,,,NA,\"$1,200\",2022-01-01\n";
    Path file = write("blanks.csv", Files.readString(FILES.resolve("clean.csv")) + blanks);
    var rows = spark.read().option("header", true).option("inferSchema", true).csv(file.toString());
    var model = PipelineModel.load(ModelStore.open(spark).find("my-shop").path());
    assertThat(of(model.transform(rows))).isEqualTo(predictions(file)).startsWith(clean.get(0));
    assertThatThrownBy(() -> of(model.transform(rows.withColumn("income", lit("2,5")))))
        .hasStackTraceContaining("income holds text that is not a number");
  }

  @Test
  void aWrongNameIsRefusedWithTheRightOnes() {
    assertRefused(() -> learning().run(), "No label is named: set LABEL to one of customer, city");
    assertRefused(() -> learning().label("spent").run(), "There is no column spent: set LABEL");
    set("KEEP", "city, x");
    assertRefused(() -> learning().label("spend").withSettings().run(), "no column x: set KEEP");
  }
}
