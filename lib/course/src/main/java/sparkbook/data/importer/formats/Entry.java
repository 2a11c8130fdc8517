package sparkbook.data.importer.formats;

import static sparkbook.data.importer.values.Words.quote;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import sparkbook.data.importer.values.Words;

/** One record of a file: its cells, and on its way through the importer, what becomes of it. */
public final class Entry {
  /** From best to worst. */
  public enum Fate {
    KEPT,
    /** Kept, with null for a cell that cannot be read. */
    FLAWED,
    REPEAT,
    /** Readable, but with no value where the data set needs one. */
    INCOMPLETE,
    DAMAGED,
    /** A row of totals, or a footnote. */
    FOOTER
  }

  /**
   * Something that is wrong.
   *
   * @param column the column that it is about, or empty for the whole record
   * @param evidence the offending cell or record, in quotes; or empty
   */
  public record Flaw(Fate fate, String column, String reason, String evidence)
      implements Serializable {}

  /** The line on which it starts, or 0 in Parquet. */
  public final long line;

  /** Stripped text or stored values, null where empty. Empty ones at the end may be missing. */
  public final Object[] cells;

  /** How many cells are written, empty ones included; 0 in a sheet, and -1 if they have names. */
  public final int length;

  public final List<Flaw> flaws = new ArrayList<>();

  /** The line after its last. */
  public long nextLine;

  /** Whether an empty line is above it. */
  public boolean isApart;

  /** Whether its text starts with a quote. It is known for the first records only. */
  public boolean isQuoted;

  /** Whether the whole record is at fault, so that its cells are no values. */
  public boolean isMisshapen;

  /** What a binding makes of it. */
  public String file;

  public Object[] values;
  public Object id;
  public Object label;

  public Entry(long line, Object[] written, int length) {
    this.line = line;
    this.length = length;
    nextLine = line + 1;
    var bare = new Object[written.length];
    int width = 0;
    for (int i = 0; i < bare.length; i++) {
      bare[i] = written[i] instanceof String text && line > 0 ? Words.cell(text) : written[i];
      width = bare[i] == null ? width : i + 1;
    }
    cells = Arrays.copyOf(bare, width);
  }

  public Object cell(int at) {
    return at >= 0 && at < cells.length ? cells[at] : null;
  }

  public List<Object> filled() {
    return Stream.of(cells).filter(Objects::nonNull).toList();
  }

  public Fate fate() {
    return flaws.isEmpty() ? Fate.KEPT : flaws.get(0).fate;
  }

  /** Notes a flaw, the worst first, and returns the null that stands for the value. */
  public Object flag(Fate because, String column, String fault, Object evidence) {
    String reason = (column.isEmpty() ? "the record" : column) + " " + fault;
    var flaw = new Flaw(because, column, reason, evidence == null ? "" : quote(evidence));
    flaws.add(because.compareTo(fate()) > 0 ? 0 : flaws.size(), flaw);
    return null;
  }

  /** Finds fault with the whole record. */
  public Entry faulty(Fate because, String fault, Object evidence) {
    flag(because, "", fault, evidence);
    isMisshapen = true;
    return this;
  }

  @Override
  public String toString() {
    return StringUtils.join(cells, ',');
  }
}
