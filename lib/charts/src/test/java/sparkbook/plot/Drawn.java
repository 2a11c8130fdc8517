package sparkbook.plot;

import static org.apache.spark.ml.functions.array_to_vector;
import static org.apache.spark.sql.functions.expr;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import sparkbook.LocalSpark;
import sparkbook.plot.canvas.Theme;

/** Reads back what a chart holds and paints. */
final class Drawn {
  private Drawn() {}

  static Dataset<Row> select(String query) {
    return LocalSpark.session().sql("SELECT " + query);
  }

  /** Adds an array, given in SQL, as the vector column v. */
  static Dataset<Row> withVector(Dataset<Row> rows, String array) {
    return rows.withColumn("v", array_to_vector(expr(array).cast("array<double>")));
  }

  /** One coordinate of a series of shapes, without the breaks between them. */
  static double[] finite(double[] values) {
    return DoubleStream.of(values).filter(Double::isFinite).toArray();
  }

  static XYSeries series(Plot<XYChart> plot, String name) {
    return plot.chart().getSeriesMap().get(name);
  }

  /** The far end of each rectangle, given one coordinate of a series of them. */
  static double[] ends(double[] corners) {
    return IntStream.range(0, corners.length / 6).mapToDouble(i -> corners[6 * i + 1]).toArray();
  }

  static BufferedImage picture(Plot<?> plot) {
    try {
      return ImageIO.read(new ByteArrayInputStream(plot.png()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** How many pixels have exactly the colour of this series of the theme. */
  static long pixels(Plot<?> plot, int series) {
    BufferedImage image = picture(plot);
    int color = Theme.color(series).getRGB();
    return IntStream.of(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .filter(pixel -> pixel == color)
        .count();
  }
}
