package sparkbook.data;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkbook.data.Samples.Sample;

class SavedFormsTest extends DataTestBase {

  static List<Sample> samples() {
    return List.of(Samples.HVAC, Samples.BIKE, Samples.FOOD, Samples.TAXI);
  }

  private static Map<String, Consumer<SavedForm>> forms() {
    var forms = new LinkedHashMap<String, Consumer<SavedForm>>();
    forms.put("clean", form -> {});
    forms.put(
        "mark",
        form -> {
          form.wholeText = text -> "\ufeff" + text;
          form.quoteAll = true;
        });
    forms.put("UTF-16BE", form -> form.charset = UTF_16);
    forms.put(
        "Excel's Unicode text",
        form -> {
          form.charset = UTF_16LE;
          form.wholeText = text -> "\ufeff" + text;
          form.separator = "\t";
          form.lineEnd = "\r\n";
        });
    forms.put("CR", form -> form.lineEnd = "\r");
    forms.put(
        "CRLF",
        form -> {
          form.lineEnd = "\r\n";
          form.quoteAll = true;
        });
    forms.put("CRLF and then LF", form -> form.wholeText = text -> text.replaceFirst("\n", "\r\n"));
    forms.put("tabs", form -> form.separator = "\t");
    forms.put(
        "decimal commas",
        form -> {
          form.separator = ";";
          form.decimalMark = ',';
          form.datePattern = "dd.MM.uuuu";
        });
    forms.put(
        "line break in an extra column",
        form -> form.eachRecord = record -> "\"a\nnote\"," + record);
    forms.put("title", form -> form.wholeText = text -> "Export of 3 May, by date\n\n" + text);
    forms.put("empty rows", form -> form.eachRecord = record -> record + "\n\n,,,\n  ");
    forms.put("separator at the end", form -> form.eachRecord = record -> record + ",");
    forms.put("padding", form -> form.padding = "  ");
    forms.put(
        "upper case",
        form -> {
          form.names = name -> name.toUpperCase(Locale.ROOT).replace('_', ' ');
          form.categories = word -> word.toUpperCase(Locale.ROOT);
        });
    forms.put("lower case", form -> form.categories = word -> word.toLowerCase(Locale.ROOT));
    forms.put("reversed", form -> form.reversed = true);
    forms.put(
        "AM and PM",
        form -> {
          form.datePattern = "M/d/uu";
          form.timePattern = " h:mm:ss a";
        });
    forms.put("day first", form -> form.datePattern = "dd/MM/uuuu");
    forms.put("month names", form -> form.datePattern = "MMM d, uuuu");
    forms.put("ISO", form -> form.timePattern = "'T'HH:mm:ss.SSS");
    return forms;
  }

  /** Each form's file, by the form's name. They share a folder, so that one job reads them all. */
  private Map<String, Path> saveEachForm(Sample sample) throws IOException {
    var files = new LinkedHashMap<String, Path>();
    forms()
        .forEach(
            (name, change) -> {
              var form = new SavedForm();
              change.accept(form);
              files.put(name, write("forms/" + (10 + files.size()) + ".csv", form.save(sample)));
            });
    var zipped = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(zipped)) {
      gzip.write(new SavedForm().save(sample));
    }
    files.put("gzip", write("forms/99.csv.gz", zipped.toByteArray()));
    return files;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void everyFormGivesTheCleanRows(Sample sample) throws IOException {
    List<String> names = List.copyOf(saveEachForm(sample).keySet());

    List<String> rows =
        lines(at(sample.set(), home.resolve("forms")).readAll(course(sample.set()).schema()));

    List<String> expected = sample.rows().stream().map(row -> row + "|null").toList();
    for (int i = 0; i < names.size(); i++) {
      assertThat(rows.stream().skip(2L * i).limit(2)).as(names.get(i)).isEqualTo(expected);
    }
    assertThat(rows).hasSize(2 * names.size());
  }

  /** A lesson gets a copy of the rows that the test above holds, whatever their form was. */
  @ParameterizedTest
  @MethodSource("samples")
  void aCopyHasTheLessonsLayout(Sample sample) {
    Source source = source(sample.set(), "Title\n\n" + SavedForm.clean(sample));
    assertThat(LessonCells.rows(spark, source)).isEqualTo(sample.lessonRows());
  }

  /** A file that passes for plain may go to Spark as it is, so each of those is read by itself. */
  @Test
  void aFormThatLooksPlainGivesALessonTheSameRows() throws IOException {
    Sample sample = Samples.BIKE;
    var plain = new LinkedHashMap<>(saveEachForm(sample));
    plain
        .keySet()
        .retainAll(
            List.of(
                "clean",
                "mark",
                "CR",
                "CRLF",
                "padding",
                "empty rows",
                "day first",
                "upper case",
                "gzip"));
    plain.forEach(
        (name, file) ->
            assertThat(LessonCells.rows(spark, at(sample.set(), file)))
                .as(name)
                .isEqualTo(sample.lessonRows()));
  }

  @Test
  void datesOfEitherOrderNeedTheSetting() {
    Source source = source(Catalog.HVAC, "1/2/14,0:00,60,61,1,1,1\n1/3/14,0:00,60,59,1,1,1\n");
    assertRefused(source::read, "\"1/2/14\"", "DATE_ORDER");
    assertThat(source.read(StructType.fromDDL("System INT")).kept()).isEqualTo(2);
    set("DATE_ORDER", "dmy");
    assertThat(lines(source).get(0)).startsWith("2014-02-01|");
    set("DATE_ORDER", "sideways");
    assertRefused(source::read, "DATE_ORDER", "\"sideways\"");
  }

  @Test
  void aDateFarPastTheHeadSettlesTheOrder() {
    String text = "1/2/14,0:00,60,61,1,1,1\n".repeat(12_000) + "13/2/14,0:00,60,59,1,1,1\n";
    assertThat(source(Catalog.HVAC, text).read().rows().first().getString(0))
        .isEqualTo("2014-02-01");
  }

  @Test
  void aMarkOfEitherMeaningNeedsTheSetting() {
    Source source = source(Catalog.ADMISSIONS, "0;500;3,125;1\n1;600;3,250;2\n");
    assertRefused(source::read, "\"3,125\"", "DECIMAL");
    set("DECIMAL", "comma");
    assertThat(lines(source)).containsExactly("0.0|500.0|3.125|1.0", "1.0|600.0|3.25|2.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1250", "UTF-16LE"})
  void anEncodingWithNoMarkMustBeNamed(String encoding) {
    byte[] polish = "id,name\n1,Łąka\n".getBytes(Charset.forName(encoding));
    Source source = at(Catalog.FOOD, write("polish.csv", polish));
    var schema = StructType.fromDDL("name STRING");
    assertRefused(() -> source.read(schema), "polish.csv", "ENCODING=", ".option(\"ENCODING\"");
    assertThat(lines(source.option("ENCODING", encoding).read(schema).rows()))
        .containsExactly("Łąka");
    set("ENCODING", encoding);
    assertThat(lines(source.read(schema).rows())).containsExactly("Łąka");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 20_000})
  void crlfAndThenLfLosesNoRow(int pairs) {
    String text = "0,500,3.1,1\r\n".repeat(pairs) + "1,600,3.2,2\n".repeat(pairs);
    assertThat(source(Catalog.ADMISSIONS, text).read().kept()).isEqualTo(2L * pairs);
  }

  @Test
  void bareCrAndThenLfLosesNoRow() {
    String text = "0,500,3.1,1\r".repeat(25_000) + "1,600,3.2,2\n".repeat(50);
    assertThat(source(Catalog.ADMISSIONS, text).read().kept()).isEqualTo(25_050);
    assertThat(source(Catalog.ADMISSIONS, "0,500,3.1,\"1\r\"\r" + text).read().kept())
        .isEqualTo(25_051);
  }

  @Test
  void recordsMayEndInCrWhileTheirNotesBreakInLf() {
    String text = "id,name,results,violations\r1,A,Pass,\"a\nb\nc\"\r2,B,Fail,\"d\ne\"\r";
    assertThat(lines(source(Catalog.FOOD, text).read().rows().select("violations")))
        .containsExactly("a\nb\nc", "d\ne");
  }

  @Test
  void whatSparkWritesIsReadBack() {
    String folder = home.resolve("written").toString();
    source(Catalog.FOOD, SavedForm.clean(Samples.FOOD))
        .read()
        .rows()
        .write()
        .option("header", true)
        .csv(folder);
    assertThat(lines(Catalog.FOOD.at(spark, folder))).isEqualTo(Samples.FOOD.rows());
  }
}
