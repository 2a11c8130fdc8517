package sparkbook.data;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.data.importer.Account;
import sparkbook.data.importer.Tally;

/** The rows that a source gave, and an account of those that it did not. */
public final class Reading {
  private final Dataset<Row> rows;
  private final Account checked;

  Reading(Dataset<Row> rows, Account checked) {
    this.rows = rows;
    this.checked = checked;
  }

  /** {@return the kept rows, in input order, and in the same partitions on any master} */
  public Dataset<Row> rows() {
    return rows;
  }

  /** {@return how the files were read, in words} */
  public String layout() {
    return checked.layout();
  }

  /** {@return the number of rows that passed the checks} */
  public long kept() {
    return checked.kept();
  }

  /** {@return the rows that are damaged, or lack a value that the data set needs} */
  public long rejected() {
    return checked.rejected().stream().mapToLong(Tally.Reason::count).sum();
  }

  /** {@return the rows left out because an earlier row has the same id} */
  public long repeats() {
    return checked.repeats();
  }

  /** {@return why rows were rejected, the commonest reason first} */
  public List<Rejection> rejections() {
    return checked.rejected().stream()
        .map(reason -> new Rejection(reason.flaw().reason(), reason.count(), reason.examples()))
        .toList();
  }

  @Override
  public String toString() {
    return checked.text();
  }
}
