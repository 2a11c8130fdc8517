package sparkbook.plot.columns;

import static java.util.stream.Collectors.joining;

import java.awt.BasicStroke;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Dots;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Shapes;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;

/** Draws boxes as shapes, since XChart's BoxChart wants raw values and finds its own quartiles. */
public final class BoxPlot {
  private BoxPlot() {}

  public static Drawing<XYChart> of(Dataset<?> data, String value, String group) {
    Box.Summary summary = Box.summarize(data, value, group);
    List<Box> boxes = summary.boxes();
    Shapes bodies = new Shapes();
    Shapes whiskers = new Shapes();
    Shapes medians = new Shapes();
    Shapes outliers = new Shapes();
    double half = Math.min(0.28, 0.1 * boxes.size());
    for (int i = 0; i < boxes.size(); i++) {
      Box box = boxes.get(i);
      bodies.rectangle(i - half, i + half, box.q1(), box.q3());
      medians.add(i - half, box.median(), i + half, box.median());
      whiskers.add(i, box.q1(), i, box.low(), i - half / 2, box.low(), i + half / 2, box.low());
      whiskers.add(i, box.q3(), i, box.high(), i - half / 2, box.high(), i + half / 2, box.high());
      for (double outlier : box.outliers()) {
        outliers.add(i, outlier);
      }
    }
    List<String> names = boxes.stream().map(Box::name).toList();
    Canvas canvas = Canvas.ofCategories(value + " by " + group, group, value, names, 26);
    canvas
        .fill("quartiles", bodies)
        .setLineColor(Theme.color(0))
        .setLineStyle(Theme.THIN)
        .setFillColor(Theme.translucent(Theme.color(5), 0.55));
    canvas.outline("whiskers", whiskers).setLineColor(Theme.color(0)).setLineStyle(Theme.THIN);
    canvas
        .outline("medians", medians)
        .setLineColor(Theme.color(3))
        .setLineStyle(new BasicStroke(2.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
    if (!outliers.isEmpty()) {
      XYSeries points = canvas.outline("outliers", outliers);
      points
          .setMarker(new Dots(4.5))
          .setMarkerColor(Theme.translucent(Theme.color(0), 0.35))
          .setLineStyle(SeriesLines.NONE);
    }
    String description =
        boxes.stream()
            .map(
                box ->
                    "%s: median %s, quartiles %s and %s"
                        .formatted(
                            box.name(),
                            Text.number(box.median()),
                            Text.number(box.q1()),
                            Text.number(box.q3())))
            .collect(joining("; ", "Box plot of " + value + " for each " + group + ". ", "."));
    return new Drawing<XYChart>(canvas, description)
        .note("Boxes span the quartiles; whiskers reach the last value within 1.5 times that span")
        .note(Text.leftOut(summary.leftOut()));
  }
}
