package sparkbook.plot.columns;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.knowm.xchart.XYChart;
import sparkbook.Columns;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;

/** Vectors as small square pictures, each above its caption. */
public final class ImageGrid {
  private static final int MOST = 40;
  private static final int ABREAST = 5;

  private ImageGrid() {}

  public static Drawing<XYChart> of(Dataset<?> data, String pixels, String caption) {
    var chosen = data.select(Columns.named(data, pixels), ChartData.key(data, caption));
    List<Row> rows = chosen.takeAsList(MOST + 1);
    if (rows.isEmpty() || rows.size() > MOST) {
      throw new SparkbookException("A grid of pictures takes from 1 to " + MOST + " rows.");
    }
    List<double[]> images = rows.stream().map(row -> square(row.get(0), pixels)).toList();
    List<String> names = rows.stream().map(row -> Text.category(row.get(1))).toList();
    int lines = (rows.size() + ABREAST - 1) / ABREAST;
    var canvas = new Canvas(Theme.WIDTH, 60 + 110 * lines, pixels + " by " + caption, "", "");
    // XChart lays out no plot without a series.
    canvas.line("frame", new double[] {0}, new double[] {0});
    canvas.getStyler().setAxisTicksVisible(false).setPlotGridLinesVisible(false);
    canvas.overlay(
        g -> {
          Rectangle area = canvas.area().getBounds();
          int width = area.width / ABREAST;
          int height = area.height / lines;
          int size = Math.min(width - 6, height - 26);
          for (int i = 0; i < images.size(); i++) {
            int centre = area.x + i % ABREAST * width + width / 2;
            int top = area.y + i / ABREAST * height + 2;
            paint(g, images.get(i), new Rectangle(centre - size / 2, top, size, size));
            g.setColor(Theme.INK);
            g.setFont(Theme.FONT);
            Text.draw(
                g, Text.shorten(names.get(i), Theme.FONT, width), centre, top + size + 11, 0.5);
          }
        });
    boolean isSigned = images.stream().flatMapToDouble(DoubleStream::of).anyMatch(v -> v < 0);
    return new Drawing<XYChart>(
            canvas, "Small pictures, captioned " + String.join("; ", names) + ".")
        .note(isSigned ? "Blue is positive and orange is negative" : "");
  }

  private static double[] square(Object cell, String column) {
    if (cell instanceof Vector vector
        && Math.sqrt(vector.size()) % 1 == 0
        && DoubleStream.of(vector.toArray()).allMatch(Double::isFinite)) {
      return vector.toArray();
    }
    throw new SparkbookException(
        "Column \"" + column + "\" must hold vectors of finite numbers that fill a square.");
  }

  private static void paint(Graphics2D g, double[] image, Rectangle box) {
    int side = (int) Math.sqrt(image.length);
    double most = DoubleStream.of(image).map(Math::abs).reduce(Double.MIN_VALUE, Math::max);
    for (int i = 0; i < image.length; i++) {
      int x = i % side * box.width / side;
      int y = i / side * box.width / side;
      g.setColor(Theme.translucent(Theme.color(image[i] < 0 ? 1 : 0), Math.abs(image[i]) / most));
      g.fillRect(
          box.x + x,
          box.y + y,
          (i % side + 1) * box.width / side - x,
          (i / side + 1) * box.width / side - y);
    }
  }
}
