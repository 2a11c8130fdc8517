package sparkbook.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.lang3.function.FailableConsumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

/** Excel's workbooks, as a user's table, for scoring, and as a data set of the course. */
class WorkbookTest extends DataTestBase {
  private static final LocalDate DAY = LocalDate.of(2024, 2, 1);

  /** Sheets' names, each followed by what fills it. */
  private Path book(Map<String, Consumer<Worksheet>> sheets) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "Sparkbook", "1.0")) {
      new TreeMap<>(sheets).forEach((name, fill) -> fill.accept(book.newWorksheet(name)));
    }
    return write("book.xlsx", bytes.toByteArray());
  }

  /** A row from the column B on. A text with a bar is a number and its format. */
  private static void row(Worksheet sheet, int row, Object... cells) {
    for (int at = 0; at < cells.length; at++) {
      if (cells[at] instanceof String text && text.contains("|")) {
        sheet.value(row, at + 1, new BigDecimal(text.split("\\|", -1)[0]));
        sheet.style(row, at + 1).format(text.split("\\|", -1)[1]).set();
      } else if (cells[at] instanceof Boolean flag) {
        sheet.value(row, at + 1, flag);
      } else if (cells[at] instanceof Number number) {
        sheet.value(row, at + 1, number);
      } else {
        sheet.value(row, at + 1, (String) cells[at]);
      }
    }
  }

  private static void members(Worksheet sheet) {
    row(sheet, 0, "Members in 2024");
    row(
        sheet, 2, "name", "fee", "visits", "joined", "seen", "share", "zip", "code", "active",
        "opens");
    row(
        sheet,
        3,
        "Ann",
        1.125,
        100,
        "45323|d/m/yy",
        "45323.5|yyyy-mm-dd hh:mm",
        "0.15|0%",
        "1234|00000",
        "12",
        true,
        "0.375|h:mm");
    row(
        sheet,
        4,
        "Bo",
        994,
        "250|#,##0 \"days\"",
        "45324|mmm d",
        "45324|yyyy-mm-dd hh:mm",
        "0.5|0%",
        "98765|00000",
        "7",
        false,
        "1.25|[h]:mm");
    row(sheet, 5, "NA", null, 70, null, null, null, null, null, null, null);
    row(sheet, 6, "Total", 995.125, 420);
    row(sheet, 8, "Source: the club");
  }

  /** The same workbook with another content for its first sheet. */
  private Path withSheet(Path book, FailableConsumer<OutputStream, IOException> content)
      throws IOException {
    Path changed = home.resolve("changed.xlsx");
    try (var in = new java.util.zip.ZipFile(book.toFile());
        var out = new ZipOutputStream(Files.newOutputStream(changed))) {
      out.setLevel(1);
      for (ZipEntry part : Collections.list(in.entries())) {
        out.putNextEntry(new ZipEntry(part.getName()));
        if (part.getName().endsWith("/sheet1.xml")) {
          content.accept(out);
        } else {
          in.getInputStream(part).transferTo(out);
        }
      }
    }
    return changed;
  }

  private Source withCells(String cells) throws IOException {
    String header =
        "<row r='1'><c r='A1' t='inlineStr'><is><t>a</t></is></c><c r='B1' t='inlineStr'><is><t>b</t></is></c></row>";
    byte[] xml =
        ("<worksheet><sheetData>"
                + header
                + "<row r='2'>"
                + cells
                + "</row></sheetData></worksheet>")
            .getBytes(UTF_8);
    return table(withSheet(book(Map.of("a", WorkbookTest::members)), out -> out.write(xml)));
  }

  private Source table(Path file) {
    return Catalog.table(spark, file.toString());
  }

  @Test
  void cellsKeepTheirTypes() throws IOException {
    Source source = table(book(Map.of("Empty", sheet -> {}, "Members", WorkbookTest::members)));
    Dataset<Row> rows = spark.read().parquet(source.path());
    assertThat(rows.schema().toDDL())
        .isEqualTo(
            "name STRING,fee DOUBLE,visits BIGINT,joined DATE,seen TIMESTAMP,share DOUBLE,zip STRING,code STRING,active BOOLEAN,opens STRING");
    assertThat(lines(rows))
        .containsExactly(
            "Ann|1.125|100|2024-02-01|2024-02-01 12:00:00.0|0.15|01234|12|true|09:00:00",
            "Bo|994.0|250|2024-02-02|2024-02-02 00:00:00.0|0.5|98765|7|false|30:00:00",
            "NA|null|70|null|null|null|null|null|null|null");
    assertThat(source.account())
        .contains("the sheet \"Members\"", "a row of totals", "(book.xlsx, line 7)", "a footnote");
  }

  @Test
  void aWorkbookIsScored() throws IOException {
    Dataset<Row> rows =
        table(book(Map.of("a", WorkbookTest::members)))
            .readBeside(StructType.fromDDL("joined DATE, code BIGINT, fee BIGINT"));
    assertThat(lines(rows.select("given.name", "given.joined", "inputs.*", "problems.fee")))
        .startsWith("Ann|" + DAY + "|" + DAY + "|12|null|fee is not a whole number")
        .contains("Total|null|null|null|null|the record is a row of totals");
  }

  @Test
  void severalSheetsAreListedAndOneCanBeChosen() throws IOException {
    Consumer<Worksheet> applicants =
        sheet -> {
          row(sheet, 0, "admit", "gre", "gpa", "rank");
          row(sheet, 1, 0, 500, 3.125, 1);
          row(sheet, 2, 1, 600, 3.25, 2);
        };
    Path file = book(Map.of("All applicants", applicants, "Members", WorkbookTest::members));
    Source source = at(Catalog.ADMISSIONS, file);
    assertRefused(source::path, "\"All applicants\", \"Members\"", "SHEET='All applicants'");
    assertRefused(source.option("SHEET", "Nope")::path, "\"All applicants\", \"Members\"");
    assertThat(LessonCells.rows(spark, source.option("sheet", "all applicants")))
        .containsExactly("0.0|500.0|3.125|1.0", "1.0|600.0|3.25|2.0");
  }

  @Test
  void aFormulaGivesItsStoredValue() throws IOException {
    assertThat(
            lines(
                withCells(
                    "<c r='A2'><f>1+1</f><v>2</v></c><c r='B2' t='str'><f>UPPER(\"x\")</f><v>X</v></c>")))
        .containsExactly("2|X");
    assertThat(
            lines(withCells("<c r='A2'><v>1</v></c><c r='B2' t='e'><f>1/0</f><v>#DIV/0!</v></c>")))
        .containsExactly("1|null");
    assertRefused(
        withCells("<c r='A2'><v>1</v></c><c r='B2'><f>A2+1</f><v></v></c>")::path,
        "no value for its formula =A2+1");
  }

  @Test
  void aDamagedWorkbookGetsASentence() throws IOException {
    assertRefused(withCells("<c r='A2'><v>1</c>")::path, "changed.xlsx", "damaged");
    byte[] whole = Files.readAllBytes(book(Map.of("a", WorkbookTest::members)));
    assertRefused(
        table(write("cut.xlsx", Arrays.copyOf(whole, whole.length / 2)))::path,
        "cut.xlsx",
        "damaged");
    assertRefused(table(book(Map.of("a", sheet -> {})))::path, "is empty");
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefusedWhateverItStates() throws IOException {
    byte[] zeros = new byte[1 << 20];
    Path large =
        withSheet(
            book(Map.of("a", WorkbookTest::members)),
            out -> {
              for (int written = 0; written < 960; written++) {
                out.write(zeros);
              }
            });
    assertRefused(table(large)::path, "limit for a workbook", "1 GB");
    // The sheet's size, where the ZIP file states it, becomes 1,000 bytes.
    String stated = new String(new byte[] {0, 0, 0, 60}, ISO_8859_1);
    String lying = Files.readString(large, ISO_8859_1).replace(stated, "\350\3\0\0");
    assertRefused(table(write("lying.xlsx", lying.getBytes(ISO_8859_1)))::path, "damaged");
  }
}
