package sparkbook.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.internal.chartpart.Chart;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.ChartPainter;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Fonts;
import sparkbook.plot.canvas.Mark;
import sparkbook.plot.canvas.SeriesColors;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;

/**
 * An XChart chart with its alt text and notes. The fluent methods change this plot.
 *
 * @param <C> the kind of XChart chart
 */
public final class Plot<C extends Chart<?, ?>> {
  private static final int SCALE = 2;
  private static final int NOTE_HEIGHT = 17;
  private static final Font NOTE_FONT = Theme.SMALL_FONT;

  private final C chart;
  private final List<String> notes;
  private final List<String> marks = new ArrayList<>();
  private final SeriesColors colors;
  private final String description;
  private String alt;

  Plot(Drawing<C> drawing) {
    chart = drawing.chart();
    description = drawing.description();
    notes = drawing.notes();
    colors = drawing.colors();
  }

  /**
   * Wraps a chart that you built with XChart, and leaves its style alone.
   *
   * @param <C> the kind of XChart chart
   * @param chart any of XChart's charts
   * @return the plot
   */
  public static <C extends Chart<?, ?>> Plot<C> of(C chart) {
    return new Plot<>(
        new Drawing<>(chart, "Chart of " + String.join(", ", chart.getSeriesMap().keySet()) + "."));
  }

  /**
   * Sets the title above the chart.
   *
   * @param title the title
   * @return this plot
   */
  public Plot<C> title(String title) {
    chart.setTitle(title);
    return this;
  }

  /**
   * Names the horizontal axis; for bars, the categories, whichever way the bars lie.
   *
   * @param label the axis's name
   * @return this plot
   */
  public Plot<C> xLabel(String label) {
    return axisLabel(!sideways(), label);
  }

  /**
   * Names the vertical axis; for bars, the values, whichever way the bars lie.
   *
   * @param label the axis's name
   * @return this plot
   */
  public Plot<C> yLabel(String label) {
    return axisLabel(sideways(), label);
  }

  /**
   * Replaces the alt text.
   *
   * @param text what the picture shows, in words
   * @return this plot
   */
  public Plot<C> alt(String text) {
    alt = text;
    return this;
  }

  /**
   * Draws a labelled vertical line at x, and widens the axis to reach it if need be.
   *
   * @param x the line's place on the horizontal axis
   * @param label the line's name
   * @return this plot
   */
  public Plot<C> mark(double x, String label) {
    Mark.add(chart, x, label, marks.size());
    marks.add(" A line at " + Text.number(x) + " marks \"" + label + "\".");
    return this;
  }

  /**
   * Draws another plot's lines and points on this one's axes, in dark grey.
   *
   * @param other a plot of lines or points
   * @return this plot
   */
  public Plot<C> overlay(Plot<XYChart> other) {
    if (!(chart instanceof Canvas canvas) || sideways() || other.sideways()) {
      throw new SparkbookException("Only a chart with x across and y up can be overlaid.");
    }
    for (XYSeries series : other.chart.getSeriesMap().values()) {
      XYSeries copy = canvas.guide(series.getName(), series.getXData(), series.getYData());
      if (series.getXYSeriesRenderStyle() == XYSeriesRenderStyle.Scatter) {
        Canvas.points(copy, series.getMarker(), Theme.INK);
      }
      copy.setShowInLegend(series.isShowInLegend());
    }
    marks.add(" On top: " + other.description);
    return this;
  }

  /**
   * Colours the series or slices of these names, and leaves the others as they are.
   *
   * @param chosen a colour for each name
   * @return this plot
   */
  public Plot<C> colors(Map<String, Color> chosen) {
    colors.apply(chart, chosen);
    return this;
  }

  /**
   * Restyles the chart through XChart's own API.
   *
   * @param change what to do with the chart
   * @return this plot
   */
  public Plot<C> style(Consumer<C> change) {
    change.accept(chart);
    return this;
  }

  /** {@return xChart's own chart, for anything that these methods lack} */
  public C chart() {
    return chart;
  }

  /**
   * {@return what the picture shows, in words: by default its title, its main figures and its
   * notes}
   */
  public String altText() {
    if (alt != null) {
      return alt;
    }
    String title =
        chart.getTitle().isBlank() ? "" : chart.getTitle().replaceFirst("(?<![.?!])$", ".") + " ";
    String note = Fonts.work() ? note(new ChartPainter(chart)) : String.join(". ", notes);
    return title + description + String.join("", marks) + (note.isEmpty() ? "" : " " + note + ".");
  }

  /** {@return the width to show the picture at, in CSS pixels} */
  public int width() {
    return chart.getWidth();
  }

  /** {@return the height to show the picture at, in CSS pixels} */
  public int height() {
    Fonts.require();
    ChartPainter painter = new ChartPainter(chart);
    return height(painter, noteLines(painter));
  }

  /** {@return the picture, at twice {@link #width} and {@link #height}} */
  public byte[] png() {
    Fonts.require();
    ChartPainter painter = new ChartPainter(chart);
    List<String> noteLines = noteLines(painter);
    int height = height(painter, noteLines);
    BufferedImage image =
        new BufferedImage(SCALE * width(), SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    try {
      g.scale(SCALE, SCALE);
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      g.setColor(chart.getStyler().getChartBackgroundColor());
      g.fillRect(0, 0, width(), height);
      paintNotes(g, noteLines, painter.height());
      painter.paint(g);
    } finally {
      g.dispose();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Writes the picture to a .png file, making its folder if need be.
   *
   * @param file a name that ends in .png
   * @return this plot
   */
  public Plot<C> save(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new SparkbookException(
          "A chart is saved as PNG, so \"" + file + "\" must end in .png.");
    }
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(file, png());
    } catch (IOException e) {
      throw new SparkbookException("The chart cannot be saved as \"" + file + "\": " + e + ".", e);
    }
    return this;
  }

  @Override
  public String toString() {
    return altText();
  }

  private String note(ChartPainter painter) {
    // A note can name a column.
    Set<Integer> letters = String.join("", notes).codePoints().boxed().collect(Collectors.toSet());
    SortedSet<Integer> lacking = Fonts.lacking(letters, NOTE_FONT);
    lacking.addAll(painter.lacking());
    String overlaps = chart instanceof Canvas canvas ? canvas.revealOverlaps() : "";
    return Stream.concat(notes.stream(), Stream.of(overlaps, Fonts.note(lacking)))
        .filter(note -> !note.isEmpty())
        .collect(Collectors.joining(". "));
  }

  private List<String> noteLines(ChartPainter painter) {
    String note = note(painter);
    return note.isEmpty() ? List.of() : Text.fold(note, NOTE_FONT, width() - 2 * Theme.MARGIN);
  }

  private static int height(ChartPainter painter, List<String> noteLines) {
    return painter.height() + (noteLines.isEmpty() ? 0 : NOTE_HEIGHT * noteLines.size() + 6);
  }

  private static void paintNotes(Graphics2D g, List<String> lines, int top) {
    g.setFont(NOTE_FONT);
    g.setColor(Theme.MUTED);
    double y = top + 8;
    for (String line : lines) {
      Text.draw(g, line, Theme.MARGIN, y, 0);
      y += NOTE_HEIGHT;
    }
  }

  private boolean sideways() {
    return chart instanceof Canvas canvas && canvas.sideways;
  }

  private Plot<C> axisLabel(boolean horizontal, String label) {
    if (horizontal) {
      chart.setXAxisTitle(label);
    } else {
      chart.setYAxisTitle(label);
    }
    return this;
  }
}
