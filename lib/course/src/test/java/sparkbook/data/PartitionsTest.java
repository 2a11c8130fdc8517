package sparkbook.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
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
    return source
        .read(StructType.fromDDL(column + " INT"))
        .rows()
        .javaRDD()
        .map((Row row) -> row.getInt(0))
        .glom()
        .collect();
  }

  /** Spark's own scan takes these as it takes another number of cores. */
  private SparkSession otherMachine() {
    SparkSession session = spark.newSession();
    session.conf().set("spark.sql.leafNodeDefaultParallelism", 64);
    session.conf().set("spark.sql.files.maxPartitionBytes", 100_000);
    session.conf().set("spark.sql.shuffle.partitions", 17);
    return session;
  }

  @Test
  void aLargePlainFileSplitsAndKeepsItsOrder() {
    Path file = numbered("large.csv", 0, 20_000);
    var parts = partitions(at(Catalog.ADMISSIONS, file), "gre");
    assertThat(parts).hasSize(2);
    assertThat(parts.stream().flatMap(List::stream))
        .isEqualTo(IntStream.range(0, 20_000).boxed().toList());
    SparkSession other = otherMachine();
    assertThat(partitions(Catalog.ADMISSIONS.at(other, file.toString()), "gre")).isEqualTo(parts);
    assertThat(other.conf().get("spark.sql.files.maxPartitionBytes")).isEqualTo("100000");
  }

  @Test
  void smallFilesShareAPartitionInNameOrderAndTheFirstOfAnIdStays() {
    numbered("food/a.csv", 0, 1000);
    numbered("food/b.csv", 1000, 2000);
    numbered("food/c.csv", 2500, 3000);
    var expected =
        List.of(
            IntStream.range(0, 3000).boxed().toList(),
            IntStream.range(3000, 5500).boxed().toList());
    String folder = home.resolve("food").toString();
    assertThat(partitions(Catalog.FOOD.at(spark, folder), "id")).isEqualTo(expected);
    assertThat(partitions(Catalog.FOOD.at(otherMachine(), folder), "id")).isEqualTo(expected);
  }

  @Test
  void whatEachTaskCarriesDoesNotGrowWithTheNumberOfFiles() {
    numbered("one/a.csv", 0, 5);
    IntStream.range(0, 12).forEach(n -> numbered("many/" + n + ".csv", 5 * n, 5));
    assertThat(lineageBytes("many")).isCloseTo(lineageBytes("one"), withinPercentage(10));
  }

  private int lineageBytes(String folder) {
    var reading = at(Catalog.ADMISSIONS, home.resolve(folder)).read(StructType.fromDDL("gre INT"));
    var rows = reading.rows().javaRDD();
    assertThat(rows.getNumPartitions()).isEqualTo(1);
    return SerializationUtils.serialize(rows).length;
  }

  @Test
  void aReadingIsTwoSparkJobsHoweverManyFilesItHas() {
    IntStream.range(0, 40).forEach(n -> numbered("food/" + n + ".csv", 3 * n, 5));
    var context = spark.sparkContext();
    int before = context.dagScheduler().numTotalJobs();
    at(Catalog.FOOD, home.resolve("food")).read(StructType.fromDDL("id INT"));
    assertThat(context.dagScheduler().numTotalJobs() - before).isEqualTo(2);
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
