package sparkbook.kernel.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.sql.Dataset;

/** What a model or a summary holds, under the names of the methods that give it. */
final class LearnedValues {
  private static final String PACKAGE = "org.apache.spark.ml.";
  private static final int ROWS = 3;

  /** On each line a type, and then its methods. A value gets the lines of all its types. */
  static final String METHODS =
      """
      classification.ClassificationSummary accuracy
      classification.MultilayerPerceptronClassificationModel weights
      classification.NaiveBayesModel pi theta
      classification.TrainingSummary totalIterations objectiveHistory
      clustering.BisectingKMeansModel clusterCenters
      clustering.BisectingKMeansSummary trainingCost
      clustering.ClusteringSummary numIter clusterSizes
      clustering.GaussianMixtureModel weights
      clustering.GaussianMixtureSummary logLikelihood
      clustering.KMeansSummary trainingCost
      clustering.LDAModel vocabSize topicsMatrix
      feature.CountVectorizerModel vocabulary
      feature.IDFModel numDocs idf
      feature.PCAModel explainedVariance
      feature.Word2VecModel getVectors
      fpm.FPGrowthModel freqItemsets
      recommendation.ALSModel rank itemFactors
      regression.GeneralizedLinearRegressionModel intercept coefficients
      regression.GeneralizedLinearRegressionSummary numInstances deviance nullDeviance
      regression.LinearRegressionSummary numInstances rootMeanSquaredError meanAbsoluteError r2
      """;

  private LearnedValues() {}

  static List<Map.Entry<String, Object>> of(Object model) {
    List<Map.Entry<String, Object>> values = new ArrayList<>();
    for (List<String> line : METHODS.lines().map(text -> List.of(text.split(" "))).toList()) {
      for (Class<?> type : ClassUtils.hierarchy(model.getClass(), ClassUtils.Interfaces.INCLUDE)) {
        if (type.getName().equals(PACKAGE + line.get(0))) {
          line.stream().skip(1).forEach(name -> values.add(Map.entry(name, call(model, name))));
        }
      }
    }
    return values;
  }

  /** A matrix or a table is cut to its first rows. */
  static Object brief(Object value) {
    if (value instanceof Matrix matrix) {
      var each = matrix.rowIter();
      var rows = Stream.generate(each::next).limit(Math.min(matrix.numRows(), ROWS + 1)).toList();
      return matrix.numRows() + " by " + matrix.numCols() + ": " + firstOf(rows);
    }
    return value instanceof Dataset<?> table ? firstOf(table.takeAsList(ROWS + 1)) : value;
  }

  private static String firstOf(List<?> rows) {
    return Values.text(rows.stream().limit(ROWS).toList())
        + (rows.size() > ROWS ? " and more" : "");
  }

  private static Object call(Object model, String method) {
    try {
      return brief(model.getClass().getMethod(method).invoke(model));
    } catch (ReflectiveOperationException e) {
      // As when its table belongs to a session that has stopped. The rest is still worth showing.
      return "not available: " + (e.getCause() == null ? e : e.getCause());
    }
  }
}
