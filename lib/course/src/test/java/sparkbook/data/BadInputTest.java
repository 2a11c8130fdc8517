package sparkbook.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest extends DataTestBase {
  private static final String HEADER = "admit,gre,gpa,rank\n";
  private static final String GOOD = "0,500,3.1,1\n1,600,3.2,2\n";
  private static final String BAD =
      "1,high,3.2,2\n1,600\n1,600,3,2,9\n2,600,3.2,2\n1,,3.2,2\n1,low,3,2\n";

  static Stream<Arguments> unusable() {
    return Stream.of(
        Arguments.of("is empty", ""),
        Arguments.of("is empty", " \n\n"),
        Arguments.of("has no rows", HEADER),
        Arguments.of("has no column for gpa, rank", "admit,gre\n1,500\n"),
        Arguments.of("more than one column named \"gre\"", "admit,GRE,Gre,gpa,rank\n1,1,2,3,4\n"),
        Arguments.of("has no column for admit", "a,b,c,d\n" + GOOD),
        Arguments.of("is not admissions data", "1,2,3\n4,5,6\n"),
        Arguments.of("web page", "\n<!DOCTYPE html><html>"),
        Arguments.of("damaged", "PK\3\4....xl/workbook.xml"),
        Arguments.of("spreadsheet", "\320\317\021\340...."),
        Arguments.of("ARFF", "% Made up\n@relation a\n@attribute gre real\n"),
        Arguments.of("gzip", "\037\213\010"),
        Arguments.of("damaged or incomplete", "PAR1 and no more"),
        Arguments.of(
            "damaged or incomplete", "[{\"admit\":1,\"gre\":1,\"gpa\":1,\"rank\":1},{\"admit\":"),
        Arguments.of("classes [admit = 0] alone", "0,500,3.1,1\n0,600,3.2,2\n"),
        Arguments.of("5 of 6 rows that cannot be read", HEADER + BAD),
        Arguments.of("not closed", HEADER + GOOD + "1,\"600,3.2,2\n" + GOOD),
        Arguments.of("not closed", "admit,gre,gpa,rank,note\n0,1,1,1,a\n1,1,1,1,\"b\n0,1,1,1,c\n"),
        Arguments.of("not closed", HEADER + "1,\"6\n\",3,2\n1,\"600\" x,3.2,2\n" + GOOD),
        Arguments.of("not closed", HEADER + "1,\"600,3.2,2\n" + GOOD + "1,\"600\",3.2,2\n"),
        Arguments.of("quote in line 2", HEADER + "1,\"600,3.2,2\n" + GOOD.repeat(50_000)));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("unusable")
  void anUnusableFileGetsOneSentence(String words, String content) {
    assertRefused(
        at(Catalog.ADMISSIONS, write("in.csv", content.getBytes(ISO_8859_1)))::read,
        "in.csv",
        words);
  }

  @Test
  void aGzipThatIsCutShortIsRefused() throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(zipped)) {
      gzip.write(GOOD.repeat(30_000).getBytes(UTF_8));
    }
    byte[] cut = Arrays.copyOf(zipped.toByteArray(), zipped.size() * 3 / 4);
    assertRefused(at(Catalog.ADMISSIONS, write("in.csv.gz", cut))::read, "incomplete");
  }

  @Test
  void rejectedRowsAreCountedWithReasonsAndExamples() {
    set("MAX_REJECTED", 5);
    Reading reading = source(Catalog.ADMISSIONS, HEADER + BAD + GOOD.repeat(57)).read();
    assertThat(reading.kept()).isEqualTo(114).isEqualTo(reading.rows().count());
    assertThat(reading.rejected()).isEqualTo(6);
    assertThat(reading.rejections())
        .containsExactly(
            new Rejection(
                "gre is not a number",
                2,
                List.of("\"high\" (input.csv, line 2)", "\"low\" (input.csv, line 7)")),
            new Rejection(
                "the record has fewer than 4 cells", 1, List.of("\"1,600\" (input.csv, line 3)")),
            new Rejection(
                "the record has more than 4 cells",
                1,
                List.of("\"1,600,3,2,9\" (input.csv, line 4)")),
            new Rejection("admit is not 0 or 1", 1, List.of("\"2\" (input.csv, line 5)")),
            new Rejection("gre is empty", 1, List.of("input.csv, line 6")));
  }

  @Test
  void readingStopsPastTheStatedShare() {
    Source source = source(Catalog.ADMISSIONS, HEADER + BAD + "1\n" + GOOD.repeat(56));
    assertRefused(source::read, "6 of 119 rows", "MAX_REJECTED=6", "\"high\" (input.csv, line 2)");
    set("MAX_REJECTED", 5);
    assertRefused(source::read, "MAX_REJECTED=6");
    set("MAX_REJECTED", "10%");
    assertThat(source.read().kept()).isEqualTo(112);
  }

  @Test
  void scoringGetsEveryRecordInOrderWithItsProblem() {
    Source source = source(Catalog.ADMISSIONS, "gpa,gre\n3.5,high\n3,500\n2\n3,500\n2.5,1.5\n");
    assertThat(lines(source.readAll(StructType.fromDDL("gre INT, gpa DOUBLE"))))
        .containsExactly(
            "null|3.5|gre is not a number: \"high\"",
            "500|3.0|null",
            "null|null|the record has fewer than 2 cells: \"2\"",
            "500|3.0|null",
            "null|2.5|gre is not a whole number: \"1.5\"");
  }

  @Test
  void tripsWithNoPaymentTypesAreToldSo() {
    String text = SavedForm.clean(Samples.TAXI).replace("Credit card", "").replace("Cash", "");
    assertRefused(source(Catalog.TAXI, text)::read, "no payment_type in any of its 2 rows");
  }

  @Test
  void anEmptyTaxiCellIsKeptAndCountedUnlessTheSchemaForbidsIt() {
    Source source = source(Catalog.TAXI, SavedForm.clean(Samples.TAXI));
    assertThat(source.read().toString()).contains("Kept 2 rows", "null: passenger_count 1.");
    Reading strict = source.read(StructType.fromDDL("passenger_count INT NOT NULL"));
    assertThat(lines(strict.rows())).containsExactly("1");
    assertThat(strict.toString()).contains("Rejected 1 row: passenger_count is empty");
  }
}
