package sparkbook.data.importer.values;

import java.util.Locale;

/** What cannot be read. The message goes on from a file's or a column's name: "is not a number". */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Unreadable(String format, Object... values) {
    // A bad file throws one for each row, so no stack trace is taken.
    super(String.format(Locale.ROOT, format, values), null, false, false);
  }

  public static void require(boolean holds, String format, Object... values) {
    if (!holds) {
      throw new Unreadable(format, values);
    }
  }
}
