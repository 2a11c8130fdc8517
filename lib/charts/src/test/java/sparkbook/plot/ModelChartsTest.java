package sparkbook.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sparkbook.plot.Drawn.finite;
import static sparkbook.plot.Drawn.select;
import static sparkbook.plot.Drawn.series;
import static sparkbook.plot.Drawn.withVector;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.classification.DecisionTreeClassificationModel;
import org.apache.spark.ml.classification.DecisionTreeClassifier;
import org.apache.spark.ml.classification.NaiveBayes;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.feature.VectorIndexer;
import org.apache.spark.ml.regression.DecisionTreeRegressor;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.regression.LabeledPoint;
import org.apache.spark.mllib.tree.DecisionTree;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import sparkbook.LocalSpark;
import sparkbook.plot.learning.Predictions;

/** Trees, boundaries and clusters, of data whose right answer is known. */
class ModelChartsTest {
  /** On a grid of 10 by 10, "rare" is where x is 7 or more, so its index is 1 and its code 3. */
  private static final Dataset<Row> GRID =
      select(
          "id % 10 AS x, id div 10 AS y, IF(id % 10 < 7, 'usual', 'rare') AS kind,"
              + " IF(id % 10 < 7, 5, 3) AS code FROM range(100)");

  private static final PipelineModel MODEL = fit("kind");

  private static PipelineModel fit(String label) {
    return new Pipeline()
        .setStages(
            new PipelineStage[] {
              new StringIndexer().setInputCol(label).setOutputCol("label"),
              new VectorAssembler().setInputCols(new String[] {"x", "y"}).setOutputCol("features"),
              new DecisionTreeClassifier()
            })
        .fit(GRID);
  }

  @Test
  void treeNamesItsFeaturesAndLeaves() {
    var tree = (DecisionTreeClassificationModel) MODEL.stages()[2];
    Plot<XYChart> plot = Charts.tree(tree, List.of("width", "height"));
    assertThat(plot.altText())
        .contains("if width ≤ 6.5 then [predict 0 (100.0%)] else [predict 1 (100.0%)]")
        .doesNotContain("Cut off");
    assertThat(Drawn.pixels(plot, 0)).isPositive();
    assertThat(Charts.tree(tree, List.of("w", "h"), List.of("slim one", "wide")).altText())
        .contains("[predict slim one (100.0%)] else [predict wide (100.0%)]");
    assertThatThrownBy(() -> Charts.tree(tree, List.of("w", "h"), List.of("slim")))
        .hasMessageContaining("has 2 classes");
    assertThatThrownBy(() -> Charts.tree(tree, List.of("width")))
        .hasMessageContaining("takes 2 features, but the list holds 1 name");
    assertThatThrownBy(() -> Charts.tree(tree, List.of("a", "b"), 0))
        .hasMessageContaining("1 or more");
  }

  @Test
  void treeSaysWhereItIsCutOffAndKeepsItsWidth() {
    var tree =
        new DecisionTreeRegressor()
            .setFeaturesCol("v")
            .fit(withVector(select("id AS label FROM range(16)"), "array(201100 + label)"));
    Plot<XYChart> top = Charts.tree(tree, List.of("month"), 1);
    assertThat(top.altText())
        .contains("if month ≤ 201107.5 then [… 8 leaves not shown]", "Cut off after 1 of 4 levels");
    Plot<XYChart> whole = Charts.tree(tree, List.of("a_very_long_name_".repeat(4)));
    assertThat(whole.altText()).contains("then [predict 14] else [predict 15]");
    assertThat(whole.width()).isEqualTo(top.width());
  }

  @Test
  void bothKindsOfTreeShowSetsOfCategories() {
    String expected = "if day in {0, 2} then [predict 0] else [predict 10]";
    var points =
        IntStream.range(0, 8).mapToObj(i -> new LabeledPoint(i % 2 * 10, Vectors.dense(i % 4)));
    var context = JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext());
    var old =
        DecisionTree.trainRegressor(
            context.parallelize(points.toList()), Map.of(0, 4), "variance", 2, 8);
    assertThat(Charts.tree(old, List.of("day")).altText()).contains(expected);
    assertThatThrownBy(() -> Charts.tree(old, List.of())).hasMessageContaining("only 0 names");

    var rows = withVector(select("id, id % 2 * 10 AS label FROM range(8)"), "array(id % 4)");
    var indexer = new VectorIndexer().setInputCol("v").setOutputCol("features").fit(rows);
    var tree = new DecisionTreeRegressor().fit(indexer.transform(rows));
    assertThat(Charts.tree(tree, List.of("day")).altText()).contains(expected);
  }

  @Test
  void boundaryLiesAtTheThresholdWithEachClassOnItsSide() {
    Plot<XYChart> plot = Charts.decisionBoundary(MODEL, GRID, "x", "y", "kind");
    double cell = 9.9 / Predictions.SIDE;
    assertThat(DoubleStream.of(finite(series(plot, "boundary").getXData())))
        .allSatisfy(x -> assertThat(x).isCloseTo(6.5, within(cell)));
    assertThat(series(plot, "predicted rare").getXMin()).isCloseTo(6.5, within(cell));
    assertThat(series(plot, "rare").getXData()).hasSize(30).containsOnly(7, 8, 9);
    // Its name is in the legend, where it can hide no point.
    assertThat(series(plot, "predicted rare").isShowInLegend()).isTrue();
    assertThat(plot.altText()).contains("rare is predicted for 30.0% of the area");
    assertThat(plot.png()).isEqualTo(plot.png());
  }

  @Test
  void boundaryOfAModelOfCountsAsksNothingBelowZero() {
    Dataset<Row> counts = GRID.selectExpr("x", "y", "IF(x > y, 1d, 0d) AS label");
    PipelineModel bayes =
        new Pipeline()
            .setStages(new PipelineStage[] {MODEL.stages()[1], new NaiveBayes()})
            .fit(counts);
    assertThat(Charts.decisionBoundary(bayes, counts, "x", "y", "label").altText())
        .containsPattern("1 is predicted for [45][0-9][.][0-9]% of the area");
  }

  @Test
  void boundaryMatchesIndexesWithLabelsOrRefuses() {
    Plot<XYChart> byCode = Charts.decisionBoundary(fit("code"), GRID, "x", "y", "code");
    assertThat(series(byCode, "predicted 3").getXMin()).isGreaterThan(6);
    Plot<XYChart> byRows = Charts.decisionBoundary(MODEL, MODEL.transform(GRID), "x", "y", "code");
    assertThat(series(byRows, "predicted 3").getXMin()).isGreaterThan(6);
    assertThatThrownBy(() -> Charts.decisionBoundary(MODEL, GRID, "x", "y", "code"))
        .hasMessageContaining("cannot be matched");
    assertThatThrownBy(() -> Charts.decisionBoundary(MODEL.stages()[2], GRID, "x", "y", "kind"))
        .hasMessageContaining("cannot predict from \"x\" and \"y\" alone");
    assertThatThrownBy(() -> Charts.decisionBoundary(MODEL, GRID.limit(0), "x", "y", "kind"))
        .hasMessageContaining("nothing to draw");
    assertThatThrownBy(() -> Charts.decisionBoundary(MODEL, GRID, "x", "x", "kind"))
        .hasMessageContaining("three different columns");
  }

  @Test
  void clustersLieOnTheDirectionsOfMostVariance() {
    // The rows lie 5 either way along (3, 4, 0), and 1 either way along (0, 0, 1).
    Dataset<Row> rows =
        withVector(
            select("* FROM VALUES (-1d, -1), (-1, 1), (1, -1), (1, 1), (double('NaN'), 0) t(a, b)"),
            "array(10 + 3 * a, 4 * a, 7 + b)");
    Plot<XYChart> plot = Charts.clusters(rows, "v", "a");
    assertThat(series(plot, "1").getXData()).containsExactly(new double[] {5, 5}, within(1e-9));
    assertThat(DoubleStream.of(series(plot, "-1").getYData()).sorted().toArray())
        .containsExactly(new double[] {-1, 1}, within(1e-9));
    assertThat(plot.chart().getXAxisTitle()).isEqualTo("Component 1 (96.2%)");
    assertThat(plot.altText()).contains("Cluster -1: 2 rows around (-5, 0)", "1 row with no value");
    assertThat(plot.png()).isNotEmpty();
  }

  @Test
  void clustersSampleTheSameRowsForAnyPartitioning() {
    Dataset<Row> rows =
        withVector(select("id, id % 3 AS k FROM range(6000)"), "array(id / 7, sin(id))");
    Plot<XYChart> plot = Charts.clusters(rows, "v", "k");
    assertThat(plot.altText()).contains("Cluster 2: 2,000 rows", "sample of 2,000 of 6,000 rows");
    assertThat(series(Charts.clusters(rows.repartition(5), "v", "k"), "0").getXData())
        .containsExactly(series(plot, "0").getXData(), within(1e-6));
  }

  @Test
  void clustersRefuseWhatHasNoComponents() {
    assertThatThrownBy(() -> Charts.clusters(GRID, "x", "kind"))
        .hasMessageContaining("not vectors");
    Map.of(
            "array(x)", "size 1",
            "array(1, 2)", "the same vector",
            "IF(x = 0, array(1, 2), array(1, 2, 3))", "sizes 2 and 3",
            "array(x, double('NaN'))", "nothing to draw")
        .forEach(
            (vector, message) ->
                assertThatThrownBy(() -> Charts.clusters(withVector(GRID, vector), "v", "kind"))
                    .hasMessageContaining(message));
  }
}
