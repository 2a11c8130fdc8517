package sparkbook.models;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_distinct;
import static org.apache.spark.sql.functions.array_join;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.SparkbookException;
import sparkbook.data.Source;
import sparkbook.data.sets.CourseData;
import sparkbook.evaluation.Known;
import sparkbook.evaluation.Spellings;

/**
 * A file's records in a model's terms, and what to take from them.
 *
 * @param rows numbered
 * @param shown the output's columns that come from the file
 * @param inputs one for each of the note's
 * @param problem why the inputs cannot be read, or null
 * @param isAlike whether a row is like those that the model was tested on
 * @param remark why labels are missing, or empty
 * @param isVerbatim whether the model must get its text as it stands
 */
record NewRows(
    Dataset<Row> rows,
    List<Column> shown,
    List<Column> inputs,
    Column problem,
    Column label,
    Column isAlike,
    String remark,
    boolean isVerbatim) {
  private static final String NESTED = "(?s)(array|map|struct|vector|binary|void).*";
  private static final Metadata OPTIONAL =
      new MetadataBuilder().putBoolean("optional", true).build();

  static NewRows ofDataSet(Source source, SavedModel saved) {
    Note note = saved.note();
    String known = saved.parameter("label filter", "true");
    var inputs = Stream.of(note.inputs().fieldNames()).map(name -> col(name)).toList();
    String remark = "";
    // The file may lack the filter's columns, or the label too.
    for (String filter : List.of(saved.parameter("filter", "true"), "boolean(NULL)")) {
      try {
        var rows = source.readAll(withColumnsOf(note, known + " " + filter));
        var records = Scoring.numbered(rows);
        if (!rows.filter("problem IS NOT NULL").isEmpty()) {
          // Only an unreadable input costs a prediction, so ask about the inputs alone.
          var others = records.drop("problem").drop(note.inputs().fieldNames());
          records = Scoring.beside(Scoring.numbered(source.readAll(note.inputs())), others);
        }
        Column label = when(expr(known), col(note.label()));
        return new NewRows(
            records, inputs, inputs, col("problem"), label, expr(filter), remark, false);
      } catch (SparkbookException missing) {
        remark = missing.getMessage();
      }
    }
    var records = Scoring.numbered(source.readAll(note.inputs()));
    return new NewRows(
        records, inputs, inputs, col("problem"), lit(null), lit(false), remark, false);
  }

  static NewRows ofTable(Source source, Note note) {
    // A pipeline of release 88ea956 parses text itself, and its note has SQL for the label.
    String labelSql = note.parameters().get("label");
    // The importer leaves out a column that has neither a name nor a value.
    var isNameless = Pattern.compile("column_[0-9]+").asMatchPredicate();
    boolean hasNames = !Stream.of(note.inputs().fieldNames()).allMatch(isNameless);
    var wanted = new StructType();
    for (StructField input : note.inputs().fields()) {
      DataType type = labelSql == null ? input.dataType() : parsedType(note, input.name());
      wanted =
          wanted.add(
              input.name(),
              type,
              true,
              hasNames && isNameless.test(input.name()) ? OPTIONAL : Metadata.empty());
    }
    String labelType = note.parameters().getOrDefault("label type", "string");
    boolean isText = note.parameters().containsKey("class 0") && !labelType.matches("double|float");
    var rows =
        source.readBeside(wanted.add(note.label(), isText ? "string" : "double", true, OPTIONAL));
    var given = (StructType) rows.schema().apply("given").dataType();
    var inputs = new ArrayList<Column>();
    var problems = new ArrayList<Column>();
    for (StructField input : wanted.fields()) {
      Column value = col("inputs").getField(input.name());
      Column problem = col("problems").getField(input.name());
      Column text = text(given, input.name());
      Column own = lit(null);
      if (input.dataType().equals(DataTypes.StringType)) {
        // What NA means is the training table's to say, and not this file's.
        value =
            labelSql != null || isNested(given, input.name())
                ? text
                : coalesce(value, when(lower(text).rlike("^(" + Spellings.GAP + ")$"), text));
      } else if (labelSql != null && input.dataType().equals(DataTypes.TimestampType)) {
        // That pipeline also read 2024-12, and turned offsets to UTC.
        Column hasOffset =
            value.isNotNull().and(text.rlike("^[0-9]{4}-[0-9-]+[T ][0-9]{2}:[0-9:.]+[-+Z]"));
        own = when(text.rlike("^[0-9]{4}[-/](0?[1-9]|1[0-2])$").or(hasOffset), text);
        value = value.cast("string");
      } else if (new Known(note.inputs().apply(input.name())).isFlag) {
        own = when(value.isNull(), new Spellings(List.of("0", "1")).of(text));
        own = when(own.isin("0", "1"), own.cast(input.dataType()));
      }
      inputs.add(coalesce(own, value));
      problems.add(when(own.isNull(), problem));
    }
    Column[] each = problems.toArray(Column[]::new);
    Column problem =
        when(coalesce(each).isNotNull(), array_join(array_distinct(array(each)), "; "));
    Column label =
        coalesce(col("inputs").getField(note.label()).cast("string"), text(given, note.label()));
    boolean hasLabel = Stream.of(given.fieldNames()).anyMatch(note.label()::equalsIgnoreCase);
    var shown = Stream.of(given.fields()).map(NewRows::asGiven).toList();
    String remark = hasLabel ? "" : "The file has no column " + note.label() + ".";
    return new NewRows(
        Scoring.numbered(rows), shown, inputs, problem, label, lit(true), remark, labelSql != null);
  }

  /** A column as it stands. Of two whose names differ in case, the importer renames the second. */
  private static Column text(StructType given, String name) {
    List<String> names = List.of(given.fieldNames());
    var alike = names.stream().filter(name::equalsIgnoreCase).findFirst();
    var found = alike.map(it -> it.equals(name) || !names.contains(name + "_2") ? it : name + "_2");
    return found.map(col("given")::getField).orElse(lit(null)).cast("string");
  }

  /** A model learned such a value as Spark writes it, which is not as the importer does. */
  private static boolean isNested(StructType given, String name) {
    var alike = Stream.of(given.fields()).filter(it -> it.name().equalsIgnoreCase(name));
    return alike.anyMatch(it -> it.dataType().simpleString().matches(NESTED));
  }

  /** A name that the output needs gets input_ in front, and a nested value becomes text. */
  private static Column asGiven(StructField field) {
    Column value = col("given").getField(field.name());
    boolean isNested = field.dataType().simpleString().matches(NESTED);
    boolean isOurs =
        field
            .name()
            .matches("(?is)(input_)*(row|actual|problem|unusual|prediction|probability_.*)");
    return (isNested ? value.cast("string") : value)
        .as(isOurs ? "input_" + field.name() : field.name());
  }

  /** The inputs, the label, and the data set's columns that some SQL names. */
  private static StructType withColumnsOf(Note note, String sql) {
    StructType all = CourseData.named(note.dataSet()).orElseThrow().schema();
    boolean isOwn = List.of(all.fieldNames()).contains(note.label());
    var wanted =
        note.inputs()
            .add(note.label(), isOwn ? all.apply(note.label()).dataType() : DataTypes.DoubleType);
    var words = List.of(sql.toLowerCase(Locale.ROOT).split("\\W+", -1));
    for (StructField field : all.fields()) {
      if (words.contains(field.name()) && wanted.getFieldIndex(field.name()).isEmpty()) {
        wanted = wanted.add(field.name(), field.dataType());
      }
    }
    return wanted;
  }

  /** The last stage's SQL holds a complaint for each input that it reads as a number or date. */
  private static DataType parsedType(Note note, String input) {
    String sql = note.parameters().getOrDefault("statement", "");
    String start = ", '" + input.replaceAll("['\\\\{]|THIS", "\\\\$0") + " is not a ";
    DataType other = sql.contains(start + "date'") ? DataTypes.TimestampType : DataTypes.StringType;
    return sql.contains(start + "number'") ? DataTypes.DoubleType : other;
  }
}
