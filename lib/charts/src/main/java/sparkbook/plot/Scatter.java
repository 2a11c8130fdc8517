package sparkbook.plot;

import java.util.List;
import java.util.Objects;
import sparkbook.plot.columns.ScatterPlot;

/** An option of {@link Charts#scatter}. */
public final class Scatter {
  private static final Scatter FITTED_LINE = new Scatter(null);
  private static final Scatter RESIDUALS = new Scatter(null);
  private static final Scatter DIAGONAL = new Scatter(null);

  private final String sizeColumn;

  private Scatter(String sizeColumn) {
    this.sizeColumn = sizeColumn;
  }

  /**
   * Makes each point's area proportional to a column, and adds a key.
   *
   * @param column a numeric column
   * @return the option
   */
  public static Scatter sizedBy(String column) {
    return new Scatter(Objects.requireNonNull(column));
  }

  /**
   * Adds the least-squares line of all rows, sampled or not.
   *
   * @return the option
   */
  public static Scatter fittedLine() {
    return FITTED_LINE;
  }

  /**
   * Adds the least-squares line, and a stroke to it from each point.
   *
   * @return the option
   */
  public static Scatter residuals() {
    return RESIDUALS;
  }

  /**
   * Adds the line y = x.
   *
   * @return the option
   */
  public static Scatter diagonal() {
    return DIAGONAL;
  }

  static ScatterPlot.Options gather(Scatter... options) {
    List<Scatter> all = List.of(options);
    return new ScatterPlot.Options(
        all.stream().map(each -> each.sizeColumn).filter(Objects::nonNull).toList(),
        all.contains(FITTED_LINE) || all.contains(RESIDUALS),
        all.contains(RESIDUALS),
        all.contains(DIAGONAL));
  }
}
