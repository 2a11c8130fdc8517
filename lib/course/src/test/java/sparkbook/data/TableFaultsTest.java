package sparkbook.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up tables in the forms that people keep. Most are control.csv, saved in another way. */
class TableFaultsTest extends DataTestBase {
  private Source table(String name) {
    return Catalog.table(spark, "lib/course/src/test/resources/faults/tables/" + name);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          control.csv              | amount    | bigint | 160 | 266284   | Kept 160 rows, rejected 0.
          cp1252-classes.csv       | Betrag    | bigint | 160 | 266284   | Windows-1252
          currency.csv             | amount    | double | 160 | 266284   | commas for thousands, in $
          currency-label.csv       | sales     | bigint | 160 | 518857   | sales: long, commas for thousands
          excel-na.csv             | amount    | bigint | 160 | 253163   | kept as null: amount 10.
          inch-mark.csv            | amount    | bigint | 158 | 263341   | inch-mark.csv, line 62
          mixed-line-ends.csv      | visits    | bigint | 80  | 220565   | date: date
          no-header.csv            | column_1  | bigint | 160 | 266284   | no header, so the columns are numbered
          percent.csv              | amount    | double | 160 | 88.7612  | in percent
          quoted-decimal-comma.csv | amount    | double | 160 | 266.284  | decimal commas
          sales-control.csv        | sales     | bigint | 160 | 518857   | Kept 160 rows
          short-line.csv           | amount    | bigint | 159 | 264001   | "2283,east" (short-line.csv, line 101)
          tab-decimal-comma.tsv    | amount    | double | 160 | 2662.84  | decimal commas
          title-row.csv            | amount    | bigint | 160 | 266284   | 1 title line skipped
          total-row.csv            | sales     | bigint | 160 | 518857   | totals, as in "260490,Total,518857"
          utf16.txt                | amount    | bigint | 160 | 266284   | UTF-16
          year-as-id.csv           | year      | bigint | 120 | 235140    | yield: double
          """)
  void isReadRight(String name, String column, String type, int rows, double sum, String words) {
    Source source = table(name);
    Dataset<Row> read = spark.read().parquet(source.path());
    assertThat(read.schema().apply(column).dataType().simpleString()).isEqualTo(type);
    List<Row> values = read.select(column).collectAsList();
    assertThat(values).hasSize(rows);
    assertThat(
            values.stream()
                .mapToDouble(row -> row.get(0) instanceof Number n ? n.doubleValue() : 0)
                .sum())
        .isCloseTo(sum, within(1e-6));
    assertThat(source.account()).contains(words);
  }

  @Test
  void pointsThatMayGroupThousandsNeedTheSetting() {
    Source source = table("thousands-points.csv");
    assertRefused(source::path, "\"amount\"", "\"1.562\"", "DECIMAL");
    set("DECIMAL", "comma");
    assertThat(lines(source)).isEqualTo(lines(table("control.csv")));
  }

  @Test
  void wordsAndDatesAreAsTyped() {
    assertThat(lines(table("cp1252-classes.csv"))).contains("1562|Zürich|gekündigt");
    assertThat(lines(table("us-dates.csv")))
        .startsWith("2017-06-15|north|no", "2020-04-11|south|yes");
  }

  @Test
  void aNewFileIsScoredByItsOwnConventions() {
    var inputs = StructType.fromDDL("`monthly fee` DOUBLE, joined DATE, Months BIGINT");
    assertThat(lines(table("members-new-semicolons.csv").readBeside(inputs)))
        .startsWith(
            "[C1000,basic,45,27,43,2023-02-02]|[27.43,2023-02-02,45]|[null,null,null]",
            "[C1001,plus,31,null,2024-09-14]|[null,2024-09-14,31]|[null,null,null]");
  }
}
