package sparkbook.models;

import static org.apache.commons.lang3.ObjectUtils.firstNonNull;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import sparkbook.SparkbookException;
import sparkbook.evaluation.Known;
import sparkbook.evaluation.Profile;
import sparkbook.evaluation.Report;

/** How a file's inputs compare with those of training, which needs no label. */
final class Likeness {
  /** One column's counts. */
  private static final class Oddities implements Serializable {
    private static final long serialVersionUID = 1L;
    long values;
    long unusual;
    long offScale;
    String example;
    String offExample;

    Oddities add(Object value, Known known) {
      if (!Profile.isEmpty(value)) {
        boolean isUnusual = known.isUnusual(value);
        boolean isOffScale = known.isOffScale(value);
        values++;
        unusual += isUnusual ? 1 : 0;
        offScale += isOffScale ? 1 : 0;
        example = example == null && isUnusual ? known.text(value) : example;
        offExample = offExample == null && isOffScale ? known.text(value) : offExample;
      }
      return this;
    }

    Oddities merge(Oddities other) {
      values += other.values;
      unusual += other.unusual;
      offScale += other.offScale;
      example = firstNonNull(example, other.example);
      offExample = firstNonNull(offExample, other.offExample);
      return this;
    }
  }

  /** The inputs under their names, spelt as in training. */
  final List<Column> inputs = new ArrayList<>();

  /** For each row, the inputs that are new categories or far outside the range; or null. */
  final Column marks;

  final Report report = new Report().heading("Is the file like the training table?");

  /** Stops if a column is mostly unlike its training column, unless that is allowed. */
  Likeness(NewRows read, long rows, List<StructField> fields, boolean allowsUnlike) {
    Known[] known = fields.stream().map(Known::new).toArray(Known[]::new);
    var values = new Column[known.length];
    for (int at = 0; at < known.length; at++) {
      StructField field = fields.get(at);
      Column input = read.inputs().get(at);
      boolean isText = field.dataType().equals(DataTypes.StringType) && !read.isVerbatim();
      input = isText ? known[at].spellings.of(input) : input;
      inputs.add(input.as(field.name()));
      values[at] =
          field.metadata().equals(Metadata.empty())
              ? lit(null)
              : Profile.value(input, field.dataType());
    }
    if (fields.stream().allMatch(field -> field.metadata().equals(Metadata.empty()))) {
      report.say("The model's note does not describe its inputs, so that is not known.");
      marks = null;
      return;
    }
    Oddities[] found = count(read.rows().select(values), known);
    var each = new ArrayList<Column>();
    var table = new ArrayList<Row>();
    var unlike = new StringJoiner("; ");
    for (int at = 0; at < known.length; at++) {
      Known input = known[at];
      Oddities odd = found[at];
      String name = fields.get(at).name();
      if (input.isAnotherKind(odd.values, odd.unusual, odd.offScale)
          || input.isLost(odd.values, rows)) {
        String has = firstNonNull(odd.example, odd.offExample, "no value that can be read");
        unlike.add("%s has %s, where training had %s".formatted(name, has, input.example()));
      }
      if (odd.unusual > 0) {
        UDF1<Object, Boolean> isUnusual =
            value -> !Profile.isEmpty(value) && input.isUnusual(value);
        each.add(when(udf(isUnusual, DataTypes.BooleanType).apply(values[at]), name));
        table.add(RowFactory.create(name, odd.unusual, odd.example, input.example()));
      }
    }
    if (unlike.length() > 0 && !allowsUnlike) {
      throw new SparkbookException(
          "The file is unlike the model's training table: "
              + unlike
              + ". Nothing is written. To score it regardless, set ALLOW_UNLIKE=yes (in a cell, add .allowUnlike()).");
    }
    Column names = concat_ws("; ", each.toArray(Column[]::new));
    marks = when(names.notEqual(""), names);
    if (unlike.length() > 0) {
      report.say("No: %s. It was scored regardless, so do not trust the predictions.", unlike);
    }
    if (table.isEmpty()) {
      report.say("No row has a new category, or a number far outside the training range.");
    } else {
      report.say(
          "Some rows have a new category, or a number far outside the training range. The output names those inputs in its column unusual.");
      report.table("column STRING, rows LONG, example STRING, `in training` STRING", table);
    }
    report.figure(
        "score.unusual_cells", (double) Stream.of(found).mapToLong(it -> it.unusual).sum());
  }

  private static Oddities[] count(Dataset<Row> values, Known[] known) {
    return values
        .javaRDD()
        .aggregate(
            Stream.generate(Oddities::new).limit(known.length).toArray(Oddities[]::new),
            (sums, row) -> {
              Arrays.setAll(sums, at -> sums[at].add(row.get(at), known[at]));
              return sums;
            },
            (sums, more) -> {
              Arrays.setAll(sums, at -> sums[at].merge(more[at]));
              return sums;
            });
  }
}
