package sparkbook.data;

import java.util.Iterator;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;

/** The data records among the rows of Spark's CSV reader: no titles, headers or blank rows. */
final class TextRecords extends EntryIterator {
  private static final String UTF8_MARK_AS_LATIN1 = "\u00ef\u00bb\u00bf";

  private final Iterator<Row> rows;
  private final Grid grid;
  private final Encoding encoding;
  private final String separator;
  private int toSkip;

  TextRecords(Iterator<Row> rows, Grid grid, Encoding encoding, boolean startsFile) {
    this.rows = rows;
    this.grid = grid;
    this.encoding = encoding;
    separator = String.valueOf(grid.dialect().separator().mark);
    toSkip = startsFile ? grid.preamble() : 0;
  }

  @Override
  Entry fetch() {
    Entry entry = null;
    while (entry == null && rows.hasNext()) {
      entry = entry(rows.next());
    }
    return entry;
  }

  /** A row has its cells and then, if their number is not the schema's, its raw text. */
  private Entry entry(Row row) {
    String[] parsed = new String[row.size() - 1];
    String undecodable = null;
    long length = 0;
    for (int i = 0; i < parsed.length; i++) {
      String cell = i == 0 ? withoutMark(row.getString(0)) : row.getString(i);
      if (cell != null) {
        String text = encoding.decode(cell);
        undecodable = text == null ? cell : undecodable;
        parsed[i] = Cells.withLineFeeds(text == null ? cell : text);
        length += cell.length();
      }
    }
    String[] cells = grid.dialect().cells(parsed);
    String misfit = row.getString(parsed.length);
    List<String[]> reparsed = misfit == null ? List.of() : grid.dialect().parse(misfit, 2);
    if (Cells.width(cells) == 0 && reparsed.isEmpty()) {
      return null;
    }
    if (reparsed.size() > 1
        || (grid.dialect().isSpaced() && parsed[0] != null && parsed[0].contains("\n"))) {
      return Entry.fatal("ends some lines in CR and others in LF; save it with one kind");
    }
    if (toSkip > 0) {
      toSkip--;
      return null;
    }
    if (length > Dialect.LONGEST_RECORD) {
      return Entry.fatal(FileFaults.tooLong(""));
    }
    if (swallowsRecords(cells)) {
      return Entry.fatal(
          "has a quote that is never closed, in the record "
              + Words.quote(Cells.join(cells, separator)));
    }
    if (isHeader(cells)) {
      return null;
    }
    int columns = grid.columns().size();
    String[] written = reparsed.isEmpty() ? cells : reparsed.get(0);
    if (written.length < columns || Math.max(Cells.width(written), Cells.width(cells)) > columns) {
      String extent = written.length < columns ? "fewer" : "more";
      return Entry.rejected(
          "the record has " + extent + " than " + columns + " cells",
          misfit == null ? Cells.join(cells, separator) : misfit.strip());
    }
    return undecodable == null
        ? Entry.of(cells)
        : Entry.rejected(
            "the record is not text in " + encoding.name() + " (set ENCODING)", undecodable);
  }

  /** The parser ends an open quote at the end of the file without a word. */
  private boolean swallowsRecords(String[] cells) {
    int width = Cells.width(cells);
    String last = width == 0 ? "" : cells[width - 1];
    return last.indexOf('\n') >= 0
        && last.lines()
            .skip(1)
            .anyMatch(
                line -> StringUtils.countMatches(line, separator) >= grid.columns().size() - 1)
        && !rows.hasNext();
  }

  /** Files that were joined end to end repeat their header. */
  private boolean isHeader(String[] cells) {
    if (!grid.hasHeader() || cells.length < grid.columns().size()) {
      return false;
    }
    for (int i = 0; i < grid.columns().size(); i++) {
      if (!grid.columns().get(i).equalsIgnoreCase(cells[i] == null ? "" : Cells.strip(cells[i]))) {
        return false;
      }
    }
    return true;
  }

  /** A byte-order mark also hides the quotes of the first cell from the parser. */
  private static String withoutMark(String cell) {
    return cell != null && cell.startsWith(UTF8_MARK_AS_LATIN1)
        ? StringUtils.unwrap(cell.substring(UTF8_MARK_AS_LATIN1.length()), '"')
        : cell;
  }
}
