package sparkbook.data.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparkbook.data.DataTestBase.assertRefused;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up tables in the forms that people publish. Many are control.csv, saved in another way. */
class PublishedFormsTest {
  private static Parsed read(String name, String settings) {
    Path file = Path.of("lib/course/src/test/resources/faults/tables", name);
    return Parsed.of(file, settings == null ? new String[0] : settings.split(" "));
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          born.csv > > name string|born date > 4 > Ann|1955-03-14 > Di|1990-12-25
          censored.csv > MAX_REJECTED=5 > id long|level double > 100 > 1|3.5 > 100|null
          cp1250.csv > ENCODING=windows-1250 > city string|n long > 4 > Łódź|1 > Brno|4
          damaged-lines.csv > MAX_REJECTED=5 > id long|name string|fee double > 96 > 1|Ann|1.5 >
          first-unknown.csv > HEADER=1 MAX_REJECTED=5 > name string|age long|score long > 41 > Ann|null|null >
          first-unknown.csv > HEADER=1-2 > name string|age long|score long > 40 > P0|20|50 >
          footer-two-columns.csv > > Stichtag date|Anzahl long > 10 > 2010-12-31|5000 > 2019-12-31|5117
          long-name.csv > > shop string|staff long|sales long > 4 > High Street|31|90 > Harbour|52|32
          namibia.csv > > country string|n long > 4 > ZA|1 > NA|4
          offsets.csv > > event string|at timestamp > 3 > first|2024-10-27 02:30:00+02:00 > third|2024-10-27 01:20:00Z
          phones.csv > > name string|phone string > 3 > a|+4915112345678 > c|+12025550123
          semicolons-in-quotes.csv > > id string|tag string|secs long|approve string|reject string > 3 > A1|batch:7;form:9;|31|null|null >
          short-header.csv > HEADER=1 > year long|month long|level double|column_4 long > 3 > 2001|1|370.5|-1 >
          stacked.csv > HEADER=8 > who string|city string|days long|cost long > 2 > Ada|Oslo|2|300 > Bo|Rome|3|450
          stacked.csv > FOOTER=7 > who string|minutes long > 3 > Ada|30 > Cy|20
          stray-quote.csv > QUOTES=none > id long|item string|n long > 5 > 1|"5 inch nail|2 > 5|nut|6
          three-header-rows.csv > HEADER=1-3 > StartDate timestamp|Duration long|Q1 string > 3 > 2024-03-01 10:00:00|30|bad >
          title-with-commas.csv > > wave double|signal double > 3 > 400|98.1 > 398|98.12
          total-de.csv > > Land string|Personen long|Quote double > 4 > Nord|1000|4.5 > West|4000|3.5
          total-is-a-name.csv > > product string|price double|stock long > 5 > Bright Max|3.5|90 > Herbal|3.1|40
          total-with-rate.csv > > region string|voters long|valid long|turnout double > 4 > North|1000|400|40 > West|4000|1200|30
          two-header-rows.csv > HEADER=1-2 > RespondentID long|Do you cycle? string|Rate these long|column_4 long|Age string > 3 > 101|Yes|4|5|18-29 >
          unnamed-columns.csv > > kind string|message string|column_3 string > 400 > b|note 1|null >
          year-header-descending.csv > > Country string|2021 long|2020 long|2019 long > 3 > Aland|500|510|520 >
          year-header-trailing-comma.csv > > Country string|2019 long|2020 long > 3 > Aland|500|510 >
          """)
  void givesItsRows(
      String name, String settings, String types, int rows, String first, String last) {
    Parsed table = read(name, settings);
    assertThat(table.types()).isEqualTo(types);
    assertThat(table.lines()).hasSize(rows).startsWith(first);
    if (last != null) {
      assertThat(table.lines()).endsWith(last);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          censored.csv          | ">1000" (censored.csv, line | MAX_REJECTED=4
          censored.csv          | level is not a number       | TYPES=level=string
          cp1250.csv            | in line 2.                  | ENCODING=windows-1252
          cp1252-classes.csv    | no text in UTF-8            | ENCODING=windows-1252
          damaged-lines.csv     | (damaged-lines.csv, line    | MAX_REJECTED=4
          dup-keys.jsonl        | has a key twice             | MAX_REJECTED=50
          first-unknown.csv     | header of several lines     | HEADER=1-2
          inch-mark.csv         | quote in line 22            | QUOTES=none
          short-header.csv      | line 1                      | HEADER=1
          short-line.csv        | "2283,east" (short-line.csv, line 101) | MAX_REJECTED=1
          stacked.csv           | line 8                      | HEADER=8
          stray-quote.csv       | quote in line 2             | QUOTES=none
          thousands-points.csv  | "1.562" in the column "amount" | DECIMAL=point
          three-header-rows.csv | header of several lines     | HEADER=1-3
          two-header-rows.csv   | header of several lines     | HEADER=1-2
          """)
  void stopsWithItsPlaceAndACure(String name, String place, String cure) {
    String[] setting = cure.split("=", 2);
    String inACell = ".option(\"%s\", \"%s\")".formatted(setting[0], setting[1]);
    assertRefused(() -> read(name, null), name, place, cure + " ", inACell);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          control.csv              |                       | amount   | long   | 160 | 266284  | Kept 160 rows, rejected 0.
          cp1252-classes.csv       | ENCODING=windows-1252 | Betrag   | long   | 160 | 266284  | windows-1252
          currency.csv             |                       | amount   | double | 160 | 266284  | separated by ","
          currency-label.csv       |                       | sales    | long   | 160 | 518857  | a header of 3 columns
          excel-na.csv             |                       | amount   | long   | 160 | 253163  | kept as null: amount 10.
          inch-mark.csv            | QUOTES=none           | amount   | long   | 160 | 266284  | Kept 160 rows
          mixed-line-ends.csv      |                       | visits   | long   | 80  | 220565  | Kept 80 rows
          no-header.csv            |                       | column_1 | long   | 160 | 266284  | no header
          percent.csv              |                       | amount   | double | 160 | 88.7612 | Kept 160 rows
          quoted-decimal-comma.csv |                       | amount   | double | 160 | 266.284 | Kept 160 rows
          sales-control.csv        |                       | sales    | long   | 160 | 518857  | Kept 160 rows
          short-line.csv           | MAX_REJECTED=1        | amount   | long   | 159 | 264001  | "2283,east" (short-line.csv, line 101)
          tab-decimal-comma.tsv    |                       | amount   | double | 160 | 2662.84 | separated by tabs
          thousands-points.csv     | DECIMAL=comma         | amount   | long   | 160 | 266284  | Kept 160 rows
          title-row.csv            |                       | amount   | long   | 160 | 266284  | 1 title line skipped
          total-row.csv            |                       | sales    | long   | 160 | 518857  | totals, as in "260490,Total,518857"
          utf16.txt                |                       | amount   | long   | 160 | 266284  | UTF-16
          year-as-id.csv           |                       | year     | long   | 120 | 235140  | Kept 120 rows
          """)
  void addsUp(
      String name,
      String settings,
      String column,
      String type,
      int rows,
      double sum,
      String words) {
    Parsed table = read(name, settings);
    assertThat(table.schema().apply(column).dataType().typeName()).isEqualTo(type);
    assertThat(table.rows()).hasSize(rows);
    assertThat(table.sum(column)).isCloseTo(sum, within(1e-6));
    assertThat(table.account()).contains(words);
  }

  @Test
  void wordsAndDatesAreAsTyped() {
    assertThat(read("cp1252-classes.csv", "ENCODING=windows-1252").lines())
        .contains("1562|Zürich|gekündigt");
    assertThat(read("us-dates.csv", null).lines())
        .startsWith("2017-06-15|north|no", "2020-04-11|south|yes");
    assertThat(read("born.csv", null).lines()).contains("Bo|1968-07-21");
  }
}
