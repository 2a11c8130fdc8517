package sparkbook.plot;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.knowm.xchart.PieChart;
import org.knowm.xchart.XYChart;
import sparkbook.metrics.ConfusionMatrix;
import sparkbook.metrics.PrecisionRecall;
import sparkbook.metrics.Roc;

/**
 * Charts of Datasets and metrics. Histograms, boxes and scatter plots take any number of rows,
 * which Spark summarizes; pies, bars, lines and areas take rows that you have aggregated.
 */
public final class Charts {
  private Charts() {}

  /** Counts rows in bins of equal width between the column's least and greatest value. */
  public static Plot<XYChart> histogram(Dataset<?> data, String column, int bins) {
    return Histogram.of(data, column, bins);
  }

  /** Exact quartiles, Tukey whiskers and outliers for each group, in ascending order of group. */
  public static Plot<XYChart> box(Dataset<?> data, String valueColumn, String groupColumn) {
    return BoxPlot.of(data, valueColumn, groupColumn);
  }

  /** Points for a seeded sample of at most 5,000 rows. */
  public static Plot<XYChart> scatter(Dataset<?> data, String x, String y, Scatter... options) {
    return ScatterPlot.of(data, x, y, List.of(options));
  }

  /** One slice for each row. */
  public static Plot<PieChart> pie(Dataset<?> data, String labelColumn, String valueColumn) {
    return Pie.of(data, labelColumn, valueColumn);
  }

  /** One bar for each row and value column, lying sideways if the names need the room. */
  public static Plot<XYChart> bar(Dataset<?> data, String categoryColumn, String... valueColumns) {
    return Bars.of(data, categoryColumn, List.of(valueColumns));
  }

  /** One line for each y column. Numbers and times in x ascend; text keeps the rows' order. */
  public static Plot<XYChart> line(Dataset<?> data, String x, String... y) {
    return Lines.wide(data, x, List.of(y), false);
  }

  /** As {@link #line}, filled down to zero. Several areas overlap, and are not stacked. */
  public static Plot<XYChart> area(Dataset<?> data, String x, String... y) {
    return Lines.wide(data, x, List.of(y), true);
  }

  /** One line for each value of the series column. */
  public static Plot<XYChart> lines(Dataset<?> data, String x, String y, String seriesColumn) {
    return Lines.grouped(data, x, y, seriesColumn);
  }

  public static Plot<XYChart> roc(Roc roc) {
    return roc(Map.of("Model", roc));
  }

  /** Overlays curves, in the order of a LinkedHashMap or SortedMap, and otherwise by name. */
  public static Plot<XYChart> roc(Map<String, Roc> models) {
    return Curves.roc(models);
  }

  public static Plot<XYChart> precisionRecall(PrecisionRecall curve) {
    return precisionRecall(Map.of("Model", curve));
  }

  /** Overlays curves, in the same order as {@link #roc(Map)}. */
  public static Plot<XYChart> precisionRecall(Map<String, PrecisionRecall> models) {
    return Curves.precisionRecall(models);
  }

  public static Plot<XYChart> confusionMatrix(ConfusionMatrix matrix) {
    return Heatmap.of(matrix);
  }
}
