package sparkbook.plot.learning;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import sparkbook.Columns;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;
import sparkbook.plot.columns.ChartData;

/** How often the label is 1 among the rows that were given about the same probability. */
public final class Calibration {
  private static final int BINS = 10;

  /** Under this many rows, a share can be off by more than 0.15 by chance alone. */
  private static final int FEW = 30;

  private record Bin(String group, long rows, double predicted, double observed) {
    static Bin of(Row row) {
      return new Bin(Text.category(row.get(0)), row.getLong(2), row.getDouble(3), row.getDouble(4));
    }

    String inWords() {
      return "%s at %s (%s)"
          .formatted(Text.percent(observed), Text.percent(predicted), Text.count(rows, "row"));
    }
  }

  private Calibration() {}

  /** The group is null for one curve. */
  public static Drawing<XYChart> of(
      Dataset<?> data, String label, String probability, String group) {
    List<Row> rows = count(data, label, probability, group);
    rows.forEach(row -> check(row, label, probability));
    Map<String, List<Bin>> curves =
        rows.stream()
            .filter(row -> !row.isNullAt(1))
            .map(Bin::of)
            .collect(Collectors.groupingBy(Bin::group, LinkedHashMap::new, Collectors.toList()));
    if (curves.size() > Theme.COLORS || rows.size() > Theme.COLORS * (BINS + 1)) {
      throw ChartData.tooMany(group, Theme.COLORS);
    }
    if (curves.isEmpty()) {
      throw ChartData.nothingToDraw(List.of(label, probability));
    }
    curves.replaceAll(
        (name, bins) -> bins.stream().sorted(Comparator.comparingDouble(Bin::predicted)).toList());
    Canvas canvas =
        Curves.unitSquare("Calibration", "Predicted probability", "Share with " + label + " = 1");
    StringJoiner description =
        new StringJoiner(". ", "Observed share against mean predicted probability. ", ".");
    curves.forEach(
        (name, bins) ->
            description.add(
                bins.stream().map(Bin::inWords).collect(joining(", ", name + ": ", ""))));
    Drawing<XYChart> plot = new Drawing<>(canvas, description.toString());
    List<XYSeries> lines = new ArrayList<>();
    for (Map.Entry<String, List<Bin>> curve : curves.entrySet()) {
      List<Bin> bins = curve.getValue();
      XYSeries series =
          canvas.line(
              group == null ? curve.getKey() : ChartData.seriesName(data, group, curve.getKey()),
              bins.stream().mapToDouble(Bin::predicted).toArray(),
              bins.stream().mapToDouble(Bin::observed).toArray());
      plot.series(curve.getKey(), Theme.mark(series, lines.size()));
      lines.add(series);
    }
    canvas.guide("Perfectly calibrated", new double[] {0, 1}, new double[] {0, 1});
    List<Bin> all = curves.values().stream().flatMap(List::stream).toList();
    long few = all.stream().filter(bin -> bin.rows() < FEW).count();
    canvas.keepInSight(lines);
    return plot.note("Each point is the rows of one bin of probabilities, 0.1 wide")
        .note(
            few == 0
                ? ""
                : "Points with under %s rows, which chance moves far: %s of %s"
                    .formatted(FEW, few, all.size()))
        .note(
            Text.leftOut(
                rows.stream().filter(row -> row.isNullAt(1)).mapToLong(r -> r.getLong(2)).sum()));
  }

  /** A row for each group and bin, where a null bin holds the rows that lack a value. */
  private static List<Row> count(Dataset<?> data, String label, String probability, String group) {
    Column labels = Columns.label(data, label);
    Column both =
        Columns.type(data, probability) instanceof NumericType
            ? array(lit(0.0), Columns.named(data, probability).cast("double"))
            : Columns.vector(data, probability, "numbers or probability vectors");
    return data.select(
            (group == null ? lit("Model") : ChartData.key(data, group)).as("curve"),
            labels.as("label"),
            both.as("both"),
            monotonically_increasing_id().as("place"))
        .selectExpr(
            "curve",
            "nanvl(label, NULL) AS label",
            "IF(size(both) = 2, nanvl(both[1], NULL), NULL) AS p",
            "IF(both IS NULL, 2, size(both)) AS classes",
            "place")
        .groupBy(
            col("curve"),
            expr(
                "IF(label IS NULL OR p NOT BETWEEN 0 AND 1 OR p IS NULL, NULL,"
                    + " least(floor(p * %s), %s))".formatted(BINS, BINS - 1)))
        .agg(
            expr("count(*)"),
            expr("avg(p)"),
            expr("avg(label)"),
            expr("max(IF(classes = 2, NULL, classes))"),
            expr("max(IF(label IN (0, 1), NULL, label))"),
            expr("max(IF(p BETWEEN 0 AND 1, NULL, p))"),
            expr("min(place) AS first"))
        .orderBy("first")
        .limit(Theme.COLORS * (BINS + 1) + 1)
        .collectAsList();
  }

  private static void check(Row bin, String label, String probability) {
    if (!bin.isNullAt(5)) {
      throw new SparkbookException(
          "Column \"%s\" holds a vector of size %s, not one probability for each of two classes."
              .formatted(probability, bin.get(5)));
    }
    if (!bin.isNullAt(6)) {
      throw new SparkbookException(
          "Column \"%s\" holds %s, but a label must be 0 or 1.".formatted(label, bin.get(6)));
    }
    if (!bin.isNullAt(7)) {
      throw new SparkbookException(
          "Column \"%s\" holds %s, but a probability lies between 0 and 1."
              .formatted(probability, bin.get(7)));
    }
  }
}
