package sparkbook.plot.columns;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;

import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.knowm.xchart.XYChart;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Shapes;
import sparkbook.plot.canvas.Text;

/** Counts rows in bins of equal width between the least and the greatest value. */
public final class Histogram {
  private static final int MAX_BINS = 1000;

  /** Lifts a value such as 0.3, which binary puts a hair under its bin's edge, into that bin. */
  private static final double EDGE_TOLERANCE = 1e-9;

  private Histogram() {}

  public static Drawing<XYChart> of(Dataset<?> data, String column, int bins) {
    if (bins < 1 || bins > MAX_BINS) {
      throw new SparkbookException(
          "A histogram has from 1 to " + Text.count(MAX_BINS, "bin") + ", not " + bins + ".");
    }
    Dataset<Row> values = data.select(ChartData.number(data, column).as("v"));
    Row range =
        values.selectExpr("count(*)", "count(v)", "min(v)", "max(v)").collectAsList().get(0);
    long rows = range.getLong(1);
    if (rows == 0) {
      throw ChartData.nothingToDraw(List.of(column));
    }
    double min = range.getDouble(2);
    double max = range.getDouble(3);
    double padding = min == max ? Math.max(0.5, Math.abs(min) / 1e6) : 0;
    double start = min - padding;
    double width = (max + padding - start) / bins;
    Column bin =
        least(floor(col("v").minus(start).divide(width).plus(EDGE_TOLERANCE)), lit(bins - 1L));
    long[] counts = new long[bins];
    for (Row row : values.where(col("v").between(min, max)).groupBy(bin).count().collectAsList()) {
      counts[(int) row.getLong(0)] = row.getLong(1);
    }

    Shapes bars = new Shapes();
    double gap = bins <= 100 ? width * bins / 1300 : 0;
    int fullest = 0;
    for (int i = 0; i < bins; i++) {
      bars.rectangle(start + i * width + gap, start + (i + 1) * width - gap, 0, (double) counts[i]);
      fullest = counts[i] > counts[fullest] ? i : fullest;
    }
    Canvas canvas = new Canvas("Distribution of " + column, column, "Rows");
    canvas.fill(column, bars);
    canvas
        .getStyler()
        .setXAxisMin(start)
        .setXAxisMax(max + padding)
        .setPlotGridVerticalLinesVisible(false);
    String description =
        "Histogram of %s with %s from %s to %s; the fullest of %s, from %s to %s, holds %s."
            .formatted(
                Text.count(rows, "row"),
                column,
                Text.number(min),
                Text.number(max),
                Text.count(bins, "bin"),
                Text.number(start + fullest * width),
                Text.number(start + (fullest + 1) * width),
                Text.percent((double) counts[fullest] / rows));
    return new Drawing<XYChart>(canvas, description).note(Text.leftOut(range.getLong(0) - rows));
  }
}
