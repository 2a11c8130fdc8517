package sparkbook.plot;

import static org.apache.spark.ml.functions.array_to_vector;
import static org.apache.spark.ml.functions.vector_to_array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.apache.spark.ml.feature.PCA;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.knowm.xchart.XYChart;
import sparkbook.SparkbookException;

/** Rows by cluster, on the two directions in which their features vary most. */
final class ClusterPlot {
  private static final int SAMPLE = 2000;
  private static final int MAX_CLUSTERS = 20;
  private static final int MAX_FEATURES = 1000;

  private ClusterPlot() {}

  static Plot<XYChart> of(Dataset<?> data, String features, String cluster) {
    Dataset<Row> all =
        data.select(
                ChartData.vector(data, features, "vectors").as("v"),
                ChartData.key(data, cluster).as("cluster"))
            .withColumn("whole", expr("v IS NOT NULL AND forall(v, e -> abs(e) < double('inf'))"));
    Row counts =
        all.selectExpr("IF(whole, v, NULL) AS v", "IF(whole, size(v), NULL) AS n")
            .selectExpr("count(*)", "count(v)", "min(n)", "max(n)", "min(v) < max(v)")
            .collectAsList()
            .get(0);
    check(counts, features);
    Dataset<Row> vectors =
        all.where("whole").select(array_to_vector(col("v")).as("v"), col("cluster"));
    PCAModel pca = new PCA().setK(2).setInputCol("v").setOutputCol("p").fit(vectors);
    Dataset<Row> projected =
        pca.transform(vectors)
            .select(component(pca, 0).as("x"), component(pca, 1).as("y"), col("cluster"));
    List<Row> centres =
        projected
            .groupBy("cluster")
            .agg(expr("avg(x)"), expr("avg(y)"), expr("count(*)"))
            .orderBy(col("cluster").asc_nulls_last())
            .limit(MAX_CLUSTERS + 1)
            .collectAsList();
    if (centres.size() > MAX_CLUSTERS) {
      throw ChartData.tooMany(cluster, MAX_CLUSTERS);
    }
    long rows = counts.getLong(1);
    // Spark's PCA does not move the mean to zero.
    double meanX = centres.stream().mapToDouble(c -> c.getDouble(1) * c.getLong(3)).sum() / rows;
    double meanY = centres.stream().mapToDouble(c -> c.getDouble(2) * c.getLong(3)).sum() / rows;
    Sample sample = Sample.of(projected, SAMPLE);

    Canvas canvas = new Canvas("Clusters of " + features, axis(pca, 0), axis(pca, 1));
    canvas.getStyler().setLegendVisible(true);
    StringJoiner description =
        new StringJoiner("; ", "Rows on the first two principal components. ", ".");
    for (Row centre : centres) {
      description.add(
          "%s: %s around (%s, %s)"
              .formatted(
                  ChartData.seriesName(data, cluster, Text.category(centre.get(0))),
                  Text.count(centre.getLong(3), "row"),
                  Text.number(centre.getDouble(1) - meanX),
                  Text.number(centre.getDouble(2) - meanY)));
    }
    Plot<XYChart> plot = new Plot<>(canvas, description.toString());
    Tags tags = new Tags(canvas);
    Shapes middles = new Shapes();
    for (int i = 0; i < centres.size(); i++) {
      Row centre = centres.get(i);
      String name = Text.category(centre.get(0));
      Sample own = sample.where(2, name);
      plot.series(
          name,
          canvas.group(
              name, less(own.column(0), meanX), less(own.column(1), meanY), i, sample.rows().size()));
      tags.add(name, centre.getDouble(1) - meanX, centre.getDouble(2) - meanY);
      middles.add(centre.getDouble(1) - meanX, centre.getDouble(2) - meanY);
    }
    // The axes must reach a small cluster that the sample has missed.
    Canvas.points(canvas.outline("centres", middles), new Dots(3), Theme.INK).setShowInLegend(false);
    double shown = pca.explainedVariance().apply(0) + pca.explainedVariance().apply(1);
    return plot.note("The two components hold " + Text.percent(shown) + " of the variance")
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
      fault = "vectors of size %s, but this chart takes sizes 2 to %s".formatted(size, MAX_FEATURES);
    } else if (!counts.getBoolean(4)) {
      fault = "the same vector in every row, so it has no principal components";
    }
    if (!fault.isEmpty()) {
      throw new SparkbookException("Column \"" + features + "\" holds " + fault + ".");
    }
  }

  /** A component's sign is arbitrary, so its largest weight is made positive. */
  private static Column component(PCAModel pca, int index) {
    double largest = 0;
    for (int feature = 0; feature < pca.pc().numRows(); feature++) {
      double weight = pca.pc().apply(feature, index);
      largest = Math.abs(weight) > Math.abs(largest) + 1e-9 ? weight : largest;
    }
    Column value = vector_to_array(col("p"), "float64").getItem(index);
    return value.multiply(Math.signum(largest));
  }

  private static String axis(PCAModel pca, int index) {
    return "Component %s (%s)"
        .formatted(index + 1, Text.percent(pca.explainedVariance().apply(index)));
  }

  private static double[] less(double[] values, double mean) {
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
