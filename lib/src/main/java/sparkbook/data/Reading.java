package sparkbook.data;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.SparkbookException;

/** The rows that a source gave, and an account of those that it did not. */
public final class Reading {
  private final Dataset<Row> rows;
  private final String layout;
  private final Tally tally;
  private final Optional<String> objection;

  Reading(Dataset<Row> rows, String layout, Tally tally, Optional<String> objection) {
    this.rows = rows;
    this.layout = layout;
    this.tally = tally;
    this.objection = objection;
  }

  /** The kept rows, in input order, and in the same partitions on any master. */
  public Dataset<Row> rows() {
    return rows;
  }

  /** How the files were read, in words. */
  public String layout() {
    return layout;
  }

  public long kept() {
    return tally.kept();
  }

  public long rejected() {
    return tally.rejected();
  }

  /** The rows left out because an earlier row has the same id. */
  public long repeats() {
    return tally.repeats();
  }

  /** Why rows were rejected, the commonest reason first. */
  public List<Rejection> rejections() {
    return tally.rejections();
  }

  @Override
  public String toString() {
    var lines = new ArrayList<String>();
    lines.add("Layout: " + layout + ".");
    lines.add(
        "Kept "
            + Words.count(kept(), "row")
            + ", rejected "
            + Words.number(rejected())
            + (repeats() == 0 ? "" : ", left out " + Words.count(repeats(), "repeated id"))
            + ".");
    rejections().forEach(rejection -> lines.add("Rejected " + rejection + "."));
    String empty =
        tally.emptyCells().entrySet().stream()
            .map(column -> column.getKey() + " " + Words.number(column.getValue()))
            .collect(joining(", "));
    if (!empty.isEmpty()) {
      lines.add("Empty cells, kept as null: " + empty + ".");
    }
    return String.join("\n", lines);
  }

  /** This reading, unless it is unfit for a lesson. */
  Reading checked() {
    if (objection.isPresent()) {
      throw new SparkbookException(objection.get());
    }
    return this;
  }
}
