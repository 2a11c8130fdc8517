package sparkbook.plot;

import java.util.Objects;

/** An option of {@link Charts#scatter}. */
public final class Scatter {
  private static final Scatter FITTED_LINE = new Scatter(null);
  private static final Scatter DIAGONAL = new Scatter(null);

  final String sizeColumn;

  private Scatter(String sizeColumn) {
    this.sizeColumn = sizeColumn;
  }

  /** Makes each point's area proportional to a column, and adds a key. */
  public static Scatter sizedBy(String column) {
    return new Scatter(Objects.requireNonNull(column));
  }

  /** Adds the least-squares line of all rows, sampled or not. */
  public static Scatter fittedLine() {
    return FITTED_LINE;
  }

  /** Adds the line y = x. */
  public static Scatter diagonal() {
    return DIAGONAL;
  }
}
