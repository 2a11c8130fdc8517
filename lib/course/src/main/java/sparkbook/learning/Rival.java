package sparkbook.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.ml.PredictionModel;
import org.apache.spark.ml.Predictor;
import org.apache.spark.ml.classification.DecisionTreeClassifier;
import org.apache.spark.ml.classification.GBTClassificationModel;
import org.apache.spark.ml.classification.GBTClassifier;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.RandomForestClassifier;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.regression.DecisionTreeRegressionModel;
import org.apache.spark.ml.regression.DecisionTreeRegressor;
import org.apache.spark.ml.regression.GBTRegressionModel;
import org.apache.spark.ml.regression.GBTRegressor;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.RandomForestRegressor;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** One kind of model in the contest, with its settings. */
record Rival(String name, Predictor<Vector, ?, ?> learner) {
  /** The slowest come first, so that no core waits at the end. The baseline is the last. */
  static List<Rival> all(Target target, long rows, int features, double labelSpread) {
    var rivals = new ArrayList<Rival>();
    boolean isRegression = target.isRegression();
    // Spark's boosted classifier takes only two classes. More rows bear deeper trees.
    int deep = rows < 10_000 ? 6 : 8;
    for (int depth : target.classes().size() > 2 ? List.<Integer>of() : List.of(deep, 3)) {
      Predictor<Vector, ?, ?> boosted = isRegression ? new GBTRegressor() : new GBTClassifier();
      set(
          boosted,
          "maxDepth",
          depth,
          "maxIter",
          depth == 3 ? 48 : rows < 10_000 ? 24 : 40,
          "maxBins",
          64);
      set(
          boosted,
          "stepSize",
          isRegression ? 0.1 : 0.3,
          "minInstancesPerNode",
          (int) Math.min(10, 1 + rows / 100));
      rivals.add(new Rival("boosted (depth " + depth + ")", boosted));
    }
    String few = isRegression ? "onethird" : "sqrt";
    for (String choice :
        features > 100 ? List.of(few) : List.of(isRegression ? "all" : "0.5", few)) {
      Predictor<Vector, ?, ?> forest =
          isRegression ? new RandomForestRegressor() : new RandomForestClassifier();
      // A least share of the rows in each leaf bounds a tree's size on a table of any length.
      set(forest, "featureSubsetStrategy", choice, "minWeightFractionPerNode", 0.0005);
      set(forest, "numTrees", choice.equals("sqrt") ? 30 : 12, "maxDepth", 14);
      rivals.add(
          new Rival(
              "forest (" + (choice.equals(few) ? "few" : "many") + " features a split)", forest));
    }
    for (double penalty : List.of(0.001, 0.03)) {
      Predictor<Vector, ?, ?> line =
          isRegression ? new LinearRegression() : new LogisticRegression();
      set(line, "regParam", penalty * (isRegression ? labelSpread : 1), "standardization", false);
      set(
          line,
          "maxIter",
          40,
          "featuresCol",
          Preparation.FOR_LINE,
          "solver",
          features > 300 ? "l-bfgs" : "auto");
      rivals.add(new Rival("linear (penalty " + penalty + ")", line));
    }
    // A tree that asks no question gives the mean, or the commonest class.
    Predictor<Vector, ?, ?> guess =
        isRegression ? new DecisionTreeRegressor() : new DecisionTreeClassifier();
    set(guess, "maxDepth", 0);
    rivals.add(new Rival("baseline", guess));
    return rivals;
  }

  Rival {
    if (!learner.isSet(learner.featuresCol())) {
      set(learner, "featuresCol", Preparation.FOR_TREES, "seed", Target.SEED);
    }
  }

  boolean isBaseline() {
    return name.equals("baseline");
  }

  /** A fit of boosted trees holds those of fewer rounds too. Other models have no rounds: 0. */
  Map<Integer, PredictionModel<Vector, ?>> fit(Dataset<Row> rows) {
    PredictionModel<Vector, ?> whole = learner.fit(rows);
    var models = new TreeMap<Integer, PredictionModel<Vector, ?>>();
    if (whole instanceof org.apache.spark.ml.tree.TreeEnsembleModel<?> boosted
        && whole.hasParam("stepSize")) {
      for (int part : List.of(4, 2, 1)) {
        int rounds = boosted.trees().length / part;
        var trees = Arrays.copyOf(boosted.trees(), rounds, DecisionTreeRegressionModel[].class);
        double[] weights = Arrays.copyOf(boosted.treeWeights(), rounds);
        models.put(
            rounds,
            whole instanceof GBTRegressionModel
                ? new GBTRegressionModel(whole.uid(), trees, weights)
                : new GBTClassificationModel(whole.uid(), trees, weights));
      }
    }
    return models.isEmpty() ? Map.of(0, whole) : models;
  }

  /** Spark's learners share their parameters' names, but no type that has the setters. */
  static void set(Params stage, Object... namesAndValues) {
    for (int at = 0; at < namesAndValues.length; at += 2) {
      if (stage.hasParam((String) namesAndValues[at])) {
        stage.set(stage.getParam((String) namesAndValues[at]), namesAndValues[at + 1]);
      }
    }
  }
}
