package sparkbook.data.importer.formats;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import sparkbook.data.importer.formats.Dialect.Separator;
import sparkbook.data.importer.values.CellText;
import sparkbook.data.importer.values.Words;

/**
 * Where the table lies in a text file.
 *
 * @param header the header as it is written, or nothing
 * @param titles the number of records above the header or, if there is none, above the data
 * @param isGuessed whether it was found by its looks, and not by the names of a data set
 */
public record Grid(
    Dialect dialect,
    List<String> columns,
    List<String> header,
    int titles,
    boolean isGuessed,
    boolean hasSecondHeader)
    implements Serializable {
  Grid(Dialect dialect, List<String> columns, List<String> header, int titles) {
    this(dialect, columns, header, titles, false, false);
  }

  /** The cells up to the last that holds something. */
  static List<String> filled(List<String> cells) {
    return List.copyOf(cells.subList(0, CellText.width(cells.toArray(String[]::new))));
  }

  static List<String> afterRowNames(List<String> names) {
    return Stream.concat(Stream.of(""), names.stream()).toList();
  }

  /** Whether a cell's lines are records themselves, so that its opening quote is a stray one. */
  boolean isSwallowedIn(String[] cells) {
    for (int at = 0; at < cells.length; at++) {
      if (cells[at] != null && cells[at].indexOf('\n') >= 0) {
        int marks = columns.size() - 1;
        List<Integer> counts =
            cells[at]
                .lines()
                .map(line -> StringUtils.countMatches(line, dialect.separator().mark))
                .toList();
        // With few columns, prose could have the right commas by chance.
        if (marks * (counts.size() - 2) > 4
            && counts.get(0) == marks - at
            && counts.subList(1, counts.size() - 1).stream().allMatch(count -> count == marks)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The records that come before the data. */
  int preamble() {
    return titles + (header.isEmpty() ? 0 : hasSecondHeader ? 2 : 1);
  }

  String words() {
    String head = "a header of " + Words.count(header.size(), "column");
    if (header.isEmpty()) {
      head =
          dialect.separator() == Separator.ARFF
              ? Words.count(columns.size(), "attribute")
              : isGuessed ? "no header, so the columns are numbered" : "no header";
    } else if (!columns.containsAll(header)) {
      head = "numbered columns, taken in the publisher's order";
    }
    return head
        + (columns.get(0).isEmpty() && !isGuessed ? ", row names in the first column" : "")
        + (titles == 0 ? "" : ", " + Words.count(titles, "title line") + " skipped");
  }
}
