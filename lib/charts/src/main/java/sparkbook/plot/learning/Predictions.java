package sparkbook.plot.learning;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.feature.StringIndexerModel;
import org.apache.spark.ml.param.shared.HasLabelCol;
import org.apache.spark.ml.param.shared.HasPredictionCol;
import org.apache.spark.ml.regression.RegressionModel;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.TrainValidationSplitModel;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.NumericType;
import sparkbook.Columns;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Range;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;
import sparkbook.plot.columns.ChartData;

/** Asks a model for its class all over a plane, and spells the classes as the label does. */
public final class Predictions {
  /** The cells along each side of the plane. */
  public static final int SIDE = 150;

  private static final String CELL = "sparkbook_cell";

  private final Transformer model;
  private final Dataset<?> rows;
  private final String label;
  private final String predictionColumn;

  /** The column that the model was fitted to, which can be an index of the label. */
  private final String target;

  Predictions(Transformer model, Dataset<?> rows, String label) {
    this.model = model;
    this.rows = rows;
    this.label = label;
    Transformer last =
        stages(model).filter(HasPredictionCol.class::isInstance).reduce(model, (a, b) -> b);
    if (last instanceof RegressionModel) {
      throw new SparkbookException(
          "A decision boundary lies between classes, but a %s predicts numbers."
              .formatted(last.getClass().getSimpleName()));
    }
    predictionColumn = last instanceof HasPredictionCol p ? p.getPredictionCol() : "prediction";
    target = last instanceof HasLabelCol fitted ? fitted.getLabelCol() : label;
  }

  private static Stream<Transformer> stages(Transformer model) {
    if (model instanceof PipelineModel pipeline) {
      return Stream.of(pipeline.stages()).flatMap(Predictions::stages);
    } else if (model instanceof CrossValidatorModel tuned) {
      return stages(tuned.bestModel());
    } else if (model instanceof TrainValidationSplitModel tuned) {
      return stages(tuned.bestModel());
    }
    return Stream.of(model);
  }

  /**
   * A column's stretch of the plane.
   *
   * @param floor the least value that the model is asked about
   */
  record Axis(String column, Range range, double floor) {
    /** Counts and lengths stay at or above 0 in the margin: naive Bayes takes nothing less. */
    static Axis around(String column, Range values, double margin) {
      double floor = values.low() >= 0 ? 0 : Double.NEGATIVE_INFINITY;
      return new Axis(column, values.padded(margin), floor);
    }

    private Column at(Column share) {
      Column value = share.multiply(range.length()).plus(range.low());
      return functions.greatest(value, functions.lit(floor)).as(column);
    }
  }

  /** The class at the middle of each cell, row by row from the least y; null where it has none. */
  List<String> over(Axis x, Axis y, Object anyLabel) {
    var across = col("id").mod(SIDE).plus(0.5).divide(SIDE);
    var up = functions.floor(col("id").divide(SIDE)).plus(0.5).divide(SIDE);
    Dataset<Row> plane =
        rows.sparkSession()
            .range(0, SIDE * SIDE, 1, 1)
            .select(col("id").as(CELL), x.at(across), y.at(up));
    if (!target.equalsIgnoreCase(label)) {
      // A stage that indexes the label then says which class has which index.
      plane = plane.withColumn(label, functions.lit(anyLabel).cast(Columns.type(rows, label)));
    }
    Dataset<Row> scored = transform(plane, x.column(), y.column());
    Map<String, String> names = names(scored);
    String[] classes = new String[SIDE * SIDE];
    for (Row cell :
        scored.select(col(CELL), ChartData.key(scored, predictionColumn)).collectAsList()) {
      String predicted = Text.category(cell.get(1));
      classes[(int) cell.getLong(0)] =
          names.isEmpty() ? predicted : names.getOrDefault(predicted, "class " + predicted);
    }
    return Arrays.asList(classes);
  }

  private Dataset<Row> transform(Dataset<Row> plane, String x, String y) {
    try {
      return model.transform(plane);
    } catch (Exception e) {
      if (!(e instanceof IllegalArgumentException || e instanceof AnalysisException)) {
        throw e;
      }
      throw new SparkbookException(
          ("The model cannot predict from \"%s\" and \"%s\" alone; fit a Pipeline that starts by"
                  + " assembling these two columns. Spark says: %s")
              .formatted(x, y, e.getMessage()),
          e);
    }
  }

  /** The label for each prediction, or nothing where the two are spelled alike. */
  private Map<String, String> names(Dataset<Row> scored) {
    Map<String, String> names = new HashMap<>();
    boolean numeric = Columns.type(rows, label) instanceof NumericType;
    if (!(Columns.type(scored, predictionColumn) instanceof NumericType)) {
      return names;
    }
    if (has(scored, target)
        && Attribute.fromStructField(scored.schema().apply(target))
            instanceof NominalAttribute index
        && index.values().isDefined()) {
      for (String value : index.values().get()) {
        names.put(
            String.valueOf(names.size()), numeric ? Text.category(Double.valueOf(value)) : value);
      }
    } else if (!target.equalsIgnoreCase(label) && has(rows, target)) {
      for (Row pair :
          rows.select(ChartData.key(rows, target), ChartData.key(rows, label))
              .toDF("target", "label")
              .na()
              .drop()
              .distinct()
              .limit(Theme.COLORS + 1)
              .collectAsList()) {
        if (names.put(Text.category(pair.get(0)), Text.category(pair.get(1))) != null) {
          throw otherLabel();
        }
      }
    } else if (!target.equalsIgnoreCase(label) && stages(model).anyMatch(this::indexesTarget)) {
      throw otherLabel();
    } else if (Columns.type(rows, label) instanceof BooleanType) {
      names.putAll(Map.of("0", "false", "1", "true"));
    } else if (!numeric) {
      throw otherLabel();
    }
    return names;
  }

  private boolean indexesTarget(Transformer stage) {
    return stage instanceof StringIndexerModel indexer
        && (indexer.isSet(indexer.outputCols())
            ? List.of(indexer.getOutputCols()).contains(target)
            : indexer.getOutputCol().equals(target));
  }

  private SparkbookException otherLabel() {
    return new SparkbookException(
        "The classes of \""
            + label
            + "\" cannot be matched with the model's predictions;"
            + " name the column that it was fitted to.");
  }

  private static boolean has(Dataset<?> data, String column) {
    return List.of(data.columns()).contains(column);
  }
}
