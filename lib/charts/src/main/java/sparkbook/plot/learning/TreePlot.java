package sparkbook.plot.learning;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.XYChart;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;
import sparkbook.plot.canvas.Title;

/**
 * A decision tree that grows from left to right. Each node has a row to itself, between its two
 * branches, so a deeper tree is longer and its words are no smaller.
 */
public final class TreePlot extends XYChart {
  /** The levels that are drawn unless others are asked for. */
  public static final int DEPTH = 4;

  private static final int MAX_LEAVES = 64;
  private static final int INDENT = 54;
  private static final int STEM = 14;
  private static final int PADDING = 6;
  private static final int LINE = 17;
  private static final int GAP = 7;
  private static final int LEAST_ROOM = 190;

  /** A node in its place, with its branches. */
  private record Placed(
      TreeNode node, List<String> lines, Rectangle2D box, List<Placed> branches) {}

  private final Placed root;
  private final int length;

  private TreePlot(TreeNode tree) {
    super(Math.max(Theme.WIDTH, 2 * Theme.MARGIN + INDENT * tree.depth() + LEAST_ROOM), 0);
    Theme.apply(getStyler());
    setTitle("Decision tree");
    root = place(tree, Theme.MARGIN, GAP);
    length = (int) bottom(root) + GAP;
  }

  @Override
  public int getHeight() {
    return length + Title.height(this);
  }

  public static Drawing<XYChart> of(TreeNode tree, int depth, boolean classifies) {
    if (depth < 1) {
      throw new SparkbookException("A tree is drawn to a depth of 1 or more, not " + depth + ".");
    }
    TreeNode shown = tree.top(depth);
    if (shown.leaves() > MAX_LEAVES) {
      throw new SparkbookException(
          "To depth %s the tree has %s branches, but a picture has room for %s; draw fewer levels."
              .formatted(depth, shown.leaves(), MAX_LEAVES));
    }
    return new Drawing<XYChart>(new TreePlot(shown), "From the root: " + shown.inWords() + ".")
        .note(tree.isLeaf() ? "The tree has no split" : "Start at the leftmost box")
        .note(
            classifies
                ? "A percentage is the share of a leaf's training rows in the predicted class"
                : "")
        .note(
            tree.depth() > depth
                ? "Cut off after %s of %s levels; the whole tree has %s leaves"
                    .formatted(depth, tree.depth(), Text.number(tree.leaves()))
                : "");
  }

  private Placed place(TreeNode node, double x, double top) {
    List<Placed> branches = new ArrayList<>();
    double y = top;
    if (!node.isLeaf()) {
      branches.add(place(node.yes(), x + INDENT, top));
      y = bottom(branches.get(0)) + GAP;
    }
    double room = getWidth() - Theme.MARGIN - x - 2 * PADDING;
    List<String> lines = Text.fold(node.text(), Theme.FONT, room);
    Rectangle2D box =
        new Rectangle2D.Double(
            x, y, Text.widest(lines, Theme.FONT) + 2 * PADDING, LINE * lines.size() + PADDING);
    if (!node.isLeaf()) {
      branches.add(place(node.no(), x + INDENT, box.getMaxY() + GAP));
    }
    return new Placed(node, lines, box, branches);
  }

  private static double bottom(Placed placed) {
    return placed.branches.isEmpty() ? placed.box.getMaxY() : bottom(placed.branches.get(1));
  }

  @Override
  public void paint(Graphics2D graphics, int width, int height) {
    Title.paintAbove(
        this,
        graphics,
        width,
        height,
        (g, rest) -> paint(g, root, getStyler().getAxisTickLabelsFont()));
  }

  private static void paint(Graphics2D g, Placed placed, Font font) {
    Rectangle2D box = placed.box;
    g.setFont(font);
    for (int i = 0; i < placed.branches.size(); i++) {
      Rectangle2D to = placed.branches.get(i).box;
      Path2D edge = new Path2D.Double();
      edge.moveTo(box.getX() + STEM, box.getCenterY());
      edge.lineTo(box.getX() + STEM, to.getCenterY());
      edge.lineTo(to.getX(), to.getCenterY());
      g.setColor(Theme.MUTED);
      g.setStroke(Theme.THIN);
      g.draw(edge);
      Text.draw(g, i == 0 ? "yes" : "no", to.getX() - 20, to.getCenterY() - 10, 0.5);
      paint(g, placed.branches.get(i), font);
    }
    TreeNode node = placed.node;
    double round = node.isLeaf() ? 18 : 0;
    var outline =
        new RoundRectangle2D.Double(
            box.getX(), box.getY(), box.getWidth(), box.getHeight(), round, round);
    g.setColor(node.isLeaf() && !node.isCut() ? Theme.shade(0.12) : Color.WHITE);
    g.fill(outline);
    g.setColor(node.isLeaf() && !node.isCut() ? Theme.color(0) : Theme.MUTED);
    g.setStroke(node.isCut() ? Theme.GUIDE : Theme.THIN);
    g.draw(outline);
    g.setColor(Theme.INK);
    for (int i = 0; i < placed.lines.size(); i++) {
      double y = box.getY() + PADDING / 2.0 + LINE * (i + 0.5);
      Text.draw(g, placed.lines.get(i), box.getX() + PADDING, y, 0);
    }
  }
}
