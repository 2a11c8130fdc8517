package sparkbook.models;

import static org.apache.commons.collections4.CollectionUtils.addIgnoreNull;
import static org.apache.commons.lang3.ObjectUtils.firstNonNull;
import static org.apache.spark.ml.functions.vector_to_array;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.desc;
import static org.apache.spark.sql.functions.isnan;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import sparkbook.Columns;
import sparkbook.SparkbookException;
import sparkbook.data.Catalog;
import sparkbook.data.Source;
import sparkbook.evaluation.Report;
import sparkbook.evaluation.Spellings;
import sparkbook.kernel.jobs.SideBySide;
import sparkbook.kernel.render.ResultTable;

/** A file's records beside a model's answers. */
final class Scored {
  private static final String SKIPPED = "the model gives no single answer for this row";

  private final SavedModel saved;
  private final Source source;
  private final Scorer model;
  private final NewRows read;
  private final long rows;
  private final Likeness likeness;
  private final Column problem;

  /** At most one for a row: row, actual, isAlike, prediction, and any probabilities. */
  private final Dataset<Row> answers;

  Scored(SparkSession spark, SavedModel saved, String input, boolean allowsUnlike) {
    this.saved = saved;
    Note note = saved.note();
    source =
        note.isOfTable()
            ? Catalog.table(spark, input)
            : Catalog.valueOf(note.dataSet().toUpperCase(Locale.ROOT)).at(spark, input);
    // Loading is many tiny jobs, which leave the cores free for the importer.
    Supplier<Scorer> loaded = SideBySide.start(() -> new Scorer(spark, saved));
    read = note.isOfTable() ? NewRows.ofTable(source, note) : NewRows.ofDataSet(source, saved);
    model = loaded.get();
    rows = read.rows().count();
    if (rows == 0) {
      throw new SparkbookException(
          "The data at \"" + source.location() + "\" has no rows to score.");
    }
    List<StructField> fields = Stream.of(note.inputs().fields()).map(model::described).toList();
    likeness = new Likeness(read, rows, fields, allowsUnlike);
    var faults = new ArrayList<>(List.of(read.problem()));
    for (int at = 0; !note.isOfTable() && at < fields.size(); at++) {
      if (!model.takesEmpty(fields.get(at))) {
        faults.add(when(read.inputs().get(at).isNull(), fields.get(at).name() + " is empty"));
      }
    }
    problem = coalesce(faults.toArray(Column[]::new));
    Column own = struct(col("row"), actual().as("actual"), read.isAlike().as("isAlike"));
    var inputs = Stream.concat(likeness.inputs.stream(), Stream.of(own.as(Scorer.OWN)));
    answers =
        answers(
            model.transform(
                read.rows().filter(problem.isNull()).select(inputs.toArray(Column[]::new))));
  }

  Report writeTo(OutputFile file) {
    answers.cache();
    try {
      var shown = new ArrayList<>(read.shown());
      shown.add(0, col("row"));
      shown.add(problem.as("problem"));
      shown.add((likeness.marks == null ? lit(null).cast("string") : likeness.marks).as("unusual"));
      var all =
          Scoring.beside(
              read.rows().select(shown.toArray(Column[]::new)), answers.drop("actual", "isAlike"));
      Column skipped = when(col("prediction").isNull(), SKIPPED);
      all = all.withColumn("problem", coalesce(col("problem"), skipped));
      // The marks come last, so that no other column's place depends on the note.
      var names = Stream.of(all.columns()).filter(name -> !name.equals("unusual"));
      names = Stream.concat(names, Stream.of("unusual").filter(any -> likeness.marks != null));
      var output = all.select(names.map(name -> col(Columns.quoted(name))).toArray(Column[]::new));
      var checked =
          new Outcome(saved, model, answers.filter("prediction IS NOT NULL"), read.remark());
      var report = new Report().heading("The answer");
      report.say(
          "%s of %s records have a prediction of %s, in %s.",
          checked.predicted, rows, saved.note().label(), file.write(output));
      report
          .figure("score.rows", (double) rows)
          .figure("score.predicted_rows", (double) checked.predicted);
      report
          .add(checked.answer)
          .add(likeness.report)
          .add(checked.details)
          .heading("The predictions");
      if (checked.predicted < rows) {
        var faults =
            read.rows()
                .groupBy(problem.as("problem"))
                .count()
                .orderBy(desc("count"), col("problem"));
        var problems = new ArrayList<Row>();
        for (Row each : faults.takeAsList(21)) {
          // Of the rows without a fault, the model has skipped those that it did not predict.
          long count = each.getLong(1) - (each.isNullAt(0) ? checked.predicted : 0);
          addIgnoreNull(
              problems,
              count == 0 ? null : RowFactory.create(firstNonNull(each.get(0), SKIPPED), count));
        }
        report.say(
            "A record has no prediction if an input cannot be read, or if the model cannot take it.");
        report.table("problem STRING, records LONG", problems);
      }
      var first = output.select("row", "problem", "prediction");
      return report
          .add(new ResultTable(first.schema(), first.takeAsList(10), rows > 10))
          .heading("The model and the file")
          .say(
              "The model is %s, saved %s at %s. It predicts from %s. %s",
              saved.name(),
              saved.savedAt(),
              saved.location(),
              String.join(", ", saved.note().inputs().fieldNames()),
              saved.note().data().replaceFirst("^This is( from)?", "It learned from"))
          .add(source);
    } finally {
      answers.unpersist();
    }
  }

  /** The label as a number, or as the name of a class. */
  private Column actual() {
    Column text = read.label().cast("string");
    if (model.classes.isEmpty()) {
      Column number = when(text.rlike("^-?[0-9]+([.][0-9]+)?(E-?[0-9]+)?$"), text.cast("double"));
      return saved.note().isOfTable() ? number : read.label().cast("double");
    }
    return new Spellings(model.classes).of(text);
  }

  private Dataset<Row> answers(Dataset<Row> said) {
    var columns = new ArrayList<>(List.of(col(Scorer.OWN + ".*"), col("prediction")));
    // A data set's model with just the codes 0 and 1 gives the probability of 1 alone.
    boolean isShort = !saved.note().isOfTable() && !model.isNamed && model.classes.size() == 2;
    boolean hasChances = List.of(said.columns()).contains("probability");
    for (int at = isShort ? 1 : 0; hasChances && at < model.classes.size(); at++) {
      Column chance = vector_to_array(col("probability"), "float64").getItem(at);
      columns.add(chance.as(isShort ? "probability" : "probability_" + model.classes.get(at)));
    }
    var all = said.select(columns.toArray(Column[]::new));
    // A model that lets a gap through gives NaN, as its number or as each probability.
    String last = all.columns()[all.columns().length - 1];
    all =
        Columns.type(all, last).equals(DataTypes.DoubleType)
            ? all.filter(not(isnan(Columns.named(all, last))))
            : all;
    Column times = count("*").over(Window.partitionBy("row"));
    return Scoring.keepsOrder(all)
        ? all
        : all.withColumn("times", times).filter("times = 1").drop("times");
  }
}
