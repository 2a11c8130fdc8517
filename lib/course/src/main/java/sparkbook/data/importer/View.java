package sparkbook.data.importer;

import static org.apache.spark.sql.functions.col;
import static sparkbook.common.Schemas.texts;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.expressions.GenericRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.StatCounter;
import sparkbook.common.Schemas;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.formats.Entry.Flaw;
import sparkbook.data.importer.values.Features;

/** The ways in which checked records are given as rows. */
public enum View {
  /** The rows that pass. */
  KEPT,
  /** Every record, with a last column that says what is wrong with it. */
  WITH_PROBLEM,
  /** Every record of a table as it stands, beside a model's inputs and what is wrong with each. */
  BESIDE;

  /**
   * A record's values are those of the wanted fields, and after them any that are given. {@code
   * indices} is for LIBSVM, and otherwise null.
   */
  Dataset<Row> of(Importer checked, JavaRDD<Entry> records, StatCounter indices) {
    String[] names = checked.fields.stream().map(Field::name).toArray(String[]::new);
    StructType carried = Schemas.of(checked.fields, Field::name, Field::carried);

    StructType all = new StructType().add("inputs", carried).add("given", checked.given);
    all = all.add("problems", texts(List.of(checked.schema.fieldNames())));
    JavaRDD<Row> rows = records.map(record -> row(record, names, indices));
    Dataset<Row> frame = checked.session.createDataFrame(rows, all.add("problem", "string"));
    frame = frame.withColumn("inputs", col("inputs").cast(checked.schema.asNullable()));
    return switch (this) {
      case KEPT -> frame.select("inputs.*");
      case WITH_PROBLEM -> frame.select("inputs.*", "problem");
      case BESIDE -> frame.select("given", "inputs", "problems");
    };
  }

  private Row row(Entry record, String[] names, StatCounter indices) {
    Object[] all = record.values;
    for (int at = 0; indices != null && at < all.length; at++) {
      all[at] = all[at] instanceof SparseVector it ? Features.renumbered(it, indices) : all[at];
    }
    var problems = new Object[names.length];
    // A flaw of the whole record is that of each column.
    for (Flaw flaw : record.flaws) {
      IntPredicate hits = at -> flaw.column().isEmpty() || flaw.column().equals(names[at]);
      Arrays.setAll(problems, at -> hits.test(at) ? flaw.reason() : problems[at]);
    }
    Row given = new GenericRow(Arrays.copyOfRange(all, names.length, all.length));
    var flaws = record.flaws.stream().map(it -> it.reason() + ": " + it.evidence());
    String why = flaws.findFirst().map(text -> text.replaceFirst(": $", "")).orElse(null);
    Row each = this == BESIDE ? new GenericRow(problems) : null;
    return RowFactory.create(new GenericRow(Arrays.copyOf(all, names.length)), given, each, why);
  }
}
