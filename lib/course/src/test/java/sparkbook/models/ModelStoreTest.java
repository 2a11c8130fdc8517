package sparkbook.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.regression.DecisionTreeRegressor;
import org.apache.spark.mllib.util.Saveable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkbook.LocalSpark;

class ModelStoreTest {
  /** A note as format 1 writes it. This text must never change. */
  private static final String FORMAT_1 =
      """
      {"format": 1, "name": "old", "savedAt": "2026-12-20T02:04:39Z", "sparkVersion": "4.3.0",
       "modelClass": "org.apache.spark.ml.PipelineModel", "dataSet": "taxi", "data": "Some trips.",
       "inputs": {"type": "struct", "fields": [
         {"name": "fare_amount", "type": "double", "nullable": true, "metadata": {}}]},
       "label": "tipped", "parameters": {"maxIter": "10"}, "figures": {"auc": 0.75}}
      """;

  private final SparkSession spark = LocalSpark.session();
  private final Note note =
      new Note(
          null,
          "taxi",
          "Made up.",
          StructType.fromDDL("kind STRING, x DOUBLE"),
          "label",
          Map.of(),
          Map.of());
  private Path root;
  private ModelStore models;

  @BeforeEach
  void openStore(@TempDir Path folder) {
    root = folder.resolve("my models");
    System.setProperty("sparkbook.models", root.toString());
    models = ModelStore.open(spark);
  }

  @AfterEach
  void clear() {
    System.clearProperty("sparkbook.models");
  }

  @Test
  void plainSparkLoadsAModelThatPredictsTheSame() {
    Dataset<Row> rows =
        spark.range(30).selectExpr("string(id % 3) AS kind", "id / 7 AS x", "sin(id) AS label");
    PipelineModel fitted =
        pipelineOf(
            rows,
            new StringIndexer().setInputCol("kind").setOutputCol("code").setHandleInvalid("keep"),
            new VectorAssembler().setInputCols(new String[] {"code", "x"}).setOutputCol("features"),
            new DecisionTreeRegressor().setMaxDepth(3));
    models.save("tree", fitted, note.figure("r2", 0.5));

    SavedModel found = ModelStore.open(spark).find("tree");
    Dataset<Row> unseen = spark.range(40).selectExpr("string(id % 4) AS kind", "id / 9 AS x");
    assertThat(PipelineModel.load(found.path()).transform(unseen).collectAsList())
        .hasSize(40)
        .isEqualTo(fitted.transform(unseen).collectAsList());
    assertThat(found.note().parameters()).containsExactly(Map.entry("maxDepth", "3"));
    assertThat(found.note().figures()).containsExactly(Map.entry("r2", 0.5));
    assertThat(found.note().inputs()).isEqualTo(note.inputs());
    assertThat(found.sparkVersion()).isEqualTo(spark.version());
  }

  @Test
  void aRepeatIsSavedOnlyIfTheStoreAllowsItOrNoScoreTellsThatItIsOne() {
    PipelineModel fitted = pipelineOf(spark.range(1).toDF());
    ModelStore once = models.withoutRepeats();
    String first = once.save("m", fitted, note.figure("r2", 0.3)).path();
    assertThat(once.save("m", fitted, note.figure("r2", 0.1 + 0.2)).path()).isEqualTo(first);
    assertThat(models.list()).hasSize(1);
    models.save("m", fitted, note.figure("r2", 0.3));
    once.save("m", fitted, note.figure("r2", 0.300001));
    once.save("m", fitted, note.figure("r2", 0.300001).parameter("depth", 2));
    once.save("m", fitted, note);
    once.save("m", fitted, note);
    assertThat(models.list()).hasSize(6);
  }

  @Test
  void aNameMeansTheNewestAndAPathMeansItself() throws IOException {
    writeNote("old/9999-00000000", FORMAT_1);
    SavedModel newer = models.save("old", pipelineOf(spark.range(1).toDF()), note);
    assertThat(newer.path()).contains("/10000-");
    assertThat(models.find("old").path()).isEqualTo(newer.path());
    assertThat(models.find(root + "/old/9999-00000000").note().data()).isEqualTo("Some trips.");
    assertThat(models.list())
        .extracting(model -> model.note().data())
        .containsExactly("Made up.", "Some trips.");
  }

  @Test
  void aFailedSaveLeavesNothing() throws IOException {
    Saveable failing =
        (SparkContext context, String path) -> {
          throw new IllegalStateException("disk full");
        };
    PipelineModel steps = pipelineOf(spark.range(1).toDF());
    assertThatThrownBy(() -> models.save("half", steps, failing, note)).hasMessage("disk full");
    assertThat(root.resolve("half")).isEmptyDirectory();
    Files.createDirectories(root.resolve("half/0007-00000000/metadata"));
    assertThat(models.list()).isEmpty();
  }

  @Test
  void readsFormatOne() throws IOException {
    writeNote("old/0001-00000000", FORMAT_1);
    SavedModel old = models.find("old");
    assertThat(old.savedAt()).isEqualTo(Instant.parse("2026-12-20T02:04:39Z"));
    assertThat(old.modelClass()).isEqualTo(PipelineModel.class.getName());
    assertThat(old.note().dataSet()).isEqualTo("taxi");
    assertThat(old.note().inputs()).isEqualTo(StructType.fromDDL("fare_amount DOUBLE"));
    assertThat(old.note().label()).isEqualTo("tipped");
    assertThat(old.note().parameters()).isEqualTo(Map.of("maxIter", "10"));
    assertThat(old.note().figures()).isEqualTo(Map.of("auc", 0.75));
  }

  @Test
  void eachFaultIsNamed() throws IOException {
    assertThatThrownBy(() -> models.find("old"))
        .hasMessageContaining("run the notebook 05-taxi-tips");
    writeNote("old/0001-00000000", FORMAT_1);
    assertThatThrownBy(() -> models.find("olf"))
        .hasMessageContaining("no model named 'olf', only old");
    assertThatThrownBy(() -> models.find(root + "/nowhere"))
        .hasMessageContaining("no saved model at");
    assertThatThrownBy(() -> models.find("/a[1]/b")).hasMessageContaining("Spark cannot load");
    writeNote("old/0002-00000000", FORMAT_1.replace("\"format\": 1", "\"format\": 2"));
    assertThatThrownBy(() -> models.find("old")).hasMessageContaining("needs a newer Sparkbook");
    writeNote("old/0003-00000000", "{\"format\": 1}");
    assertThatThrownBy(() -> models.find("old")).hasMessageContaining("is damaged");
    PipelineModel steps = pipelineOf(spark.range(1).toDF());
    assertThatThrownBy(() -> models.save("../out", steps, note))
        .hasMessageContaining("cannot name a model");
  }

  private void writeNote(String folder, String json) throws IOException {
    Files.writeString(Files.createDirectories(root.resolve(folder)).resolve(NoteFormat.FILE), json);
  }

  private static PipelineModel pipelineOf(Dataset<Row> rows, PipelineStage... stages) {
    return new Pipeline().setStages(stages).fit(rows);
  }
}
