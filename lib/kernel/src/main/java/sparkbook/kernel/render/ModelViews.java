package sparkbook.kernel.render;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamPair;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.ml.tree.DecisionTreeModel;
import org.apache.spark.ml.tree.TreeEnsembleModel;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.TrainValidationSplitModel;
import org.apache.spark.mllib.regression.GeneralizedLinearModel;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** MLlib's vectors, matrices, models and sweeps as tables. */
final class ModelViews {
  private static final int MOST_SHOWN = 20;

  static void addTo(Renderers to) {
    to.add(Vector.class, vector -> Html.line("Vector of " + vector.size(), Values.text(vector)));
    to.add(Matrix.class, ModelViews::matrix);
    to.add(org.apache.spark.mllib.linalg.Vector.class, old -> to.render(old.asML()));
    to.add(org.apache.spark.mllib.linalg.Matrix.class, old -> matrix(old.asML()));
    to.add(
        CrossValidatorModel.class,
        cv -> sweep(cv.getEstimatorParamMaps(), cv.avgMetrics(), cv.getEvaluator()));
    to.add(
        TrainValidationSplitModel.class,
        tv -> sweep(tv.getEstimatorParamMaps(), tv.validationMetrics(), tv.getEvaluator()));
    to.add(PipelineModel.class, fitted -> stages(fitted, fitted.stages()));
    to.add(Pipeline.class, all -> all.isSet(all.stages()) ? stages(all, all.getStages()) : null);
  }

  /** Any other estimator, model or summary; null for a value that is none of them. */
  static DisplayData other(Object value) {
    boolean isModel = value instanceof Params || !learned(value).isEmpty();
    return isModel ? Html.facts(value.getClass().getSimpleName(), facts(value)) : null;
  }

  private static DisplayData matrix(Matrix matrix) {
    int columns = Math.min(matrix.numCols(), MOST_SHOWN);
    var schema = new StructType().add("row", "string");
    for (int column = 0; column < columns; column++) {
      schema = schema.add(Integer.toString(column), "double");
    }
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < Math.min(matrix.numRows(), MOST_SHOWN); row++) {
      List<Object> cells = new ArrayList<>(List.of(Integer.toString(row)));
      for (int column = 0; column < columns; column++) {
        cells.add(matrix.apply(row, column));
      }
      rows.add(RowFactory.create(cells.toArray()));
    }
    String size = "Matrix of %s rows by %s columns".formatted(matrix.numRows(), matrix.numCols());
    String cut = columns < matrix.numCols() ? "; the first " + columns + " columns. " : ". ";
    return new ResultTable(schema, rows, rows.size() < matrix.numRows()).display(size + cut);
  }

  private static DisplayData sweep(ParamMap[] grid, double[] metrics, Evaluator evaluator) {
    List<Param<?>> swept =
        Arrays.stream(grid)
            .flatMap(setting -> setting.toList().stream())
            .<Param<?>>map(ParamPair::param)
            .distinct()
            .sorted(Comparator.comparing(Param::name))
            .toList();
    var schema = new StructType();
    for (Param<?> param : swept) {
      schema = schema.add(param.name(), "string");
    }
    Object metric =
        evaluator.hasParam("metricName")
            ? evaluator.getOrDefault(evaluator.getParam("metricName"))
            : "metric";
    double sign = evaluator.isLargerBetter() ? -1 : 1;
    List<Row> rows = new ArrayList<>();
    for (int index :
        IntStream.range(0, grid.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> sign * metrics[i]))
            .toList()) {
      List<Object> cells = new ArrayList<>();
      swept.forEach(
          param -> cells.add(grid[index].contains(param) ? grid[index].apply(param) : null));
      cells.add(metrics[index]);
      rows.add(RowFactory.create(cells.toArray()));
    }
    return new ResultTable(schema.add(metric.toString(), "double"), rows, false)
        .display("Validation scores, the best setting first. ");
  }

  private static DisplayData stages(Object pipeline, PipelineStage[] stages) {
    Map<String, String> lines = new LinkedHashMap<>();
    for (PipelineStage stage : Arrays.stream(stages).flatMap(ModelViews::flattened).toList()) {
      lines.put(
          (lines.size() + 1) + ". " + stage.getClass().getSimpleName(),
          facts(stage).entrySet().stream()
              .map(fact -> fact.getKey() + " = " + fact.getValue())
              .collect(Collectors.joining("; ")));
    }
    return Html.facts(pipeline.getClass().getSimpleName(), lines);
  }

  private static Stream<PipelineStage> flattened(PipelineStage stage) {
    return stage instanceof PipelineModel nested
        ? Arrays.stream(nested.stages()).flatMap(ModelViews::flattened)
        : Stream.of(stage);
  }

  /** The parameters that were set, and what was learned. */
  private static Map<String, String> facts(Object model) {
    Map<String, String> facts = new LinkedHashMap<>();
    if (model instanceof Params params) {
      for (Param<?> param : params.params()) {
        if (params.isSet(param)) {
          Object value = params.getOrDefault(param);
          boolean isGrid = value instanceof ParamMap[];
          facts.put(
              param.name(),
              isGrid ? ((ParamMap[]) value).length + " settings" : Values.text(value));
        }
      }
    }
    learned(model).forEach(fact -> facts.put(fact.getKey(), Values.text(fact.getValue())));
    return facts;
  }

  private static List<Map.Entry<String, Object>> learned(Object model) {
    if (model instanceof LinearRegressionModel linear) {
      return weights(linear.intercept(), linear.coefficients());
    } else if (model instanceof LogisticRegressionModel logistic) {
      return logistic.coefficientMatrix().numRows() == 1
          ? weights(logistic.intercept(), logistic.coefficients())
          : List.of(
              Map.entry("classes", logistic.numClasses()),
              Map.entry("intercepts", logistic.interceptVector()),
              Map.entry("weights", LearnedValues.brief(logistic.coefficientMatrix())));
    } else if (model instanceof LinearSVCModel svm) {
      return weights(svm.intercept(), svm.coefficients());
    } else if (model instanceof GeneralizedLinearModel linear) {
      return weights(linear.intercept(), linear.weights());
    } else if (model instanceof TreeEnsembleModel<?> trees) {
      return List.of(
          Map.entry("trees", trees.treeWeights().length),
          Map.entry("nodes", trees.totalNumNodes()));
    } else if (model instanceof DecisionTreeModel tree) {
      return List.of(Map.entry("depth", tree.depth()), Map.entry("nodes", tree.numNodes()));
    } else if (model instanceof KMeansModel clusters) {
      return List.of(Map.entry("centres", clusters.clusterCenters()));
    } else if (model instanceof org.apache.spark.mllib.clustering.KMeansModel clusters) {
      return List.of(Map.entry("k", clusters.k()), Map.entry("centres", clusters.clusterCenters()));
    }
    return LearnedValues.of(model);
  }

  private static List<Map.Entry<String, Object>> weights(double intercept, Object weights) {
    return List.of(Map.entry("intercept", intercept), Map.entry("weights", weights));
  }
}
