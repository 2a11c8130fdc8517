package sparkbook.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.lang3.RandomStringUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class PartitionsTest extends DataTestBase {
  private static final int ROW_BYTES = 1024;

  /** Rows of one size, numbered from {@code first}. */
  private Path numbered(String name, int first, int rows) {
    var text = new StringBuilder("A title\nid,gre,gpa,name,padding\n");
    for (int id = first; id < first + rows; id++) {
      String start = id + "," + id + ",3,x,";
      text.append(start).append("x".repeat(ROW_BYTES - 1 - start.length())).append('\n');
    }
    return write(name, text.toString());
  }

  private static List<List<Integer>> partitions(Source source, String column) {
    return partitions(source.read(StructType.fromDDL(column + " INT")).rows());
  }

  private static List<List<Integer>> partitions(Dataset<Row> rows) {
    return rows.javaRDD().map((Row row) -> row.<Number>getAs(0).intValue()).glom().collect();
  }

  /** Spark's own scan takes these as it takes another number of cores. */
  private SparkSession otherMachine() {
    SparkSession session = spark.newSession();
    session.conf().set("spark.sql.leafNodeDefaultParallelism", 64);
    session.conf().set("spark.sql.files.maxPartitionBytes", 100_000);
    session.conf().set("spark.sql.shuffle.partitions", 17);
    return session;
  }

  /** Its one quoted line break comes near its end. */
  @Test
  void aLargeFileKeepsItsRecordsAndTheirOrderOnAnyMachine() {
    var random = new Random(1);
    var text = new StringBuilder("id,note\n");
    for (int id = 0; id < 20_000; id++) {
      // Random letters, so that the copy is large too.
      String note = RandomStringUtils.random(ROW_BYTES, 0, 0, true, false, null, random);
      text.append(id).append(id == 19_990 ? ",\"a\nb\"" : "," + note).append('\n');
    }
    String file = write("large.csv", text.toString()).toString();
    var parts = partitions(Catalog.table(spark, file).read().rows());
    List<Integer> ids = IntStream.range(0, 20_000).boxed().toList();
    // 20 MB, in pieces of 4 MB.
    assertThat(parts).hasSize(5);
    assertThat(parts.stream().flatMap(List::stream)).isEqualTo(ids);
    SparkSession other = otherMachine();
    assertThat(partitions(Catalog.table(other, file).read().rows())).isEqualTo(parts);
    assertThat(other.conf().get("spark.sql.files.maxPartitionBytes")).isEqualTo("100000");
    Dataset<Row> plain = other.read().parquet(Catalog.table(other, file).path());
    assertThat(partitions(plain).stream().flatMap(List::stream)).isEqualTo(ids);
  }

  @Test
  void filesAreReadInNameOrderAndTheFirstOfAnIdStays() {
    numbered("food/a.csv", 0, 100);
    numbered("food/b.csv", 100, 200);
    numbered("food/c.csv", 250, 300);
    assertThat(partitions(at(Catalog.FOOD, home.resolve("food")), "id"))
        .containsExactly(IntStream.range(0, 550).boxed().toList());
  }

  @Test
  void aReadingIsAFewSparkJobsHoweverManyFilesItHas() {
    IntStream.range(0, 40).forEach(n -> numbered("many/" + (10 + n) + ".csv", 5 * n, 5));
    var scheduler = spark.sparkContext().dagScheduler();
    int before = scheduler.numTotalJobs();
    Reading reading =
        at(Catalog.ADMISSIONS, home.resolve("many")).read(StructType.fromDDL("gre INT"));
    // The survey, the copy, and the copy's schema.
    assertThat(scheduler.numTotalJobs() - before).isEqualTo(3);
    assertThat(partitions(reading.rows()))
        .containsExactly(IntStream.range(0, 200).boxed().toList());
  }

  @Test
  void whatACellHasCachedIsNotTakenForTheFile() {
    Path file = numbered("a.csv", 0, 5);
    assertThat(spark.read().text(file.toString()).cache().count()).isEqualTo(7);
    numbered("a.csv", 5, 5);
    assertThat(partitions(at(Catalog.ADMISSIONS, file), "gre"))
        .containsExactly(List.of(5, 6, 7, 8, 9));
    spark.catalog().clearCache();
  }
}
