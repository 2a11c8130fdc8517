package sparkbook.data.importer.columns;

import java.io.Serializable;
import java.util.ArrayList;
import sparkbook.data.importer.values.Words;

/**
 * One input record on its way through the executors. This is no Java record, since the Kryo of
 * Spark 3 cannot ship those.
 */
public final class Entry implements Serializable {
  private static final long serialVersionUID = 1L;

  public enum Fate {
    KEPT,
    REPEAT,
    /** A spreadsheet's row of sums or of units, or its note. */
    TOTALS,
    /** Readable, but with no value where the data set needs one. */
    INCOMPLETE,
    DAMAGED,
    /** The rest of the file cannot be read. The reason goes on from the file's name. */
    FATAL
  }

  public Fate fate = Fate.KEPT;

  /** The file's cells at first, and the schema's values once they are bound. */
  @SuppressWarnings("serial")
  public Object[] values;

  /** Why the record is not kept, or null. */
  public String reason;

  /** The offending text, quoted, or null. */
  public String evidence;

  /** The file and record of a rejection. */
  public String place;

  /** The line on which the record starts, within its piece of the file; or 0. */
  public long line;

  /** The unreadable cells of a record that is kept all the same, or null. */
  public ArrayList<Entry> flaws;

  public String id;
  public String label;

  public static Entry of(Object[] cells) {
    var entry = new Entry();
    entry.values = cells;
    return entry;
  }

  public static Entry leftOut(Fate fate, String reason, String text) {
    var entry = new Entry();
    entry.reject(fate, reason, text);
    return entry;
  }

  public static Entry fatal(String predicate) {
    return leftOut(Fate.FATAL, predicate, null);
  }

  /** The first reason stands, and the worst fate. */
  void reject(Fate because, String why, Object cell) {
    fate = because.compareTo(fate) > 0 ? because : fate;
    if (reason == null) {
      reason = why;
      evidence = cell == null ? null : Words.quote(cell);
    }
  }

  public String problem() {
    return evidence == null ? reason : reason + ": " + evidence;
  }
}
