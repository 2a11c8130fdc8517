package sparkbook.plot;

import org.knowm.xchart.style.markers.Marker;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** An XYChart with what XChart lacks: rectangles, and names along either axis. */
final class Canvas extends XYChart {
  private static final int LINE = 15;
  private static final int TITLE_ROOM = 22;
  private static final int NAME_WIDTH = 440;

  /** Names that replace the numbers of an axis, at ascending or descending positions. */
  record Names(List<String> texts, List<Double> positions) {
    static Names inOrder(List<String> texts, int step) {
      return new Names(
          texts, DoubleStream.iterate(0, at -> at + step).limit(texts.size()).boxed().toList());
    }
  }

  /** Whether the categories run down the side and the values across. */
  boolean sideways;

  private final List<Consumer<Graphics2D>> overlays = new ArrayList<>();
  private Names xNames;
  private Names yNames;
  private int xNameLines = 1;
  private double xNameWidth = Double.POSITIVE_INFINITY;

  Canvas(int width, int height, String title, String xLabel, String yLabel) {
    super(width, height);
    Theme.apply(getStyler());
    getStyler().setLegendVisible(false);
    setTitle(title);
    setXAxisTitle(xLabel);
    setYAxisTitle(yLabel);
  }

  Canvas(String title, String xLabel, String yLabel) {
    this(Theme.WIDTH, Theme.HEIGHT, title, xLabel, yLabel);
  }

  /** Whether all these names can stand side by side, on at most two lines. */
  static boolean fitAcross(List<String> names, double width) {
    double room = width / names.size() - 8;
    return names.stream()
        .map(name -> Text.wrap(name, Theme.FONT, room))
        .allMatch(lines -> lines.size() <= 2 && Text.widest(lines, Theme.FONT) <= room);
  }

  /** A canvas with a slot for each category at 0, 1, 2, ..., sideways if the names need it. */
  static Canvas ofCategories(
      String title, String category, String value, List<String> names, List<String> legend) {
    double margins = 110 + (legend.size() > 1 ? Text.widest(legend, Theme.FONT) + 70 : 0);
    double width = Theme.WIDTH - margins;
    if (fitAcross(names, width)) {
      Canvas canvas = new Canvas(title, category, value);
      canvas.slotsAcross(names, width);
      return canvas;
    }
    int height = Math.max(260, 100 + names.size() * Math.max(22, 16 * legend.size()));
    int needed = (int) (margins + nameRoom(names) + 300);
    Canvas canvas = new Canvas(Math.max(Theme.WIDTH, needed), height, title, value, category);
    canvas.sideways = true;
    canvas.slotsDown(names);
    return canvas;
  }

  /** A canvas with a row for each category, and the values across. */
  static Canvas ofRows(String title, String category, String value, List<String> names, int row) {
    int width = Math.max(Theme.WIDTH, nameRoom(names) + 300);
    Canvas canvas = new Canvas(width, 120 + names.size() * row, title, value, category);
    canvas.sideways = true;
    canvas.slotsDown(names);
    return canvas;
  }

  /** A canvas with a cell of at least this size for each column and row. */
  static Canvas ofCells(String title, String x, String y, List<String> columns, List<String> rows, double cellWidth, int cellHeight) {
    int margins = 70 + nameRoom(rows);
    int across = (int) Math.max(Theme.WIDTH - margins, columns.size() * cellWidth / 0.96);
    while (!fitAcross(columns, across) && across < 220 * columns.size()) {
      across += 10;
    }
    Canvas canvas = new Canvas(margins + across, 120 + rows.size() * cellHeight, title, x, y);
    canvas.slotsAcross(columns, across);
    canvas.slotsDown(rows);
    return canvas;
  }

  static int nameRoom(List<String> names) {
    return (int) Math.min(NAME_WIDTH, Text.widest(names, Theme.FONT));
  }

  void slotsAcross(List<String> names, double width) {
    xNameWidth = width / names.size() - 8;
    xNameLines = Text.widest(names, Theme.FONT) > xNameWidth ? 2 : 1;
    namesAcross(Names.inOrder(names, 1));
    getStyler().setXAxisMin(-0.5).setXAxisMax(names.size() - 0.5);
  }

  /** The slots lie at 0, -1, -2, ..., which puts the first on top. */
  void slotsDown(List<String> names) {
    yNames = Names.inOrder(names, -1);
    getStyler().setYAxisTicksVisible(false).setPlotGridHorizontalLinesVisible(false);
    getStyler().setYAxisMin(0.5 - names.size()).setYAxisMax(0.5);
  }

  void namesAcross(Names names) {
    xNames = names;
    getStyler().setXAxisTicksVisible(false).setPlotGridVerticalLinesVisible(false);
  }

  /** Adds a line, which NaN breaks. A name that is taken gets a number. */
  XYSeries line(String name, double[] x, double[] y) {
    String unique = name;
    for (int i = 2; getSeriesMap().containsKey(unique); i++) {
      unique = name + " (" + i + ")";
    }
    if (DoubleStream.of(x).anyMatch(v -> Math.abs(v) >= Text.HUGE)) {
      getStyler().setXAxisDecimalPattern("0.###E0");
    }
    if (DoubleStream.of(y).anyMatch(v -> Math.abs(v) >= Text.HUGE)) {
      getStyler().setYAxisDecimalPattern("0.###E0");
    }
    XYSeries series = addSeries(unique, x, y);
    series
        .setMarker(SeriesMarkers.NONE)
        .setLabel(Text.shorten(name.isEmpty() ? " " : name, Theme.FONT, 300));
    return series;
  }

  /** Adds a thin grey line to compare with. */
  XYSeries guide(String name, double[] x, double[] y) {
    XYSeries series = line(name, x, y);
    series.setLineColor(Theme.MUTED).setLineStyle(Theme.GUIDE);
    return series;
  }

  XYSeries outline(String name, Shapes shapes) {
    double[] slots = shapes.slots();
    return sideways
        ? line(name, shapes.values(), DoubleStream.of(slots).map(slot -> -slot).toArray())
        : line(name, slots, shapes.values());
  }

  XYSeries fill(String name, Shapes shapes) {
    XYSeries series = outline(name, shapes);
    series.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea).setLineStyle(SeriesLines.NONE);
    return series;
  }

  /** Turns a line into its points. */
  static XYSeries points(XYSeries series, Marker marker, Color color) {
    series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
    series.setMarker(marker).setMarkerColor(color).setLineStyle(Theme.THIN);
    return series;
  }

  /** Adds the points, if any, of one of several groups that have so many points in all. */
  XYSeries group(String name, double[] x, double[] y, int index, int all) {
    double[] none = {Double.NaN};
    return points(
        x.length == 0 ? line(name, none, none) : line(name, x, y),
        Symbol.solid(index + index / Theme.COLORS, all > 500 ? 5.5 : 7.5),
        Theme.translucent(Theme.color(index), all > 500 ? 0.6 : 0.85));
  }

  boolean hasNamesAcross() {
    return xNames != null;
  }

  /** Where the series are, on the screen, while the overlays are painted. */
  Rectangle2D area() {
    return plot.getBounds();
  }

  /** Draws on top of the series, where screen coordinates are known. */
  void overlay(Consumer<Graphics2D> painter) {
    overlays.add(painter);
  }

  @Override
  public void paint(Graphics2D graphics, int width, int height) {
    Title.paintAbove(this, graphics, width, height, (g, rest) -> paintPlot(g, width, rest));
    setWidth(width);
    setHeight(height);
  }

  private void paintPlot(Graphics2D g, int width, int height) {
    XYStyler styler = getStyler();
    Font font = styler.getAxisTickLabelsFont();
    boolean xTitle = styler.isXAxisTitleVisible();
    boolean yTitle = styler.isYAxisTitleVisible();
    int left = 0;
    if (yNames != null) {
      left = (int) Math.min(NAME_WIDTH, Text.widest(yNames.texts, font)) + 4;
      left += yTitle && !getYAxisTitle().isBlank() ? TITLE_ROOM : 0;
    }
    int bottom = xNames == null ? 0 : LINE * xNameLines + (xTitle ? TITLE_ROOM : 0);
    // XChart would put these titles between the names and the plot.

    styler.setXAxisTitleVisible(xTitle && xNames == null);
    styler.setYAxisTitleVisible(yTitle && yNames == null);
    List<Dashes> dashes = Dashes.join(getSeriesMap().values());
    String roundTicks = addRoundTicks();
    try {
      g.translate(left, 0);
      super.paint(g, width - left - 8, height - bottom);
      overlays.forEach(painter -> painter.accept(g));
      if (xNames != null) {
        paintXNames(g, xTitle, width - left);
      }
      if (yNames != null) {
        paintYNames(g, yTitle, left);
      }
    } finally {
      dashes.forEach(Dashes::restore);
      removeSeries(roundTicks);
      styler.setXAxisTitleVisible(xTitle);
      styler.setYAxisTitleVisible(yTitle);
    }
  }

  /**
   * XChart puts its ticks on the data when that is evenly spaced. An unseen NaN brings round ticks
   * back, except for a few whole numbers in x, which are the best ticks there are.
   */
  private String addRoundTicks() {
    double[] x =
        getSeriesMap().values().stream()
            .flatMapToDouble(s -> DoubleStream.of(s.getXData()))
            .distinct()
            .limit(14)
            .toArray();
    boolean few =
        x.length > 0 && x.length < 14 && DoubleStream.of(x).allMatch(v -> v == Math.rint(v));
    XYSeries unseen =
        line("ticks", new double[] {few ? x[0] : Double.NaN}, new double[] {Double.NaN});
    unseen.setShowInLegend(false).setEnabled(false);
    return unseen.getName();
  }

  private void paintXNames(Graphics2D g, boolean withTitle, int width) {
    use(g, getStyler().getAxisTickLabelsFont(), getStyler().getAxisTickLabelsColor());
    double y = getHeight() - getStyler().getChartPadding() + 9;
    double free = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < xNames.texts.size(); i++) {
      List<String> lines =
          xNameLines == 1
              ? List.of(Text.shorten(xNames.texts.get(i), g.getFont(), NAME_WIDTH))
              : Text.wrap(xNames.texts.get(i), g.getFont(), xNameWidth);
      double half = Text.widest(lines, g.getFont()) / 2;
      double x = Math.min(getScreenXFromChart(xNames.positions.get(i)), width - half - 2);
      if (x - half >= free) {
        for (int line = 0; line < lines.size(); line++) {
          Text.draw(g, lines.get(line), x, y + LINE * line, 0.5);
        }
        boolean slotted = xNameWidth < Double.POSITIVE_INFINITY;
        if (!slotted) {
          double at = getScreenXFromChart(xNames.positions.get(i));
          g.fill(new Rectangle2D.Double(at - 0.5, y - 12, 1, 4));
        }
        free = x + half + (slotted ? 0 : 16);
      }
    }
    if (withTitle) {
      use(g, getStyler().getAxisTitleFont(), getStyler().getChartFontColor());
      double middle = (xNames.positions.get(0) + xNames.positions.get(xNames.texts.size() - 1)) / 2;
      Text.draw(g, getXAxisTitle(), getScreenXFromChart(middle), y + LINE * xNameLines + 6, 0.5);
    }
  }

  private void paintYNames(Graphics2D g, boolean withTitle, int left) {
    use(g, getStyler().getAxisTickLabelsFont(), getStyler().getAxisTickLabelsColor());
    for (int i = 0; i < yNames.texts.size(); i++) {
      String name = Text.shorten(yNames.texts.get(i), g.getFont(), NAME_WIDTH);
      Text.draw(g, name, getStyler().getChartPadding(), getScreenYFromChart(-i), 1);
    }
    if (withTitle) {
      use(g, getStyler().getAxisTitleFont(), getStyler().getChartFontColor());
      g.translate(18 - left, getScreenYFromChart((1 - yNames.texts.size()) / 2.0));
      g.rotate(-Math.PI / 2);
      Text.draw(g, getYAxisTitle(), 0, 0, 0.5);
    }
  }

  private static void use(Graphics2D g, Font font, Color color) {
    g.setFont(font);
    g.setColor(color);
  }
}
