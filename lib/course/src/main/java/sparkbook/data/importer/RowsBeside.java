package sparkbook.data.importer;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.SparkbookException;
import sparkbook.common.Schemas;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.columns.RequestedColumn;
import sparkbook.data.importer.columns.Table;
import sparkbook.data.importer.values.Unreadable;

/** Each record of a table as it stands, beside a model's inputs and what is wrong with them. */
public final class RowsBeside {
  private RowsBeside() {}

  /** The rows are read when they are used, and are not cached. */
  public static Dataset<Row> of(SparkSession spark, Input input, StructType inputs) {
    var survey = new TableSurvey(spark, input);
    List<String> lacking =
        Stream.of(inputs.fieldNames()).filter(name -> survey.place(name) < 0).toList();
    if (!lacking.isEmpty()) {
      throw new SparkbookException(
          "%s lacks columns that the model needs: %s."
              .formatted(input.location(), String.join(", ", lacking)));
    }
    String[] names = survey.names().toArray(String[]::new);
    StructType given =
        survey.isParquet()
            ? StoredRows.scan(survey).toDF(names).schema()
            : Schemas.texts(survey.names());
    Table table = survey.table(inputs);
    int[] places = Stream.of(inputs.fieldNames()).mapToInt(survey::place).toArray();
    // A column that is stored in the wanted type needs no reader.
    var readers = new RequestedColumn[places.length];
    var carried = new StructType();
    for (int i = 0; i < places.length; i++) {
      StructField field = inputs.fields()[i];
      DataType stored = given.fields()[places[i]].dataType();
      boolean fits = survey.isParquet() && stored.sameType(field.dataType());
      readers[i] = fits ? null : RequestedColumn.of(field, table);
      carried = carried.add(field.name(), fits ? stored : readers[i].carriedType());
    }
    var schema =
        new StructType()
            .add("given", given.asNullable(), false)
            .add("inputs", carried, false)
            .add("problems", Schemas.texts(List.of(inputs.fieldNames())), false);
    return spark
        .createDataFrame(survey.records().map(entry -> row(entry, places, readers)), schema)
        .withColumn("inputs", col("inputs").cast(inputs.asNullable()));
  }

  private static Row row(Entry entry, int[] places, RequestedColumn[] readers) {
    if (entry.fate == Entry.Fate.FATAL) {
      throw new SparkbookException(entry.reason);
    }
    var values = new Object[places.length];
    var problems = new Object[places.length];
    if (entry.fate != Entry.Fate.KEPT) {
      String damaged = "the record is damaged: " + entry.reason.replaceFirst("^the \\w+", "it");
      Arrays.fill(problems, entry.fate == Entry.Fate.DAMAGED ? damaged : entry.reason);
    }
    for (int i = 0; i < places.length && entry.fate == Entry.Fate.KEPT; i++) {
      try {
        Object cell = entry.values[places[i]];
        values[i] = readers[i] == null ? cell : readers[i].read(cell);
      } catch (Unreadable e) {
        problems[i] = readers[i].name() + " " + e.getMessage();
      }
    }
    return RowFactory.create(
        RowFactory.create(entry.values), RowFactory.create(values), RowFactory.create(problems));
  }
}
