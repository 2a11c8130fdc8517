package sparkbook.data.importer;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import sparkbook.data.importer.columns.Binding;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.PlainDefinition;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.grid.Survey;
import sparkbook.data.importer.values.Option;
import sparkbook.data.importer.values.Options;
import sparkbook.data.importer.values.Words;

/** A user's table as the importer's tasks read it, with no Spark job. */
record Parsed(StructType schema, List<List<Object>> rows, String account) {
  private static final SerializableConfiguration HADOOP =
      new SerializableConfiguration(new Configuration());

  /** Settings are given as make takes them, as in "HEADER=2". */
  static Parsed of(Path path, String... settings) {
    var given = new TreeMap<Option, String>();
    for (String setting : settings) {
      Option option = Option.valueOf(setting.split("=", 2)[0]);
      given.put(option, option.checked(setting.split("=", 2)[1]));
    }
    var file =
        new DataFile(new org.apache.hadoop.fs.Path(path.toUri()), path.toFile().length(), HADOOP);
    return file.inWords(() -> of(file, new Options(given)));
  }

  private static Parsed of(DataFile file, Options options) throws IOException {
    var survey = new Survey(file, options, Set.of(), false);
    var table = new UserTable(null, List.of(file), List.of(survey));
    StructType schema = table.schema(options);
    List<Field> fields =
        Stream.of(schema.fields()).map(column -> table.field(column, false).as(column)).toList();
    Binding binding = new Binding(file, survey, new PlainDefinition("table", null, fields), fields);
    var tally = new Tally(0, fields.size());
    try (Stream<Entry> records = survey.grid.records(file)) {
      var kept = records.map(binding::apply).filter(tally::add);
      List<List<Object>> rows = kept.map(record -> Arrays.asList(record.values)).toList();
      Account account = Account.of(tally, fields, survey.grid.words(), "", "");
      Fitness.check(tally, fields, false, options);
      return new Parsed(schema, rows, account.text());
    }
  }

  /** As in "year long|name string". */
  String types() {
    return Stream.of(schema.fields())
        .map(column -> column.name() + " " + column.dataType().typeName())
        .collect(joining("|"));
  }

  /** Each row as its values between bars. */
  List<String> lines() {
    return rows.stream()
        .map(
            row ->
                row.stream()
                    .map(cell -> cell == null ? "null" : Words.text(cell))
                    .collect(joining("|")))
        .toList();
  }

  double sum(String column) {
    int at = schema.fieldIndex(column);
    return rows.stream().mapToDouble(row -> row.get(at) instanceof Double value ? value : 0).sum();
  }
}
