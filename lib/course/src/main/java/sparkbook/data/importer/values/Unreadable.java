package sparkbook.data.importer.values;

/** A cell that cannot be read. The message goes on from the column's name: "is not a number". */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Unreadable(String predicate) {
    // A bad file throws one for each row, so no stack trace is taken.
    super(predicate, null, false, false);
  }
}
