package sparkbook.data;

import java.util.List;
import sparkbook.data.importer.Tally;
import sparkbook.data.importer.formats.Entry.Flaw;

/**
 * The rows that were rejected for one reason, with the first few as examples.
 *
 * @param reason what was wrong
 * @param count how many rows it was
 * @param examples the first few of them
 */
public record Rejection(String reason, long count, List<String> examples) {
  /**
   * Keeps a copy of the examples.
   *
   * @param reason what was wrong
   * @param count how many rows it was
   * @param examples the first few of them
   */
  public Rejection {
    examples = List.copyOf(examples);
  }

  @Override
  public String toString() {
    return new Tally.Reason(new Flaw(null, "", reason, ""), count, examples).toString();
  }
}
