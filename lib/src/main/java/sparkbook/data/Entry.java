package sparkbook.data;

import java.io.Serializable;

/**
 * One input record on its way through the executors. This is no Java record, since the Kryo of
 * Spark 3 cannot ship those.
 */
final class Entry implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The file's cells at first, and the schema's values once they are bound. */
  @SuppressWarnings("serial")
  Object[] values;

  /** Why the record is rejected, or null. */
  String reason;

  /** The offending text, quoted, or null. */
  String evidence;

  /** The file and record of a rejection. */
  String place;

  /** Whether the fault makes the rest of the file unreadable; the reason is then a sentence. */
  boolean fatal;

  String id;
  String label;
  boolean repeat;

  static Entry of(Object[] cells) {
    var entry = new Entry();
    entry.values = cells;
    return entry;
  }

  static Entry rejected(String reason, String text) {
    var entry = new Entry();
    entry.reject(reason, text);
    return entry;
  }

  /** {@code predicate} goes on from the file's name. */
  static Entry fatal(String predicate) {
    Entry entry = rejected(predicate, null);
    entry.fatal = true;
    return entry;
  }

  /** The first reason stands. */
  void reject(String why, Object cell) {
    if (reason == null) {
      reason = why;
      evidence = cell == null ? null : Words.quote(cell);
    }
  }

  String problem() {
    return evidence == null ? reason : reason + ": " + evidence;
  }
}
