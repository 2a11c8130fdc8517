package sparkbook.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PredictionModel;
import org.apache.spark.ml.Predictor;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.classification.GBTClassificationModel;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.classification.ProbabilisticClassificationModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructType;

/**
 * The best rival, fitted on all the training rows.
 *
 * @param stages from the struct given to the class's code or the number
 * @param threshold the probability over which a classifier of two classes gives the second
 */
record Winner(String name, List<Transformer> stages, double threshold) {
  static Winner fit(Standing best, Preparation preparation, Dataset<Row> train) {
    Predictor<Vector, ?, ?> learner = best.rival().learner();
    String vector = learner.getFeaturesCol();
    var stages = new ArrayList<Transformer>(List.of(preparation.parse()));
    var parsed = stages.get(0).transform(train).drop("given").localCheckpoint();
    PipelineModel prepared = preparation.pipeline(List.of(vector)).fit(parsed);
    stages.addAll(List.of(prepared.stages()));
    stages.add(learner.fit(prepared.transform(parsed).select(vector, "label").localCheckpoint()));
    Guesses unseen = best.all();
    if (unseen.target().isRegression() && parsed.filter("label < 0").isEmpty()) {
      // A count or a price that never was negative must not be predicted so.
      ((PredictionModel<?, ?>) stages.get(stages.size() - 1)).setPredictionCol("unbounded");
      stages.add(Sql.select("*, greatest(unbounded, 0D) AS prediction"));
    }
    if (stages.get(stages.size() - 1) instanceof GBTClassificationModel boosted) {
      // Spark's boosting nears a rare class's probability slowly, so the folds calibrate it.
      boosted.setRawPredictionCol("margins").setProbabilityCol("").setPredictionCol("");
      List<Row> margins = unseen.rows().stream().map(Winner::margins).toList();
      var schema =
          new StructType()
              .add("margins", SQLDataTypes.VectorType())
              .add(train.schema().apply("label"));
      var line = new LogisticRegression().setFeaturesCol("margins").setRegParam(1e-4);
      var rows = train.sparkSession().createDataFrame(margins, schema).coalesce(1);
      LogisticRegressionModel calibration = line.fit(rows);
      stages.add(calibration);
      unseen = Guesses.of(unseen.target(), calibration, margins, "margins");
    }
    double[] thresholds = unseen.thresholds();
    if (unseen.target().hasRareClass()
        && stages.get(stages.size() - 1) instanceof ProbabilisticClassificationModel<?, ?> last) {
      last.setThresholds(thresholds);
    }
    return new Winner(best.rival().name(), stages, thresholds[thresholds.length - 1]);
  }

  Dataset<Row> transform(Dataset<Row> packed) {
    return joined(stages).transform(packed);
  }

  String stageNames() {
    return stages.stream()
        .map(it -> it.getClass().getSimpleName())
        .collect(Collectors.joining(", "));
  }

  /** From a table's own columns to the label's own values. */
  PipelineModel pipeline(Target target) {
    String names = target.classes().stream().map(Sql::quoted).collect(Collectors.joining(", "));
    String named = "array(" + names + ")[int(prediction)] AS prediction, probability";
    var all = new ArrayList<Transformer>(List.of(Sql.pack()));
    all.addAll(stages);
    all.add(Sql.select("given, " + (target.isRegression() ? "prediction" : named)));
    return joined(all);
  }

  private static PipelineModel joined(List<Transformer> stages) {
    return new PipelineModel(Identifiable.randomUID("pipeline"), stages);
  }

  /** What Spark's boosted classifier gives as its raw prediction: half the log odds, each way. */
  private static Row margins(double[] guess) {
    double margin = Math.log(guess[2] / guess[1]) / 2;
    var schema = new StructType().add("margins", SQLDataTypes.VectorType()).add("label", "double");
    return new GenericRowWithSchema(
        new Object[] {Vectors.dense(-margin, margin), guess[0]}, schema);
  }
}
