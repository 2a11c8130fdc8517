package sparkbook.plot.canvas;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;

/** A marker whose shape tells its series without colour. XChart's are too few, and all solid. */
public final class Symbol extends Marker {
  private static final Stroke EDGE = new BasicStroke(1.6f);
  private static final List<Shape> SHAPES =
      List.of(
          new Ellipse2D.Double(-1, -1, 2, 2),
          star(3, 1.4, 0.7, 0),
          star(4, 1.27, 0.9, 0.5),
          star(4, 1.4, 0.35, 0.5),
          star(4, 1.3, 0.92, 0),
          star(3, 1.4, 0.7, 0.5),
          star(4, 1.45, 0.35, 0),
          star(5, 1.4, 0.6, 0));

  private final Shape shape;
  private final double diameter;
  private final boolean solid;

  private Symbol(Shape shape, double diameter, boolean solid) {
    this.shape = shape;
    this.diameter = diameter;
    this.solid = solid;
  }

  public static Symbol solid(int series, double diameter) {
    return new Symbol(SHAPES.get(series % SHAPES.size()), diameter, true);
  }

  /** An outline, through which an earlier series at the same spot still shows. */
  static Symbol hollow(int series, double diameter) {
    return new Symbol(SHAPES.get(series % SHAPES.size()), diameter, false);
  }

  Symbol sized(double newDiameter) {
    return new Symbol(shape, newDiameter, solid);
  }

  /** Corners at two radii in turn, starting at the top and turned by a share of one tip. */
  private static Shape star(int tips, double outer, double inner, double turn) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < 2 * tips; i++) {
      double angle = Math.PI * (i + 2 * turn) / tips;
      double radius = i % 2 == 0 ? outer : inner;
      if (i == 0) {
        path.moveTo(radius * Math.sin(angle), -radius * Math.cos(angle));
      } else {
        path.lineTo(radius * Math.sin(angle), -radius * Math.cos(angle));
      }
    }
    path.closePath();
    return path;
  }

  @Override
  public void paint(Graphics2D g, double x, double y, int markerSize) {
    double radius = diameter * markerSize / Theme.MARKER_SIZE / 2;
    Shape placed = new AffineTransform(radius, 0, 0, radius, x, y).createTransformedShape(shape);
    g.fill(solid ? placed : EDGE.createStrokedShape(placed));
  }
}
