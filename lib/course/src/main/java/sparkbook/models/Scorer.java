package sparkbook.models;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.classification.ClassificationModel;
import org.apache.spark.ml.feature.ImputerModel;
import org.apache.spark.ml.feature.OneHotEncoderModel;
import org.apache.spark.ml.feature.RFormulaModel;
import org.apache.spark.ml.feature.SQLTransformer;
import org.apache.spark.ml.feature.StringIndexerModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.shared.HasHandleInvalid;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.TrainValidationSplitModel;
import org.apache.spark.mllib.tree.configuration.Algo;
import org.apache.spark.mllib.tree.model.GradientBoostedTreesModel;
import org.apache.spark.mllib.tree.model.RandomForestModel;
import org.apache.spark.mllib.tree.model.TreeEnsembleModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import sparkbook.SparkbookException;

/** A saved model, loaded, as one function from rows to predictions. */
final class Scorer {
  /** Our own columns travel through a pipeline in a struct, under a name that is no input's. */
  static final String OWN = "own_" + UUID.randomUUID().toString().replace("-", "");

  /** In the order of their codes; none for regression. */
  final List<String> classes;

  /** Whether the classes are the label's own values, and not just their codes. */
  final boolean isNamed;

  private final List<Transformer> stages;

  /** Null for a model of the DataFrame API. */
  private final TreeEnsembleModel trees;

  Scorer(SparkSession spark, SavedModel saved) {
    Note note = saved.note();
    boolean isWhole = saved.modelClass().equals(PipelineModel.class.getName());
    var all = flat(PipelineModel.load(isWhole ? saved.path() : saved.featureStepsPath())).toList();
    boolean isForest = saved.modelClass().equals(RandomForestModel.class.getName());
    SparkContext context = spark.sparkContext();
    trees =
        isWhole
            ? null
            : isForest
                ? RandomForestModel.load(context, saved.path())
                : GradientBoostedTreesModel.load(context, saved.path());
    // A new row has no label to code.
    Predicate<Transformer> codesLabel =
        it -> it instanceof StringIndexerModel && coded(it).keySet().equals(Set.of(note.label()));
    stages = all.stream().filter(codesLabel.negate()).toList();
    var noted =
        Stream.iterate(0, i -> i + 1)
            .map(i -> note.parameters().get("class " + i))
            .takeWhile(Objects::nonNull)
            .toList();
    List<String> named = noted.isEmpty() ? categories(all, note.label()) : noted;
    var counts =
        all.stream()
            .mapToInt(it -> it instanceof ClassificationModel<?, ?> last ? last.numClasses() : 0);
    int codes =
        trees != null && trees.algo().equals(Algo.Classification()) ? 2 : counts.max().orElse(0);
    isNamed = !named.isEmpty();
    classes = isNamed ? named : IntStream.range(0, codes).mapToObj(Integer::toString).toList();
  }

  /** An input as it was in training. Where the note is silent, an indexer knows its categories. */
  StructField described(StructField input) {
    List<String> learned = categories(stages, input.name());
    boolean isText = input.dataType().equals(DataTypes.StringType);
    if (!isText || learned.isEmpty() || input.metadata().contains("categories")) {
      return input;
    }
    var facts = new MetadataBuilder().putStringArray("categories", learned.toArray(String[]::new));
    // An indexer keeps no counts, and among many values a new one may be the rule.
    facts.putDouble("newShare", learned.size() > 50 ? 0.999 : 0.02);
    return input.copy(input.name(), input.dataType(), true, facts.build());
  }

  /** A pipeline with an Imputer was built for gaps, in the columns that it fills and in text. */
  boolean takesEmpty(StructField input) {
    boolean isText = input.dataType().equals(DataTypes.StringType);
    return stages.stream()
        .anyMatch(
            stage ->
                stage instanceof ImputerModel imputer
                    && (isText || List.of(imputer.surrogateDF().columns()).contains(input.name())));
  }

  /** The rows that the model answers, still with the column {@link #OWN}. */
  Dataset<Row> transform(Dataset<Row> inputs) {
    Dataset<Row> rows = inputs;
    for (Transformer stage : stages) {
      Dataset<Row> next = lenient(stage).transform(rows);
      if (!List.of(next.columns()).contains(OWN) && stage instanceof SQLTransformer sql) {
        String keeping =
            sql.getStatement().replaceAll("(?i)\\bSELECT\\s(\\s*DISTINCT\\s)?", "$0" + OWN + ", ");
        next = new SQLTransformer().setStatement(keeping).transform(rows);
      }
      rows = next;
    }
    if (trees != null) {
      TreeEnsembleModel model = trees;
      UDF1<Vector, Double> predict =
          features -> model.predict(org.apache.spark.mllib.linalg.Vectors.fromML(features));
      rows =
          rows.withColumn("prediction", udf(predict, DataTypes.DoubleType).apply(col("features")));
    }
    if (!List.of(rows.columns()).containsAll(List.of(OWN, "prediction"))) {
      throw new SparkbookException(
          "To score, a model must add a column called prediction to its rows.");
    }
    boolean isCode = rows.schema().apply("prediction").dataType() instanceof NumericType;
    Column name = lit(classes.toArray(String[]::new)).apply(col("prediction").cast("int"));
    return isNamed && isCode ? rows.withColumn("prediction", name) : rows;
  }

  /** One row that a stage cannot take must not cost the others their predictions. */
  private static Transformer lenient(Transformer stage) {
    if (stage instanceof HasHandleInvalid it
        && it.getHandleInvalid().equals("error")
        && !(stage instanceof OneHotEncoderModel)) {
      stage.set(it.handleInvalid(), "skip");
    }
    return stage;
  }

  private static Stream<Transformer> flat(Transformer stage) {
    if (stage instanceof PipelineModel pipeline) {
      return Stream.of(pipeline.stages()).flatMap(Scorer::flat);
    }
    return stage instanceof CrossValidatorModel swept
        ? flat(swept.bestModel())
        : stage instanceof TrainValidationSplitModel tried
            ? flat(tried.bestModel())
            : Stream.of(stage);
  }

  private static List<String> categories(List<Transformer> stages, String column) {
    return stages.stream()
        .map(it -> coded(it).get(column))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(List.of());
  }

  /** The categories of each column that a stage codes. */
  private static Map<String, List<String>> coded(Transformer stage) {
    var coded = new HashMap<String, List<String>>();
    if (stage instanceof StringIndexerModel coder) {
      String[] columns =
          coder.isSet(coder.inputCol()) ? new String[] {coder.getInputCol()} : coder.getInputCols();
      IntStream.range(0, columns.length)
          .forEach(at -> coded.put(columns[at], List.of(coder.labelsArray()[at])));
    } else if (stage instanceof RFormulaModel formula) {
      flat(formula.pipelineModel()).forEach(it -> coded.putAll(coded(it)));
    }
    return coded;
  }
}
