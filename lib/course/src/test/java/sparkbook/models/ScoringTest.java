package sparkbook.models;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.FILE;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkbook.LocalSpark;

class ScoringTest {
  private final SparkSession spark = LocalSpark.session();
  @TempDir Path folder;
  private String input;

  @BeforeEach
  void nameAnInput(@TempDir Path elsewhere) throws IOException {
    input = Files.writeString(elsewhere.resolve("in.csv"), "a\n1\n").toString();
    System.setProperty("sparkbook.input", input);
  }

  @AfterEach
  void clear() {
    List.of("input", "output", "overwrite")
        .forEach(name -> System.clearProperty("sparkbook." + name));
  }

  @Test
  void aCsvIsOneFileInWhichFormulasStayText() throws IOException {
    scoringTo("out.csv").write(texts("=1+1", " @SUM(A1)", "-x", "+y", "\tz", "say \"a,b\"", "a=b"));
    assertThat(Files.readAllLines(folder.resolve("out.csv")))
        .containsExactly(
            "'=name,n",
            "'=1+1,-1",
            "' @SUM(A1),-1",
            "'-x,-1",
            "'+y,-1",
            "'\tz,-1",
            "\"say \"\"a,b\"\"\",-1",
            "a=b,-1");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }

  @Test
  void textThatIsAPlainNumberGetsNoApostrophe() throws IOException {
    scoringTo("out.csv").write(texts("-1", "+2.5e-3", "-1+1", "-"));
    assertThat(Files.readAllLines(folder.resolve("out.csv")))
        .containsExactly("'=name,n", "-1,-1", "+2.5e-3,-1", "'-1+1,-1", "'-,-1");
  }

  @Test
  void aParquetFileKeepsValuesAndOrder() {
    Dataset<Row> rows = Scoring.numbered(spark.range(0, 50, 1, 4).selectExpr("'=' || id AS text"));
    String written = scoringTo("new folder/out.PARQUET").write(rows);
    assertThat(folder.resolve("new folder/out.PARQUET")).isRegularFile();
    List<Row> read = spark.read().parquet(written).collectAsList();
    assertThat(read)
        .hasSize(50)
        .allMatch(row -> row.getString(1).equals("=" + (row.getLong(0) - 1)));
    assertThat(read).extracting(row -> row.getLong(0)).isSorted();
  }

  @Test
  void rowsAreNumberedAndWrittenInOrderWhateverTheirPartitions() throws IOException {
    spark.range(0, 60, 1, 3).write().parquet(folder + "/in");
    Dataset<Row> read = spark.read().parquet(folder + "/in");
    assertThat(read.javaRDD().getNumPartitions()).isGreaterThan(1);
    for (Dataset<Row> rows : List.of(read, read.orderBy(col("id").desc()), read.where("id < 0"))) {
      var expected = new ArrayList<>(List.of("row,id"));
      rows.collectAsList().forEach(row -> expected.add(expected.size() + "," + row.getLong(0)));
      Files.deleteIfExists(folder.resolve("out.csv"));
      scoringTo("out.csv").write(Scoring.numbered(rows));
      assertThat(Files.readAllLines(folder.resolve("out.csv"))).isEqualTo(expected);
    }
  }

  @Test
  void anEarlierOutputGoesOnlyWhenAskedAndWhenTheNewOneIsWhole() throws IOException {
    Scoring early = scoringTo("out.csv");
    Path file = Files.writeString(folder.resolve("out.csv"), "mine");
    assertThatThrownBy(() -> early.write(texts("a"))).hasMessageContaining("add OVERWRITE=yes");
    assertThatThrownBy(() -> scoringTo("out.csv")).hasMessageContaining("add OVERWRITE=yes");

    System.setProperty("sparkbook.overwrite", "yes");
    Dataset<Row> failing = spark.range(1).selectExpr("string(raise_error('broken')) AS a");
    assertThatThrownBy(() -> scoringTo("out.csv").write(failing)).hasStackTraceContaining("broken");
    assertThat(file).hasContent("mine");
    scoringTo("out.csv").write(texts("a"));
    assertThat(file).hasContent("'=name,n\na,-1");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }

  /** A storage with no replacing rename, whose renames to the output fail so many times. */
  public static final class Flaky extends RawLocalFileSystem {
    static final AtomicInteger FAILURES = new AtomicInteger();

    @Override
    public URI getUri() {
      return URI.create("flaky:///");
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      if (to.getName().equals("out.csv") && FAILURES.getAndDecrement() > 0) {
        throw new IOException("timed out");
      }
      return super.rename(from, to);
    }

    @Override
    public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
      // Hadoop's own reads the permissions through a file: URI.
      FileStatus own = super.getFileStatus(path);
      return new FileStatus(own.getLen(), own.isDirectory(), 1, 1 << 20, 0, own.getPath());
    }
  }

  @Test
  void aLastRenameThatThrowsLosesNoEarlierOutput() throws IOException {
    spark.sparkContext().hadoopConfiguration().set("fs.flaky.impl", Flaky.class.getName());
    Path file = Files.writeString(folder.resolve("out.csv"), "mine");
    var output = new OutputFile(spark, input, new org.apache.hadoop.fs.Path("flaky:" + file), true);
    Flaky.FAILURES.set(1);
    assertThatThrownBy(() -> output.write(texts("a"))).hasMessageContaining("timed out");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
    assertThat(file).hasContent("mine");

    Flaky.FAILURES.set(2);
    assertThatThrownBy(() -> output.write(texts("a"))).hasMessageContaining("is kept as");
    assertThat(folder.toFile().listFiles()).singleElement(FILE).hasContent("mine");
  }

  @Test
  void aWrongOutputIsRefusedBeforeAnyWork() throws IOException {
    assertThatThrownBy(() -> scoringTo("out.xlsx"))
        .hasMessageContaining("must end in .csv or .parquet");
    Files.createDirectory(folder.resolve("folder.csv"));
    assertThatThrownBy(() -> scoringTo("folder.csv")).hasMessageContaining("is a folder");
    Files.createSymbolicLink(folder.resolve("link.csv"), folder.resolve("away.csv"));
    assertThatThrownBy(() -> scoringTo("link.csv")).hasMessageContaining("add OVERWRITE=yes");
    System.setProperty("sparkbook.output", "");
    assertThatThrownBy(() -> Scoring.fromSettings(spark)).hasMessageContaining("setting OUTPUT");
  }

  @Test
  void eachRowStandsBesideItsAnswerWhateverThePartitions() {
    Dataset<Row> rows = Scoring.numbered(spark.range(10, 16, 1, 3).toDF().cache());
    Dataset<Row> answers = rows.filter("id IN (11, 14, 15)").select(col("row"), expr("-id AS a"));
    for (Dataset<Row> each :
        List.of(answers, answers.repartition(2), answers.sortWithinPartitions("a"))) {
      // As for a Parquet file, one task takes all the partitions.
      assertThat(Scoring.beside(rows, each).coalesce(1).collectAsList())
          .hasToString(
              "[[1,10,null], [2,11,-11], [3,12,null], [4,13,null], [5,14,-14], [6,15,-15]]");
    }
    Dataset<Row> strange = answers.withColumn("row", col("row").plus(9));
    assertThatThrownBy(() -> Scoring.beside(rows, strange).collectAsList())
        .hasStackTraceContaining("moves or repeats rows");
  }

  private Scoring scoringTo(String name) {
    System.setProperty("sparkbook.output", folder.resolve(name).toString());
    return Scoring.fromSettings(spark);
  }

  private Dataset<Row> texts(String... values) {
    List<Row> rows = List.of(values).stream().map(text -> RowFactory.create(text, -1)).toList();
    return spark.createDataFrame(rows, new StructType().add("=name", "string").add("n", "int"));
  }
}
