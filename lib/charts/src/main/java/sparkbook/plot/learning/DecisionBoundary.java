package sparkbook.plot.learning;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Range;
import sparkbook.plot.canvas.Shapes;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;
import sparkbook.plot.columns.ChartData;
import sparkbook.plot.columns.Sample;

/** The class that a model predicts all over the plane of two columns, under the actual rows. */
public final class DecisionBoundary {
  private static final int SAMPLE = 1000;
  private static final double MARGIN = 0.05;

  private DecisionBoundary() {}

  public static Drawing<XYChart> of(
      Transformer model, Dataset<?> data, String x, String y, String label) {
    Dataset<Row> all =
        data.select(
                ChartData.number(data, x).as("x"),
                ChartData.number(data, y).as("y"),
                ChartData.key(data, label).as("label"))
            .withColumn(
                "whole",
                expr("x IS NOT NULL AND y IS NOT NULL AND string(label) <> 'NaN' IS TRUE"));
    if (x.equalsIgnoreCase(y) || x.equalsIgnoreCase(label) || y.equalsIgnoreCase(label)) {
      throw new SparkbookException(
          "A decision boundary needs three different columns, not " + List.of(x, y, label) + ".");
    }
    Predictions predictions = new Predictions(model, data, label);
    List<Row> counts =
        all.groupBy(expr("IF(whole, label, NULL) AS class"))
            .count()
            .orderBy(col("class"))
            .limit(Theme.COLORS + 2)
            .collectAsList();
    List<Row> actual = counts.stream().filter(row -> !row.isNullAt(0)).toList();
    if (actual.isEmpty()) {
      throw ChartData.nothingToDraw(List.of(x, y, label));
    }
    if (actual.size() > Theme.COLORS) {
      throw ChartData.tooMany(label, Theme.COLORS);
    }
    Sample sample = Sample.of(all.where("whole").drop("whole"), SAMPLE);
    var across = Predictions.Axis.around(x, Range.of(sample.column(0)), MARGIN);
    var up = Predictions.Axis.around(y, Range.of(sample.column(1)), MARGIN);
    Range xRange = across.range();
    Range yRange = up.range();
    Regions regions =
        new Regions(predictions.over(across, up, actual.get(0).get(0)), xRange, yRange);
    List<String> classes =
        Stream.concat(
                actual.stream().map(row -> Text.category(row.get(0))), regions.classes().stream())
            .distinct()
            .toList();
    if (classes.size() > Theme.COLORS) {
      throw new SparkbookException(
          "\"%s\" and its predictions make %s classes, and at most %s can be told apart."
              .formatted(label, classes.size(), Theme.COLORS));
    }

    Canvas canvas = new Canvas("Decision boundary for " + label, x, y);
    canvas.getStyler().setXAxisMin(xRange.low()).setXAxisMax(xRange.high());
    canvas.getStyler().setYAxisMin(yRange.low()).setYAxisMax(yRange.high());
    canvas.getStyler().setPlotGridLinesVisible(false).setLegendVisible(true);
    StringJoiner description =
        new StringJoiner("; ", "Predicted %s over %s and %s. ".formatted(label, x, y), ".");
    for (String name : classes) {
      description.add(
          "%s is predicted for %s of the area, and is the class of %s"
              .formatted(
                  name,
                  Text.percent(regions.share(name)),
                  Text.count(sample.where(2, name).rows().size(), "point")));
    }
    Drawing<XYChart> plot = new Drawing<>(canvas, description.toString());
    for (String name : regions.classes()) {
      XYSeries area = canvas.fill("predicted " + name, regions.area(name));
      area.setFillColor(Theme.translucent(Theme.color(classes.indexOf(name)), 0.18));
      plot.series(name, area);
    }
    Shapes borders = regions.borders();
    if (!borders.isEmpty()) {
      XYSeries line = canvas.outline("boundary", borders);
      line.setLineColor(Theme.INK).setLineStyle(Theme.THIN).setShowInLegend(false);
    }
    for (int i = 0; i < actual.size(); i++) {
      String name = classes.get(i);
      Sample own = sample.where(2, name);
      String shown = ChartData.seriesName(data, label, name);
      plot.series(name, canvas.group(shown, own.column(0), own.column(1), i, sample.rows().size()));
    }
    long rows = actual.stream().mapToLong(row -> row.getLong(1)).sum();
    return plot.note("Areas show the predicted class, and points the actual one")
        .note(sample.note(rows))
        .note(Text.leftOut(counts.stream().mapToLong(row -> row.getLong(1)).sum() - rows));
  }
}
