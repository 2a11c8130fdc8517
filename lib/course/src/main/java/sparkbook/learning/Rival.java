package sparkbook.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.PredictionModel;
import org.apache.spark.ml.Predictor;
import org.apache.spark.ml.classification.DecisionTreeClassifier;
import org.apache.spark.ml.classification.GBTClassificationModel;
import org.apache.spark.ml.classification.GBTClassifier;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.RandomForestClassifier;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.DecisionTreeRegressionModel;
import org.apache.spark.ml.regression.DecisionTreeRegressor;
import org.apache.spark.ml.regression.GBTRegressionModel;
import org.apache.spark.ml.regression.GBTRegressor;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.RandomForestRegressor;
import org.apache.spark.ml.tree.TreeEnsembleModel;

/**
 * One model in the contest, with its settings.
 *
 * @param rounds of boosting, or 0 for another kind of model
 */
record Rival(String kind, Predictor<Vector, ?, ?> learner, int rounds) {
  /** Each round is several jobs, so boosters start with these few. */
  static final int FIRST_ROUNDS = 20;

  static final int MOST_ROUNDS = 80;

  /** The slowest come first, so that no core waits at the end. */
  static List<Rival> all(Target target, long rows, int features, double labelSpread) {
    var rivals = new ArrayList<Rival>();
    boolean isNumber = target.isRegression();
    Rival forest =
        of("forest", isNumber ? new RandomForestRegressor() : new RandomForestClassifier());
    // A least share of the rows in each leaf bounds a tree's size on a table of any length.
    if (features > 100) {
      forest.set("numTrees", isNumber ? 12 : 30, "maxDepth", 14, "minWeightFractionPerNode", 5e-4);
    } else {
      forest.set("numTrees", 12, "maxDepth", 12, "minWeightFractionPerNode", 1e-3);
      forest.set("featureSubsetStrategy", isNumber ? "all" : "0.5");
    }
    rivals.add(forest);
    // Spark's boosted classifier takes only two classes.
    for (int depth : target.classes().size() > 2 ? List.<Integer>of() : List.of(6, 3)) {
      Rival it = of("boosted (depth " + depth, isNumber ? new GBTRegressor() : new GBTClassifier());
      it.set("maxDepth", depth, "maxBins", 128, "stepSize", isNumber ? 0.15 : 0.3);
      it.set("minInstancesPerNode", (int) Math.min(20, 1 + rows / 100));
      rivals.add(it.withRounds(FIRST_ROUNDS));
    }
    for (double penalty : List.of(0.001, 0.03)) {
      String name = "linear (penalty " + penalty + ")";
      Rival line = of(name, isNumber ? new LinearRegression() : new LogisticRegression());
      line.set("regParam", penalty * (isNumber ? labelSpread : 1), "standardization", false);
      line.set("maxIter", 40, "featuresCol", Preparation.FOR_LINE);
      rivals.add(line.set("solver", features > 300 ? "l-bfgs" : "auto"));
    }
    // A tree that asks no question gives the mean, or the commonest class.
    Rival guess =
        of("baseline", isNumber ? new DecisionTreeRegressor() : new DecisionTreeClassifier());
    rivals.add(guess.set("maxDepth", 0));
    return rivals;
  }

  String name() {
    return rounds == 0 ? kind : kind + ", " + rounds + " rounds)";
  }

  Rival withRounds(int count) {
    return new Rival(kind, learner.copy(ParamMap.empty()), count).set("maxIter", count);
  }

  /** What a fit with fewer rounds would have given. */
  static PredictionModel<Vector, ?> cut(PredictionModel<Vector, ?> boosted, int rounds) {
    var whole = (TreeEnsembleModel<?>) boosted;
    var trees = Arrays.copyOf(whole.trees(), rounds, DecisionTreeRegressionModel[].class);
    double[] weights = Arrays.copyOf(whole.treeWeights(), rounds);
    return boosted instanceof GBTRegressionModel
        ? new GBTRegressionModel(boosted.uid(), trees, weights)
        : new GBTClassificationModel(boosted.uid(), trees, weights);
  }

  private static Rival of(String kind, Predictor<Vector, ?, ?> learner) {
    return new Rival(kind, learner, 0)
        .set("featuresCol", Preparation.FOR_TREES, "seed", Target.SEED);
  }

  /** Spark's learners share their parameters' names, but no type that has the setters. */
  private Rival set(Object... namesAndValues) {
    for (int at = 0; at < namesAndValues.length; at += 2) {
      if (learner.hasParam((String) namesAndValues[at])) {
        learner.set(learner.getParam((String) namesAndValues[at]), namesAndValues[at + 1]);
      }
    }
    return this;
  }
}
