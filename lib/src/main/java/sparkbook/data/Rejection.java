package sparkbook.data;

import java.util.List;
import sparkbook.data.importer.Tally;

/** The rows that were rejected for one reason, with the first few as examples. */
public record Rejection(String reason, long count, List<String> examples) {
  public Rejection {
    examples = List.copyOf(examples);
  }

  @Override
  public String toString() {
    return new Tally.Reason(reason, count, examples).toString();
  }
}
