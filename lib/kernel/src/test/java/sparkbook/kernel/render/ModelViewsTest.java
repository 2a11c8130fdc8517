package sparkbook.kernel.render;

import static org.apache.spark.ml.functions.array_to_vector;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.lang.reflect.Method;
import java.util.List;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.classification.NaiveBayes;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.Word2Vec;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.GeneralizedLinearRegression;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import sparkbook.LocalSpark;

/** Models of data whose right answer is known. */
class ModelViewsTest {
  private static final Dataset<Row> ROWS =
      LocalSpark.session()
          .sql(
              "SELECT double(x) x, double(label) label FROM VALUES (0, 1), (1, 3), (10, 21) t(x, label)")
          .withColumn("features", array_to_vector(expr("array(x)")))
          .coalesce(1);

  private static String shown(Object value) {
    return (String) new Renderers(none -> {}).render(value).getData(MIMEType.TEXT_PLAIN);
  }

  @Test
  void everyListedMethodExists() throws ClassNotFoundException {
    for (String line : LearnedValues.METHODS.lines().toList()) {
      List<String> words = List.of(line.split(" "));
      assertThat(Class.forName("org.apache.spark.ml." + words.get(0)).getMethods())
          .filteredOn(method -> method.getParameterCount() == 0)
          .extracting(Method::getName)
          .containsAll(words.subList(1, words.size()));
    }
  }

  @Test
  void aSummaryShowsTheValuesOfAllItsTypes() {
    assertThat(shown(new KMeans().setK(2).setSeed(1).fit(ROWS).summary()))
        .contains("trainingCost: 0.5\n")
        .containsAnyOf("clusterSizes: [2, 1]", "clusterSizes: [1, 2]");
    assertThat(shown(new LinearRegression().fit(ROWS).summary()))
        .contains("numInstances: 3\n", "r2: 1\n");
  }

  @Test
  void aModelShowsItsParametersAndThenWhatItLearned() {
    assertThat(shown(new GeneralizedLinearRegression().setFamily("gaussian").fit(ROWS)))
        .endsWith("family: gaussian\nintercept: 1\ncoefficients: [2]\n");
    assertThat(shown(new NaiveBayes().setModelType("gaussian").fit(ROWS)))
        .contains("theta: 3 by 1: [[0], [1], [10]]\n");
    assertThat(shown(new CountVectorizerModel(new String[] {"mop", "sink"})))
        .contains("vocabulary: [mop, sink]");
  }

  @Test
  void matricesAndTablesAreCutToTheirFirstRows() {
    var weights = Matrices.dense(4, 2, new double[] {1, 2, 3, 4, 5, 6, 7, 8});
    assertThat(shown(new LogisticRegressionModel("id", weights, Vectors.zeros(4), 4, true)))
        .contains("weights: 4 by 2: [[1, 5], [2, 6], [3, 7]] and more\n");
    var words = ROWS.selectExpr("array('a', 'b', 'c', 'd') AS words");
    assertThat(
            shown(new Word2Vec().setInputCol("words").setVectorSize(1).setMinCount(1).fit(words)))
        .containsPattern("getVectors: \\[(\\{[a-d], \\[[^]]+]}(, )?){3}] and more");
  }
}
