package sparkbook.data;

import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code source.path()} gives a lesson: the user's file, or a checked copy. */
class LessonFilesTest extends DataTestBase {
  private static final String APPLICANTS = "0,500,3.1,1\n1,600,3.2,2\n";
  private static final List<String> ROWS = List.of("0.0|500.0|3.1|1.0", "1.0|600.0|3.2|2.0");
  private static final String INSPECTIONS =
      """
      7,"A, B",,5,Bakery,Risk 3 (Low),1 A ST,CHICAGO,IL,60601,02/13/2020,Canvass,Fail,"A 2"" gap,
      flies",41.5,-87.25,"(41.5, -87.25)"
      8,C,,6,School,Risk 3 (Low),2 B ST,CHICAGO,IL,60602,02/14/2020,Canvass,Pass,,,,
      """;

  private List<String> rows(Source source) {
    return LessonCells.rows(spark, source);
  }

  private boolean isInPlace(Source source) {
    boolean inPlace = !source.path().contains("/build/imports/");
    assertThat(source.account()).contains(inPlace ? "where it lies" : "a checked copy");
    return inPlace;
  }

  static Stream<Arguments> clean() {
    return Stream.of(
        Arguments.of(Catalog.ADMISSIONS, APPLICANTS.replace("\n", "\r\n")),
        Arguments.of(Catalog.HOUSING, "0.5,18,2.3,0,.5,6.5,65,4,1,296,15,390,5,24\n"),
        Arguments.of(Catalog.IRIS, "5,3,1,0.5,Iris-setosa\n6,2,5,2,Iris-virginica\n\n"),
        Arguments.of(Catalog.LIBSVM, "# made up\n+1 2:0.5 7:3\n-1 1:-1e2\n"),
        Arguments.of(Catalog.BIKE, SavedForm.clean(Samples.BIKE)),
        Arguments.of(Catalog.FOOD, INSPECTIONS),
        Arguments.of(
            Catalog.HVAC,
            "Date,Time,TargetTemp,ActualTemp,System,SystemAge,BuildingID\r6/1/13,0:00:01,66,58,13,20,4\r6/21/13,10:00:01,60,68,3,2,1"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("clean")
  void aCleanFileIsReadWhereItLiesAndItsCopyGivesTheSameRows(Catalog set, String text) {
    Source source = source(set, text);
    assertThat(isInPlace(source)).isTrue();
    assertThat(home.resolve("build")).doesNotExist();
    Source wide =
        at(set, write("wide.csv", text.getBytes(java.nio.charset.StandardCharsets.UTF_16)));
    assertThat(isInPlace(wide)).isFalse();
    assertThat(rows(wide)).isNotEmpty().isEqualTo(rows(source));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,\"700\",3.5,2",
        "1, 700,3.5,2",
        "yes,700,3.5,2",
        "1,700,3.5,2,",
        "\n1,700,3.5,2",
        "1,NA,3,2\n1,700,3.5,2",
        "2,700,3,2\n1,700,3.5,2"
      })
  void oneOddLineFarPastTheHeadCallsForACopy(String last) {
    set("MAX_REJECTED", 1);
    Source source = source(Catalog.ADMISSIONS, APPLICANTS.repeat(12_000) + last + "\n");
    assertThat(isInPlace(source)).isFalse();
    assertThat(rows(source)).hasSize(24_001).endsWith("1.0|700.0|3.5|2.0");
  }

  @Test
  void whatPlainSparkWouldMisreadIsCopied() {
    for (String text :
        List.of(
            INSPECTIONS.replace(",Pass,", ",PASS,"),
            INSPECTIONS.replace("Pass,,", "Pass,NIL,"),
            INSPECTIONS.replace("\"\" gap", "\\\" gap"))) {
      Source source = source(Catalog.FOOD, text);
      assertThat(isInPlace(source)).as(text).isFalse();
      assertThat(rows(source))
          .containsExactly(
              "7|A, B|Bakery|Risk 3 (Low)|02/13/2020|Fail|A 2\" gap,\nflies|41.5",
              "8|C|School|Risk 3 (Low)|02/14/2020|Pass|null|null");
    }
    Source reordered =
        source(
            Catalog.BIKE,
            SavedForm.clean(Samples.BIKE).replace("casual,registered", "registered,casual"));
    assertThat(rows(reordered).get(0)).endsWith("|400|20|420");
    set("DECIMAL", "comma");
    assertThat(rows(source(Catalog.ADMISSIONS, "0,1.500,3,1\n1,600,3,2\n")).get(0))
        .isEqualTo("0.0|1500.0|3.0|1.0");
  }

  @Test
  void aCopyIsMadeOnceAndAgainForAChangedFileOrSetting() throws IOException {
    Path file = write("in.csv", "admit,gre,gpa,rank\n1,high,3,2\n" + APPLICANTS.repeat(20));
    String text = Files.readString(file);
    set("MAX_REJECTED", 5);
    Source source = at(Catalog.ADMISSIONS, file);
    String first = source.path();
    int jobs = spark.sparkContext().dagScheduler().numTotalJobs();
    assertThat(at(Catalog.ADMISSIONS, file).path()).isEqualTo(first);
    assertThat(at(Catalog.ADMISSIONS, file).account())
        .contains("Kept 40 rows, rejected 1.", "\"high\" (in.csv, line 2)");
    assertThat(spark.sparkContext().dagScheduler().numTotalJobs()).isEqualTo(jobs);
    assertThat(file).hasContent(text);

    FileTime written = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.writeString(file, text.replace("high", "0700")), written);
    assertThat(rows(source)).hasSize(41);
    Files.writeString(file, text);
    assertThat(rows(source)).hasSize(40);
    set("MAX_REJECTED", 1);
    assertRefused(source::path, "MAX_REJECTED");
  }

  @Test
  void whatAKillLeavesIsNeverRead() throws IOException {
    Path file = write("in.csv", APPLICANTS.replace(',', ';'));
    Path copy = Path.of(URI.create(at(Catalog.ADMISSIONS, file).path()));
    Files.delete(copy.resolve("_account.json"));
    write("build/imports/_unfinished-00000000/rows/part-0.csv", "0,1");
    Source again = at(Catalog.ADMISSIONS, file);
    assertThat(again.path()).doesNotEndWith(copy.getFileName().toString());
    assertThat(rows(again)).isEqualTo(ROWS);
  }

  @Test
  void severalMayImportAtOnce() {
    Path file = write("in.csv", APPLICANTS.replace(',', ';'));
    var running =
        IntStream.range(0, 4)
            .mapToObj(
                n ->
                    java.util.concurrent.CompletableFuture.supplyAsync(
                        () -> rows(at(Catalog.ADMISSIONS, file)), task -> new Thread(task).start()))
            .toList();
    running.forEach(rows -> assertThat(rows.join()).isEqualTo(ROWS));
    assertThat(home.resolve("build/imports").toFile().list()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "a,b", "[a]{b,c}*?", "100% %20#", "a\\b", "a'\"$=é", "a:b"})
  void anyFolderWillDoForTheDataAndForCopies(String name) {
    assertThat(rows(at(Catalog.ADMISSIONS, write(name + "/in.csv", APPLICANTS)))).isEqualTo(ROWS);
    set("IMPORTS", home.resolve(name).resolve("copies"));
    Source copied = at(Catalog.TAXI, write(name + "/trips.csv", SavedForm.clean(Samples.TAXI)));
    if (name.contains(":")) {
      assertRefused(copied::path, "colon", "IMPORTS");
    } else {
      assertThat(rows(copied)).isEqualTo(Samples.TAXI.lessonRows());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"BIGINT", "DOUBLE"})
  void theCommissionsParquetIsReadWhereItLies(String whole) {
    var trips =
        spark.sql(
            """
        SELECT int(id + 1) VendorID, timestamp_ntz'2025-03-09 02:30:00' tpep_pickup_datetime,
          timestamp_ntz'2025-03-09 02:40:00' tpep_dropoff_datetime, cast(1 AS %1$s) passenger_count, 2D trip_distance,
          cast(99 AS %1$s) RatecodeID, id + 1 payment_type, 9D fare_amount, double(id) tip_amount, 1D extra FROM range(0, 2, 1, 2)"""
                .formatted(whole));
    trips.write().parquet(home + "/trips, 2025/a");
    write("trips, 2025/README.txt", "Not Parquet");
    Source source = at(Catalog.TAXI, home.resolve("trips, 2025"));
    assertThat(isInPlace(source)).isTrue();
    assertThat(rows(source))
        .hasSize(2)
        .contains("2|2025-03-09 02:30:00|2025-03-09 02:40:00|1|2.0|99|2|9.0|1.0");

    trips.withColumn("fare_amount", lit(Double.NaN)).write().parquet(home + "/trips, 2025/b");
    Source withNan = at(Catalog.TAXI, home.resolve("trips, 2025"));
    assertThat(isInPlace(withNan)).isFalse();
    assertThat(rows(withNan))
        .hasSize(4)
        .contains("2|2025-03-09 02:30:00|2025-03-09 02:40:00|1|2.0|null|2|null|1.0");
  }

  @Test
  void aCodeWithNoNumberGetsOneAndTheAccountSaysSo() {
    Source source =
        source(
            Catalog.TAXI, SavedForm.clean(Samples.TAXI).replace("CMT", "DDS").replace("VTS", "7"));
    assertThat(rows(source))
        .extracting(row -> row.substring(0, row.indexOf('|')))
        .containsExactly("101", "7");
    assertThat(source.account()).contains("In vendor_id, the copy has 101 for \"DDS\".");
  }
}
