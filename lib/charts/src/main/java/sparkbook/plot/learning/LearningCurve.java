package sparkbook.plot.learning;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Dataset;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Axes;
import sparkbook.plot.canvas.Canvas;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Range;
import sparkbook.plot.canvas.Shapes;
import sparkbook.plot.canvas.Symbol;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;
import sparkbook.plot.columns.ChartData;

/** Mean scores over the size of the training data, each in a band of its spread. */
public final class LearningCurve {
  private static final int MAX_SIZES = 50;

  private LearningCurve() {}

  public static Drawing<XYChart> of(Dataset<?> data, String size, List<String> scores) {
    if (scores.isEmpty() || scores.size() > Theme.COLORS) {
      throw new SparkbookException(
          "Name from 1 to %s columns of scores to draw by \"%s\".".formatted(Theme.COLORS, size));
    }
    List<List<Spread>> curves = new ArrayList<>();
    List<String> descriptions = new ArrayList<>();
    long missing = 0;
    for (String score : scores) {
      List<Spread> all = Spread.of(data, ChartData.number(data, size), size, score, MAX_SIZES);
      List<Spread> curve =
          all.stream()
              .filter(spread -> spread.key() != null && spread.count() > 0)
              .sorted(Comparator.comparingDouble(LearningCurve::size))
              .toList();
      if (curve.isEmpty()) {
        throw ChartData.nothingToDraw(List.of(size, score));
      }
      missing += all.stream().mapToLong(s -> s.leftOut() + (s.key() == null ? s.count() : 0)).sum();
      curves.add(curve);
      descriptions.add(
          curve.stream()
              .map(spread -> spread.inWords() + " at " + Text.number(size(spread)))
              .collect(joining(", ", score + ": ", "")));
    }
    Canvas canvas = new Canvas("Learning curve", size, String.join(", ", scores));
    canvas.getStyler().setLegendVisible(scores.size() > 1);
    List<Spread> all = curves.stream().flatMap(List::stream).toList();
    double[] sizes = all.stream().mapToDouble(LearningCurve::size).distinct().sorted().toArray();
    canvas.getStyler().setXAxisLogarithmic(Axes.isLogarithmic(sizes));
    Drawing<XYChart> plot =
        new Drawing<>(
            canvas,
            "Means and standard deviations by %s. %s."
                .formatted(size, String.join("; ", descriptions)));
    for (int i = 0; i < scores.size(); i++) {
      addSpread(plot, canvas, scores.get(i), curves.get(i), i);
    }
    List<XYSeries> lines = new ArrayList<>();
    for (int i = 0; i < scores.size(); i++) {
      List<Spread> curve = curves.get(i);
      XYSeries means =
          canvas.line(scores.get(i), each(curve, LearningCurve::size), each(curve, Spread::mean));
      plot.series(scores.get(i), Theme.mark(means, i));
      lines.add(means);
    }
    Range range = Axes.vertical(canvas).padded(0.02);
    canvas.getStyler().setYAxisMin(range.low()).setYAxisMax(range.high());
    canvas.keepInSight(lines);
    return plot.note(Spread.note("Bands", all)).note(Text.missing(missing));
  }

  private static void addSpread(
      Drawing<XYChart> plot, Canvas canvas, String score, List<Spread> curve, int index) {
    double[] outline = new double[4 * curve.size()];
    Shapes dots = new Shapes();
    for (int i = 0; i < curve.size(); i++) {
      Spread spread = curve.get(i);
      int back = outline.length - 2 * i - 2;
      outline[2 * i] = size(spread);
      outline[2 * i + 1] = spread.high();
      outline[back] = size(spread);
      outline[back + 1] = spread.low();
      spread.dots().forEach(dot -> dots.add(size(spread), dot));
    }
    Shapes band = new Shapes();
    band.add(outline);
    XYSeries filled = canvas.fill(score + " spread", band);
    filled.setFillColor(Theme.translucent(Theme.color(index), 0.16)).setShowInLegend(false);
    XYSeries faint =
        Canvas.points(
            canvas.outline(score + " scores", dots), Symbol.solid(index, 5), Theme.faint(index));
    faint.setShowInLegend(false);
    plot.series(score, filled, faint);
  }

  private static double size(Spread spread) {
    return (Double) spread.key();
  }

  private static double[] each(List<Spread> curve, ToDoubleFunction<Spread> value) {
    return curve.stream().mapToDouble(value).toArray();
  }
}
