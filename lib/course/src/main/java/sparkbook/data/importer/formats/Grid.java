package sparkbook.data.importer.formats;

import java.io.Serializable;
import java.util.List;
import sparkbook.data.importer.formats.Dialect.Separator;
import sparkbook.data.importer.values.Words;

/**
 * Where the table lies in a text file.
 *
 * @param header the header as it is written, or nothing
 * @param titles the number of records above the header or, if there is none, above the data
 */
public record Grid(Dialect dialect, List<String> columns, List<String> header, int titles)
    implements Serializable {
  /** The records that come before the data. */
  int preamble() {
    return titles + (header.isEmpty() ? 0 : 1);
  }

  String words() {
    String head = "a header of " + Words.count(header.size(), "column");
    if (header.isEmpty()) {
      head =
          dialect.separator() == Separator.ARFF
              ? Words.count(columns.size(), "attribute")
              : "no header";
    } else if (!columns.containsAll(header)) {
      head = "numbered columns, taken in the publisher's order";
    }
    return head
        + (columns.get(0).isEmpty() ? ", row names in the first column" : "")
        + (titles == 0 ? "" : ", " + Words.count(titles, "title line") + " skipped");
  }
}
