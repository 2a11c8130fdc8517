package sparkbook.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static sparkbook.plot.Drawn.picture;
import static sparkbook.plot.Drawn.select;

import java.awt.Font;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.AnnotationTextPanel;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.DialChart;
import org.knowm.xchart.HeatMapChartBuilder;
import org.knowm.xchart.RadarChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import sparkbook.plot.canvas.Drawing;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.canvas.Theme;

class ChartTextTest {
  /** Unicode leaves this code point unassigned, so that no machine has a font for it. */
  private static final String IN_NO_FONT = Character.toString(0x378);

  private static final String NOTE = "no installed font has them (U+0378): install one";

  static Stream<Named<Function<String, Plot<?>>>> places() {
    return Stream.of(
        Named.of("title", text -> Charts.bar(rows("a"), "name", "n").title(text)),
        Named.of("x label", text -> Charts.bar(rows("a"), "name", "n").xLabel(text)),
        Named.of("y label", text -> Charts.bar(rows("a"), "name", "n").yLabel(text)),
        Named.of("category", text -> Charts.bar(rows(text), "name", "n")),
        Named.of("sideways category", text -> Charts.bar(rows(text + "w".repeat(70)), "name", "n")),
        Named.of("slice", text -> Charts.pie(rows(text), "name", "n")),
        Named.of("note", text -> new Plot<>(new Drawing<>(xy(chart -> {}).chart(), "").note(text))),
        Named.of("own title", text -> xy(chart -> chart.setTitle(text))),
        Named.of("own axis", text -> xy(chart -> chart.setYAxisGroupTitle(0, text))),
        Named.of("own legend", text -> xy(chart -> chart.addSeries(text, new double[] {2, 1}))),
        Named.of(
            "own tick",
            text -> xy(chart -> chart.setCustomXAxisTickLabelsFormatter(x -> text + x))),
        Named.of(
            "own annotation",
            text -> xy(chart -> chart.addAnnotation(new AnnotationText(text, 50, 50, true)))),
        Named.of(
            "own panel",
            text -> xy(chart -> chart.addAnnotation(new AnnotationTextPanel(text, 50, 50, true)))),
        Named.of(
            "own category",
            text ->
                own(
                    new CategoryChart(500, 300),
                    chart -> chart.addSeries("s", List.of(text, "b"), List.of(1, 2)))),
        Named.of(
            "own heat map",
            text ->
                own(
                    new HeatMapChartBuilder().build(),
                    chart ->
                        chart.addSeries(
                            "s",
                            List.of("a"),
                            List.of(text, "b"),
                            List.of(new Number[] {0, 0, 1}, new Number[] {0, 1, 2})))),
        Named.of(
            "own dial",
            text -> own(new DialChart(500, 300), chart -> chart.addSeries("s", 0.5, text))),
        Named.of(
            "own radar",
            text ->
                own(
                    new RadarChart(500, 300),
                    chart -> {
                      chart.setRadiiLabels(new String[] {text, "b", "c"});
                      chart.addSeries("s", new double[] {1, 0.5, 0.2});
                    })));
  }

  @ParameterizedTest
  @MethodSource("places")
  void aLetterThatNoFontHasGetsANote(Function<String, Plot<?>> plotWith) {
    Plot<?> plain = plotWith.apply("Größe\u00a0é");
    assertThat(plain.altText()).doesNotContain("font");

    Plot<?> plot = plotWith.apply("a" + IN_NO_FONT);
    assertThat(plot.altText()).contains(NOTE);
    BufferedImage image = picture(plot);
    assertThat(image.getHeight()).isEqualTo(2 * plot.height());
    assertThat(plot.height()).isGreaterThan(plain.height());
  }

  @Test
  void aLabelThatIsHiddenOrReplacedGetsNone() {
    Plot<XYChart> plot = xy(chart -> chart.setTitle(IN_NO_FONT));
    assertThat(plot.altText()).contains(NOTE);
    assertThat(plot.title("Plain").altText()).doesNotContain(NOTE);
    plot.style(chart -> chart.addSeries(IN_NO_FONT, new double[] {2, 1}).setShowInLegend(false));
    assertThat(plot.altText()).doesNotContain(NOTE);
  }

  @Test
  void theStyleIsLeftAsItWas() {
    Font font = new Font(Font.SERIF, Font.ITALIC, 20);
    Plot<XYChart> plot = xy(chart -> chart.getStyler().setChartTitleFont(font)).title(IN_NO_FONT);
    assertThat(plot.png()).isEqualTo(plot.png());
    assertThat(plot.chart().getStyler().getChartTitleFont()).isSameAs(font);
  }

  @Test
  void shorteningKeepsSurrogatePairsWhole() {
    String letter = Character.toString(0x1D538);
    for (int width = 60; width < 120; width += 5) {
      assertThat(Text.shorten(letter.repeat(40), Theme.FONT, width).replace(letter, ""))
          .isEqualTo("…");
    }
  }

  private static Dataset<Row> rows(String name) {
    return select("* FROM VALUES ('" + name + "', 1), ('b', 2) t(name, n)");
  }

  private static Plot<XYChart> xy(Consumer<XYChart> change) {
    return own(new XYChart(500, 300), chart -> chart.addSeries("s", new double[] {1, 2}))
        .style(change);
  }

  private static <C extends Chart<?, ?>> Plot<C> own(C chart, Consumer<C> change) {
    return Plot.of(chart).style(change);
  }
}
