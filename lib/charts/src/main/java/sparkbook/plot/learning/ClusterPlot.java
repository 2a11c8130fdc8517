package sparkbook.plot.learning;

import static org.apache.spark.ml.functions.array_to_vector;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.spark.ml.feature.PCA;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.stat.Summarizer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import sparkbook.Columns;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Dots;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Shapes;
import sparkbook.plot.canvas.Tags;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;
import sparkbook.plot.columns.ChartData;
import sparkbook.plot.columns.Sample;

/** Rows by cluster, on the two directions in which their features vary most. */
public final class ClusterPlot {
  private static final int SAMPLE = 2000;
  private static final int MAX_CLUSTERS = 20;
  private static final int MAX_FEATURES = 1000;
  private static final double NOISE = 1e-12;

  private ClusterPlot() {}

  public static Drawing<XYChart> of(Dataset<?> data, String features, String cluster) {
    Dataset<Row> all =
        data.select(
                Columns.vector(data, features, "vectors").as("v"),
                ChartData.key(data, cluster).as("cluster"))
            .withColumn("whole", expr("v IS NOT NULL AND forall(v, e -> abs(e) < double('inf'))"));
    Row counts =
        all.selectExpr("IF(whole, v, NULL) AS v", "IF(whole, size(v), NULL) AS n")
            .selectExpr("count(*)", "count(v)", "min(n)", "max(n)", "min(v) < max(v)")
            .collectAsList()
            .get(0);
    check(counts, features);
    Dataset<Row> whole = all.where("whole").drop("whole");
    Dataset<Row> vectors = whole.withColumn("v", array_to_vector(col("v")));
    List<Row> centres =
        vectors
            .groupBy("cluster")
            .agg(Summarizer.mean(col("v")), expr("count(*)"))
            .orderBy(col("cluster").asc_nulls_last())
            .limit(MAX_CLUSTERS + 1)
            .collectAsList();
    if (centres.size() > MAX_CLUSTERS) {
      throw ChartData.tooMany(cluster, MAX_CLUSTERS);
    }
    PCAModel pca = new PCA().setK(2).setInputCol("v").setOutputCol("p").fit(vectors);
    Component across = Component.of(pca, 0, centres);
    Component up = Component.of(pca, 1, centres);
    Sample sample = Sample.of(whole, SAMPLE);

    Canvas canvas = new Canvas("Clusters of " + features, across.title(1), up.title(2));
    canvas.getStyler().setLegendVisible(true);
    StringJoiner description =
        new StringJoiner("; ", "Rows on the first two principal components. ", ".");
    Map<String, XYSeries> groups = new LinkedHashMap<>();
    Tags tags = new Tags(canvas);
    Shapes means = new Shapes();
    for (Row centre : centres) {
      String name = Text.category(centre.get(0));
      Sample own = sample.where(1, name);
      groups.put(
          name,
          canvas.group(name, across.at(own), up.at(own), groups.size(), sample.rows().size()));
      double x = across.at(centre.<Vector>getAs(1));
      double y = up.at(centre.<Vector>getAs(1));
      tags.add(name, x, y);
      means.add(x, y);
      description.add(
          "Cluster %s: %s around (%s, %s)"
              .formatted(
                  name, Text.count(centre.getLong(2), "row"), Text.number(x), Text.number(y)));
    }
    // The axes must reach a small cluster that the sample has missed.
    Canvas.points(canvas.outline("means", means), new Dots(0), Theme.INK).setShowInLegend(false);
    Drawing<XYChart> plot = new Drawing<>(canvas, description.toString());
    groups.forEach(plot::series);
    long rows = counts.getLong(1);
    return plot.note(
            "The two components hold " + Text.percent(across.share + up.share) + " of the variance")
        .note("Each cluster's name is at its mean")
        .note(sample.note(rows))
        .note(Text.leftOut(counts.getLong(0) - rows));
  }

  private static void check(Row counts, String features) {
    if (counts.getLong(1) == 0) {
      throw ChartData.nothingToDraw(List.of(features));
    }
    int size = counts.getInt(2);
    String fault = "";
    if (size != counts.getInt(3)) {
      fault = "vectors of sizes %s and %s, which cannot be compared".formatted(size, counts.get(3));
    } else if (size < 2 || size > MAX_FEATURES) {
      fault =
          "vectors of size %s, but this chart takes sizes 2 to %s".formatted(size, MAX_FEATURES);
    } else if (!counts.getBoolean(4)) {
      fault = "the same vector in every row, so it has no principal components";
    }
    if (!fault.isEmpty()) {
      throw new SparkbookException("Column \"" + features + "\" holds " + fault + ".");
    }
  }

  /** A principal component, with the share of the variance that it holds. */
  private record Component(Vector weights, double share, double mean) {
    /** Spark leaves the sign to chance and the mean where it is; here both are fixed. */
    static Component of(PCAModel pca, int index, List<Row> centres) {
      double[] raw =
          IntStream.range(0, pca.pc().numRows())
              .mapToDouble(i -> pca.pc().apply(i, index))
              .toArray();
      double largest =
          Arrays.stream(raw).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) + 1e-9 ? b : a);
      Vector weights =
          Vectors.dense(Arrays.stream(raw).map(w -> w * Math.signum(largest)).toArray());
      double sum = centres.stream().mapToDouble(c -> weights.dot(c.getAs(1)) * c.getLong(2)).sum();
      long rows = centres.stream().mapToLong(c -> c.getLong(2)).sum();
      return new Component(weights, pca.explainedVariance().apply(index), sum / rows);
    }

    /**
     * Rounding noise counts as zero, or a component without variance would seem to have a shape.
     */
    double at(Vector features) {
      double along = weights.dot(features);
      return share < NOISE || Math.abs(along - mean) <= NOISE * Math.abs(along) ? 0 : along - mean;
    }

    double[] at(Sample sample) {
      return sample.rows().stream()
          .map(row -> row.<Double>getList(0).stream().mapToDouble(Double::doubleValue).toArray())
          .mapToDouble(features -> at(Vectors.dense(features)))
          .toArray();
    }

    String title(int number) {
      return "Component " + number + " (" + Text.percent(share < NOISE ? 0 : share) + ")";
    }
  }
}
