package sparkbook.data;

import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forms in which people really keep these data sets. The files are made up. */
class KnownFormsTest extends DataTestBase {
  private static final Path FILES = Path.of("lib/course/src/test/resources/faults");

  private Source file(String name) {
    return at(
        Catalog.valueOf(name.split("-", -1)[0].toUpperCase(Locale.ROOT)), FILES.resolve(name));
  }

  private static String text(String name) throws IOException {
    return Files.readString(FILES.resolve(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
      admissions-numbered-header.csv > 6 > 0.0|540.0|2.73|1.0 > in the publisher's order
      admissions-write-table.tsv > 6 > 0.0|640.0|3.1|4.0 > a header of 4 columns
      bike-kaggle.csv > 6 > 793|2011-02-03|1|0|2|0|0|4|1|1|0.2|0.228|0.6|0.1045|0|10|10 > Kaggle
      housing-na.csv > 8 > 0.433|0.0|14.22 > rejected 2
      housing-price.csv > 6 > 8.29|28.8 > "Price" taken for medv
      libsvm-qid.txt > 6 > (3,[0,2],[0.5,0.6]) > Kept 6 rows, rejected 0
      libsvm-zero-based.txt > 6 > (3,[0,2],[0.3,0.3]) > LIBSVM text
      taxi-2010-no-charge.csv > 6 > |2.0|CSH|10.0| > Kept 6 rows, rejected 0
      taxi-partitioned > 6 > |1.5|CRD|10.0| > Kept 6 rows
      taxi-seaborn.csv > 6 > null|null|2019-03-13 02:07:09|2019-03-13 02:17:09|2|3|1|600|1.5|CSH|7.0|0.0|0.0|9.3|0.0 > "fare" taken for fare_amount
      taxi-total-row.csv > 6 > |2.0|CSH|10.0| > Left out 1 row: the record is a row of totals
      """)
  void givesItsRowsToTheReaderAndToTheLesson(String name, int rows, String first, String said) {
    Reading reading = file(name).read();
    assertThat(lines(reading.rows())).hasSize(rows).first().asString().contains(first);
    assertThat(reading.toString()).contains(said);
    assertThat(LessonCells.rows(spark, file(name))).hasSize(rows);
    assertThat(file(name).account()).contains(said);
  }

  @Test
  void paymentsComeFromShortWordsAndFromFolders() {
    assertThat(lines(file("taxi-2010-no-charge.csv").read().rows().select("payment_type")))
        .containsExactly("CSH", "CRD", "NOC", "CSH", "CRD", "CRD");
    Dataset<Row> trips = file("taxi-partitioned").read().rows();
    assertThat(lines(trips.select("payment_type")))
        .containsExactly("CRD", "CRD", "CRD", "CSH", "CSH", "CSH");
    trips
        .withColumn("vendor_id", lit(null).cast("string"))
        .write()
        .partitionBy("vendor_id", "rate_code", "payment_type")
        .parquet(home + "/parts");
    assertThat(
            lines(
                at(Catalog.TAXI, home.resolve("parts"))
                    .read()
                    .rows()
                    .select("vendor_id", "rate_code", "payment_type")
                    .distinct()))
        .containsExactlyInAnyOrder("null|Standard rate|CRD", "null|Standard rate|CSH");
  }

  @Test
  void aTableWithNoTargetIsRefused() throws IOException {
    assertRefused(
        file("housing-pandas-index-no-target.csv")::read, "13 unnamed columns", "no target");
    String bare = text("housing-pandas-index-no-target.csv").replaceFirst(".*\n", "");
    assertRefused(source(Catalog.HOUSING, bare)::path, "row numbers", "no target");
    assertRefused(
        source(Catalog.HOUSING, text("housing-price.csv").replace("Price", "ID"))::read,
        "no target");
    assertThat(
            source(Catalog.HOUSING, bare.replace("\n", ",24\n")).read().rows().first().getDouble(0))
        .isEqualTo(0.91);
    assertThat(
            source(Catalog.HOUSING, text("housing-price.csv").replace("Price", "Wert"))
                .read()
                .layout())
        .contains("\"Wert\" taken for medv");
  }

  @Test
  void daysAlonePointToTheHours() {
    assertRefused(file("bike-day.csv")::path, "no column for hr", "hour.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",0,1,2,3\n7,0,540,2.5,1\n3,1,680,3,2",
        "V1,V2,V3,V4\n0,540,2.5,1\n1,680,3,2",
        "_c0,_c1,_c2,_c3\n0,540,2.5,1\n1,680,3,2",
        "\"V1\" \"V2\" \"V3\" \"V4\"\n\"1\" 0 540 2.5 1\n\"2\" 1 680 3 2",
        "admit gre gpa rank\n1 0 540 2.5 1\n2 1 680 3 2"
      })
  void otherToolsHeadersAreNoRows(String text) {
    assertThat(lines(source(Catalog.ADMISSIONS, text)))
        .containsExactly("0.0|540.0|2.5|1.0", "1.0|680.0|3.0|2.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Total,,,6,12.0,,60.0,6.0,66.0", ",,,,,Grand total:,60,6,66", ",,,6,12,,60,6,66"})
  void aRowOfTotalsIsNoTrip(String last) throws IOException {
    Source source = source(Catalog.TAXI, text("taxi-total-row.csv").replaceFirst("Total.*", last));
    assertThat(
            source.read().rows().selectExpr("count(*)", "avg(fare_amount)").first().mkString(" "))
        .isEqualTo("6 10.0");
    assertThat(lines(source.readAll(StructType.fromDDL("fare_amount DOUBLE"))))
        .hasSize(7)
        .last()
        .asString()
        .contains("row of totals");
  }

  @Test
  void sumsWithNoLabelAreFoundByAddingUp() {
    String districts = "1,0,2,0,0.5,6,60,4,1,300,15,390,5,24\n".repeat(4);
    Source source =
        source(Catalog.HOUSING, districts + "4,0,8,0,2,24,240,16,4,1200,60,1560,20,96\n");
    assertThat(LessonCells.rows(spark, source)).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NIL", "nil", "N/A", "None"})
  void aPlaceholderIsNoNote(String word) {
    String text =
        "id,name,results,violations,facility_type\n1,%1$s,Pass,%1$s,%1$s\n2,B,Fail,%1$s soap,Bar\n"
            .formatted(word);
    assertThat(
            lines(
                source(Catalog.FOOD, text)
                    .read()
                    .rows()
                    .select("name", "violations", "facility_type")))
        .containsExactly(word + "|null|null", "B|" + word + " soap|Bar");
  }

  @ParameterizedTest
  @CsvSource({"0,x", "30000,x", "30000,'1,'"})
  void aHugeLineGetsTheSentenceAboutTheLimit(int pairsBefore, String piece) throws IOException {
    Path file = write("in.csv", "0,500,3.1,1\n1,600,3.2,2\n".repeat(pairsBefore));
    try (var out = Files.newBufferedWriter(file, java.nio.file.StandardOpenOption.APPEND)) {
      for (int i = 0; i < 40; i++) {
        out.write(piece.repeat((1 << 20) / piece.length()));
      }
    }
    assertRefused(
        at(Catalog.ADMISSIONS, file)::read,
        piece.equals("x") ? "limit of 1,000,000 characters" : "1,000 columns");
  }
}
