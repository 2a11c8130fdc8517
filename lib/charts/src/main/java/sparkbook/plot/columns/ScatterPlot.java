package sparkbook.plot.columns;

import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;

import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Dots;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Range;
import sparkbook.plot.canvas.Shapes;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;

/** Draws a sample of the rows as points, with lines that Spark fits to all of them. */
public final class ScatterPlot {
  public record Options(
      List<String> sizeColumns, boolean fittedLine, boolean residuals, boolean diagonal) {}

  private static final int SAMPLE = 5000;
  private static final double LARGEST_DOT = 14;
  private static final double SMALLEST_DOT = 2;

  private ScatterPlot() {}

  public static Drawing<XYChart> of(Dataset<?> data, String x, String y, Options options) {
    List<String> sizedBy = options.sizeColumns();
    if (sizedBy.size() > 1) {
      throw new SparkbookException("Points can be sized by one column, not by " + sizedBy + ".");
    }
    String size = sizedBy.isEmpty() ? null : sizedBy.get(0);
    Dataset<Row> all =
        data.select(
                ChartData.number(data, x).as("x"),
                ChartData.number(data, y).as("y"),
                (size == null ? lit(1.0) : ChartData.number(data, size)).as("size"))
            .withColumn("whole", expr("x IS NOT NULL AND y IS NOT NULL AND size IS NOT NULL"));
    Row stats =
        all.selectExpr("IF(whole, x, NULL) AS x", "IF(whole, y, NULL) AS y", "size")
            .selectExpr(
                "count(*)",
                "count(x)",
                "min(size)",
                "avg(x)",
                "avg(y)",
                "var_pop(x)",
                "var_pop(y)",
                "covar_pop(x, y)",
                "min(x) < max(x)",
                "min(y) < max(y)")
            .collectAsList()
            .get(0);
    long rows = stats.getLong(1);
    if (rows == 0) {
      throw ChartData.nothingToDraw(size == null ? List.of(x, y) : List.of(x, y, size));
    }
    if (stats.getDouble(2) < 0) {
      throw new SparkbookException(
          "Column \"%s\" holds %s, but a size cannot be negative."
              .formatted(size, Text.number(stats.getDouble(2))));
    }
    Sample sample = Sample.of(all.where("whole").drop("whole"), SAMPLE);
    double[] xs = sample.column(0);
    double[] ys = sample.column(1);
    Range xRange = Range.of(xs);
    Range yRange = Range.of(ys);

    Canvas canvas = new Canvas(y + " against " + x, x, y);
    canvas.getStyler().setLegendVisible(options.fittedLine() || options.diagonal() || size != null);
    Color color =
        Theme.translucent(Theme.color(0), xs.length > 1000 ? 0.25 : xs.length > 100 ? 0.45 : 0.75);
    XYSeries points = dots(canvas, "rows", xs, ys, color, new Dots(xs.length > 1000 ? 4 : 6));
    points.setShowInLegend(false);
    if (size != null) {
      addSizes(canvas, points, size, sample.column(2));
    }
    String description =
        "Scatter plot of %s, with %s from %s to %s and %s from %s to %s"
            .formatted(
                Text.count(xs.length, "point"),
                x,
                Text.number(xRange.low()),
                Text.number(xRange.high()),
                y,
                Text.number(yRange.low()),
                Text.number(yRange.high()));
    double varianceX = stats.getDouble(5);
    double spread = Math.sqrt(varianceX) * Math.sqrt(stats.getDouble(6));
    if (stats.getBoolean(8) && stats.getBoolean(9)) {
      description += "; the correlation is " + Text.score(stats.getDouble(7) / spread);
    }
    Drawing<XYChart> plot = new Drawing<>(canvas, description + ".");
    plot.note(sample.note(rows));
    if (options.diagonal()) {
      double[] ends = {
        Math.min(xRange.low(), yRange.low()), Math.max(xRange.high(), yRange.high())
      };
      canvas.guide("y = x", ends, ends);
    }
    if (options.fittedLine() && !stats.getBoolean(8)) {
      plot.note("No line can be fitted, as " + x + " never varies");
    } else if (options.fittedLine()) {
      double slope = stats.getDouble(7) / varianceX;
      double intercept = stats.getDouble(4) - slope * stats.getDouble(3);
      double[] ends = {xRange.low(), xRange.high()};
      double[] fitted = DoubleStream.of(ends).map(at -> intercept + slope * at).toArray();
      canvas
          .line("fitted line", ends, fitted)
          .setLineColor(Theme.color(3))
          .setLineStyle(Theme.line(0));
      if (options.residuals()) {
        var strokes = new Shapes();
        for (int i = 0; i < xs.length; i++) {
          strokes.add(xs[i], ys[i], xs[i], intercept + slope * xs[i]);
        }
        canvas.outline("residuals", strokes).setLineColor(Theme.MUTED).setLineStyle(Theme.THIN);
      }
      plot.note(
          "Least squares over all rows: y = %s x %s %s"
              .formatted(
                  Text.number(slope), intercept < 0 ? "-" : "+", Text.number(Math.abs(intercept))));
    }
    return plot.note(Text.leftOut(stats.getLong(0) - rows));
  }

  private static void addSizes(Canvas canvas, XYSeries points, String column, double[] sizes) {
    double[] distinct = DoubleStream.of(sizes).distinct().sorted().toArray();
    double largest = distinct[distinct.length - 1];
    // In a crowd, large dots would blot out the pattern.
    double widest = sizes.length > 1000 ? LARGEST_DOT / 2 : LARGEST_DOT;
    DoubleUnaryOperator diameter =
        size -> Math.max(SMALLEST_DOT, size == 0 ? 0 : widest * Math.sqrt(size / largest));
    points.setMarker(new Dots(DoubleStream.of(sizes).map(diameter).toArray()));
    double[] keys =
        distinct.length <= 8
            ? distinct
            : DoubleStream.of(largest / 10, largest / 2, largest)
                .map(key -> BigDecimal.valueOf(key).round(new MathContext(1)).doubleValue())
                .toArray();
    // Series without a point to draw, which show in the legend only.
    double[] x = {points.getXData()[0]};
    double[] none = {Double.NaN};
    dots(canvas, column, x, none, Color.WHITE, new Dots(0));
    Color color = Theme.translucent(Theme.color(0), 0.5);
    for (double key : keys) {
      dots(canvas, Text.number(key), x, none, color, new Dots(diameter.applyAsDouble(key)));
    }
  }

  private static XYSeries dots(
      Canvas canvas, String name, double[] x, double[] y, Color color, Dots dots) {
    return Canvas.points(canvas.line(name, x, y), dots, color);
  }
}
