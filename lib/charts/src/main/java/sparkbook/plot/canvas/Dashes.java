package sparkbook.plot.canvas;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;

/**
 * Carries a dash pattern on from point to point. XChart starts it afresh at each, which turns a
 * dense curve solid; a marker is the one thing that it calls between two segments.
 */
final class Dashes extends Marker {
  private final XYSeries series;
  private final BasicStroke line;
  private final Marker marker;
  private long pointsLeft;
  private Point2D previous;
  private double length;

  private Dashes(XYSeries series) {
    this.series = series;
    line = series.getLineStyle();
    marker = series.getMarker();
    pointsLeft = DoubleStream.of(series.getYData()).filter(y -> !Double.isNaN(y)).count();
  }

  /** Takes over the dashed series for one painting, after which each must be restored. */
  static List<Dashes> join(Collection<XYSeries> all) {
    List<Dashes> joined =
        all.stream()
            .filter(s -> s.getMarker() != null && s.getLineStyle() != null)
            .filter(s -> s.getLineStyle().getDashArray() != null)
            .map(Dashes::new)
            .toList();
    joined.forEach(dashes -> dashes.series.setMarker(dashes));
    return joined;
  }

  void restore() {
    series.setMarker(marker).setLineStyle(line);
  }

  @Override
  public void paint(Graphics2D g, double x, double y, int size) {
    marker.paint(g, x, y, size);
    length += previous == null ? 0 : previous.distance(x, y);
    previous = new Point2D.Double(x, y);
    if (--pointsLeft <= 0 || !Double.isFinite(length)) {
      restore();
      return;
    }
    series.setLineStyle(
        new BasicStroke(
            line.getLineWidth(),
            line.getEndCap(),
            line.getLineJoin(),
            line.getMiterLimit(),
            line.getDashArray(),
            (float) length));
  }
}
