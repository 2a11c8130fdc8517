package sparkbook.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.classification.DecisionTreeClassifier;
import org.apache.spark.ml.feature.RFormula;
import org.apache.spark.ml.feature.SQLTransformer;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkbook.data.Catalog;
import sparkbook.data.DataTestBase;
import sparkbook.evaluation.Report;

/** Scoring with small made-up models, as a cell would save them. */
class ScoredTest extends DataTestBase {
  private Report report;

  private static SQLTransformer sql(String statement) {
    return new SQLTransformer().setStatement(statement);
  }

  private static Note ofTable(String inputs, String label) {
    return Note.ofTable("Made up.", StructType.fromDDL(inputs), label);
  }

  private void save(Note note, Dataset<Row> rows, PipelineStage... stages) {
    set("MODELS", home.resolve("models"));
    ModelStore.open(spark).save("mine", new Pipeline().setStages(stages).fit(rows), note);
  }

  private Scoring scoring(String text) {
    set("OVERWRITE", "yes");
    return Scoring.of(spark, write("in.csv", text).toString(), home + "/out.csv").model("mine");
  }

  private List<String> score(String text) throws IOException {
    report = scoring(text).run();
    return Files.readAllLines(home.resolve("out.csv"));
  }

  private void saveSizes(PipelineStage... stages) {
    save(ofTable("size DOUBLE", "price"), spark.sql("SELECT 1D AS size"), stages);
  }

  @ParameterizedTest
  @ValueSource(strings = {"skip", "error", "keep"})
  void aRowThatAStageCannotTakeKeepsItsPlace(String invalid) throws IOException {
    var assembler =
        new VectorAssembler().setInputCols(new String[] {"size"}).setOutputCol("features");
    saveSizes(
        assembler.setHandleInvalid(invalid),
        sql("SELECT *, nvl(2 * size, double('NaN')) AS prediction FROM __THIS__"));
    assertThat(score("id,size\na,1\nb,\nc,seven\nd,4\n"))
        .containsExactly(
            "row,id,size,problem,prediction",
            "1,a,1,,2.0",
            "2,b,,the model gives no single answer for this row,",
            "3,c,seven,size is not a number,",
            "4,d,4,,8.0");
    assertThat(report.toString()).contains("for this row | 1\n", "size is not a number | 1\n");
    assertThat(report.figures())
        .containsEntry("score.rows", 4.0)
        .containsEntry("score.predicted_rows", 2.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 2 * size AS prediction FROM __THIS__ WHERE size != 2",
        "SELECT *, 2 * size AS prediction FROM __THIS__ WHERE size != 2 ORDER BY size DESC",
        "SELECT DISTINCT 2 * size AS prediction FROM __THIS__ WHERE size != 2",
        "SELECT *, explode(array_repeat(2 * size, if(size = 2, 2, 1))) AS prediction FROM __THIS__"
      })
  void eachRecordHasOneRowWhateverThePipelineDoes(String statement) throws IOException {
    saveSizes(sql(statement));
    assertThat(score("id,size\na,1\nb,2\nc,3\nd,1\n"))
        .endsWith(
            "1,a,1,,2.0",
            "2,b,2,the model gives no single answer for this row,",
            "3,c,3,,6.0",
            "4,d,1,,2.0")
        .hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"indexer", "formula", "note", "neither"})
  void aClassifierFromACellGivesItsClassesProbabilitiesAndScore(String namedBy) throws IOException {
    var rows = spark.range(30).selectExpr("double(id) AS size", "if(id > 19, 'Yes', 'No') AS left");
    var coder = new StringIndexer().setInputCol("left").setOutputCol("label");
    var assembler =
        new VectorAssembler().setInputCols(new String[] {"size"}).setOutputCol("features");
    Note note = ofTable("size DOUBLE", "left").figure("auc", 1);
    if (namedBy.equals("indexer")) {
      save(note, rows, coder, assembler, new DecisionTreeClassifier());
    } else if (namedBy.equals("formula")) {
      save(note, rows, new RFormula().setFormula("left ~ size"), new DecisionTreeClassifier());
    } else {
      note =
          namedBy.equals("note")
              ? note.parameter("class 0", "No").parameter("class 1", "Yes")
              : note;
      save(note, coder.fit(rows).transform(rows), assembler, new DecisionTreeClassifier());
    }
    List<String> lines = score("size,left\n3,No\n25,yes\n26,No\n4,\n");
    assertThat(report.figures()).containsEntry("score.accuracy", 2.0 / 3);
    assertThat(report.toString()).contains("auc is 0.75 now");
    if (namedBy.equals("neither")) {
      assertThat(lines)
          .startsWith(
              "row,size,left,problem,prediction,probability_0,probability_1",
              "1,3,No,,0.0,1.0,0.0");
      assertThat(report.toString()).contains("knows its classes only by number");
    } else {
      assertThat(lines)
          .startsWith(
              "row,size,left,problem,prediction,probability_No,probability_Yes",
              "1,3,No,,No,1.0,0.0",
              "2,25,yes,,Yes,0.0,1.0");
    }
  }

  @Test
  void aDescribedInputIsRespeltMarkedOrRefused() throws IOException {
    var rows =
        spark
            .range(300)
            .selectExpr(
                "double(id % 50) AS size",
                "double(id % 2) AS member", "if(id < 99, 'New York', 'NA') AS city");
    Note note = Note.ofTable("Made up.", rows.schema(), "price").describing(rows);
    save(
        note,
        rows,
        sql("SELECT *, size + member + nvl(length(city), 0) AS prediction FROM __THIS__"));
    assertThat(score("size,member,city\n1,yes,new  york\n900,0,Rome\nNA,1,NA\n2,FALSE,N/A\n"))
        .containsExactly(
            "row,size,member,city,problem,prediction,unusual",
            "1,1,yes,new  york,,10.0,",
            "2,900,0,Rome,,904.0,size; city",
            "3,NA,1,NA,the model gives no single answer for this row,,",
            "4,2,FALSE,N/A,,2.0,");
    assertThat(report.toString()).contains("size | 1 | 900 | 0 to 49", "city | 1 | \"Rome\"");

    Files.delete(home.resolve("out.csv"));
    String unlike = "size,member,city\n" + "900,1,Rome\n".repeat(3);
    assertRefused(
        () -> score(unlike),
        "size has 900, where training had 0 to 49",
        "city has \"Rome\"",
        "ALLOW_UNLIKE=yes");
    assertThat(home.resolve("out.csv")).doesNotExist();
    set("ALLOW_UNLIKE", "yes");
    assertThat(score(unlike)).contains("3,900,1,Rome,,905.0,size; city");
  }

  @Test
  void aNestedValueIsTheTextThatSparkMakesOfIt() {
    var rows = spark.range(60).selectExpr("array(id % 2) AS tags");
    rows.write().parquet(home + "/in");
    save(
        ofTable("tags STRING", "price").describing(rows),
        rows,
        sql("SELECT *, length(string(tags)) AS prediction FROM __THIS__"));
    Report scored = Scoring.of(spark, home + "/in", home + "/out.csv").model("mine").run();
    assertThat(scored.figures()).containsEntry("score.unusual_cells", 0.0);
  }

  @Test
  void aFileNeedsRowsAndOneColumnOfEachName() throws IOException {
    saveSizes(sql("SELECT *, size AS prediction FROM __THIS__"));
    assertRefused(() -> score("id,size\n"), "has no rows");
    assertRefused(() -> score("size,size\n1,2\n"), "has two columns \"size\"");
    assertRefused(() -> score("Size,SIZE\n1,2\n"), "has two columns \"size\"");
    assertRefused(() -> score("id,weight\na,2\n"), "has no column \"size\"");
    assertThat(home.resolve("out.csv")).doesNotExist();
    assertThat(score("Size,size\n1,2\n")).endsWith("1,1,2,,2.0");
  }

  @Test
  void aTableIsReadByItsOwnConventionsAndItsDriftIsFound() throws IOException {
    Note note =
        ofTable("`a.b` DOUBLE", "Big")
            .figure("accuracy", 1)
            .parameter("class 0", "false")
            .parameter("class 1", "true");
    save(
        note,
        spark.sql("SELECT 1D AS `a.b`"),
        sql("SELECT struct(*) AS given FROM __THIS__"),
        sql("SELECT given, string(nvl(given['a.b'], 0) > 2) AS prediction FROM __THIS__"));
    assertThat(
            score(
                "Row;A.B;big\n=1;2,5;TRUE\nb;;false\nc;seven;true\n"
                    + "d;1,5;yes\nd;1,5;false\n".repeat(150)))
        .startsWith(
            "row,input_Row,A.B,big,problem,prediction",
            "1,'=1,\"2,5\",TRUE,,true",
            "2,b,,false,,false",
            "3,c,seven,true,A.B is not a number,");
    assertThat(report.figures())
        .containsEntry("score.accuracy", 152.0 / 302)
        .containsEntry("score.drifting_scores", 1.0);
  }

  @Test
  void onlyTripsLikeTheTestRowsCanShowDrift() throws IOException {
    Note note =
        Note.of(Catalog.TAXI.locate(spark), StructType.fromDDL("fare_amount DOUBLE"), "tip_amount")
            .figure("rmse", 1)
            .parameter("filter", "trip_distance > 0")
            .parameter("label filter", "payment_type = 'CRD'");
    save(
        note,
        spark.sql("SELECT 1D AS fare_amount"),
        sql("SELECT *, fare_amount / 5 AS prediction FROM __THIS__"));
    String trips =
        "10,1,1,1\n10,3,1,1\n".repeat(150) + "10,12,0,1\n".repeat(100) + "10,0,1,2\n".repeat(50);
    assertThat(
            score(
                "fare_amount,tip_amount,trip_distance,payment_type\n5,much,1,1\n,1,1,1\n" + trips))
        .startsWith("row,fare_amount,problem,prediction", "1,5.0,,1.0", "2,,fare_amount is empty,");
    assertThat(report.figures())
        .containsEntry("score.labelled_rows", 400.0)
        .containsEntry("score.compared_rows", 300.0)
        .containsEntry("score.rmse", Math.sqrt(25.75))
        .containsEntry("score.drifting_scores", 0.0);
  }

  @Test
  void theSavedModelsAreATableOfTheirScores() {
    var rows = spark.sql("SELECT 1D AS size");
    save(ofTable("size DOUBLE", "price").figure("rmse", 2), rows);
    save(
        ofTable("size DOUBLE", "left")
            .figure("auc", 0.5)
            .figure(Note.SHARE + "a", 1)
            .parameter("model", "line"),
        rows);
    var table = ModelStore.open(spark).table().drop("version", "saved");
    assertThat(table.columns()).containsExactly("name", "label", "model", "auc", "rmse");
    assertThat(table.collectAsList())
        .hasToString("[[mine,left,line,0.5,null], [mine,price,null,null,2.0]]");
  }
}
