package sparkbook.plot.canvas;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Names on top of a plot, each at its spot, or beside it where another name is in the way. */
public final class Tags {
  private static final int HEIGHT = 20;

  private record Tag(String text, double x, double y) {}

  private final Canvas canvas;
  private final List<Tag> tags = new ArrayList<>();

  public Tags(Canvas canvas) {
    this.canvas = canvas;
    canvas.overlay(this::paint);
  }

  public void add(String text, double x, double y) {
    tags.add(new Tag(text, x, y));
  }

  private void paint(Graphics2D g) {
    g.setFont(canvas.getStyler().getAxisTickLabelsFont());
    g.setStroke(Theme.THIN);
    Rectangle2D area = canvas.area();
    List<Rectangle2D> taken = new ArrayList<>();
    for (Tag tag : tags) {
      double x = canvas.getScreenXFromChart(tag.x);
      double y = canvas.getScreenYFromChart(tag.y);
      if (!area.contains(x, y)) {
        continue;
      }
      String text = Text.shorten(tag.text, g.getFont(), 160);
      Rectangle2D box = place(x, y, Text.width(text, g.getFont()) + 8, area, taken);
      taken.add(box);
      g.setColor(Theme.INK);
      if (!box.contains(x, y)) {
        g.draw(new Line2D.Double(x, y, x, y < box.getY() ? box.getY() : box.getMaxY()));
      }
      g.draw(box);
      g.setColor(Theme.translucent(Color.WHITE, 0.85));
      g.fill(box);
      g.setColor(Theme.INK);
      Text.draw(g, text, box.getCenterX(), box.getCenterY(), 0.5);
    }
  }

  private static Rectangle2D place(
      double x, double y, double width, Rectangle2D area, List<Rectangle2D> taken) {
    double left = Math.max(area.getX(), Math.min(x - width / 2, area.getMaxX() - width));
    for (int step = 0; step < area.getHeight(); step++) {
      double shift = step % 2 == 0 ? step : -step;
      Rectangle2D box = new Rectangle2D.Double(left, y + shift - HEIGHT / 2.0, width, HEIGHT);
      boolean inside = box.getY() >= area.getY() && box.getMaxY() <= area.getMaxY();
      if (inside && taken.stream().noneMatch(box::intersects)) {
        return box;
      }
    }
    return new Rectangle2D.Double(left, y - HEIGHT / 2.0, width, HEIGHT);
  }
}
