package sparkbook.plot.canvas;

import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import org.knowm.xchart.style.markers.Marker;

/** Round markers that take the given diameters in turn, one for each point of a series. */
public final class Dots extends Marker {
  public final double[] diameters;
  private int next;

  public Dots(double... diameters) {
    this.diameters = diameters;
  }

  @Override
  public void paint(Graphics2D g, double x, double y, int markerSize) {
    double diameter = diameters[next] * markerSize / Theme.MARKER_SIZE;
    next = (next + 1) % diameters.length;
    g.fill(new Ellipse2D.Double(x - diameter / 2, y - diameter / 2, diameter, diameter));
  }
}
