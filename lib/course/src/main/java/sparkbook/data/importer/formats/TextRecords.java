package sparkbook.data.importer.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.AbstractIterator;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.catalyst.InternalRow;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.values.CellText;
import sparkbook.data.importer.values.Numbers;
import sparkbook.data.importer.values.Words;

/** The data records among the rows of a text scan: no titles, headers or blank rows. */
final class TextRecords extends AbstractIterator<Entry> {
  private static final String UTF8_MARK_AS_LATIN1 = "\u00ef\u00bb\u00bf";

  private final Iterator<InternalRow> rows;
  private final TextLayout layout;
  private final Grid grid;
  private final Function<String, String[]> splitter;
  private final String separator;
  private int toSkip;
  private long lines;

  TextRecords(Iterator<InternalRow> rows, TextLayout layout, boolean startsFile) {
    this.rows = rows;
    this.layout = layout;
    grid = layout.grid();
    splitter = grid.dialect().splitter();
    separator = String.valueOf(grid.dialect().separator().mark);
    toSkip = startsFile ? grid.preamble() : 0;
  }

  @Override
  protected Entry computeNext() {
    Entry entry = null;
    while (entry == null && rows.hasNext()) {
      long line = ++lines;
      entry = layout.lineEnd() == null ? fromLine(rows.next()) : fromCells(rows.next());
      // Spark's CSV source passes over blank lines, so there the lines cannot be counted.
      if (entry != null && grid.isGuessed() && layout.lineEnd() == null) {
        entry.line = line;
      }
    }
    return entry == null ? endOfData() : entry;
  }

  private Entry fromLine(InternalRow row) {
    String raw = new String(row.getUTF8String(0).getBytes(), ISO_8859_1);
    // Files that were joined end to end repeat their byte-order mark.
    raw = raw.startsWith(UTF8_MARK_AS_LATIN1) ? raw.substring(UTF8_MARK_AS_LATIN1.length()) : raw;
    String decoded = layout.encoding().decode(raw);
    String line = decoded == null ? raw : decoded;
    return line.length() > Dialect.LONGEST_RECORD
        ? Entry.fatal(FileFaults.tooLong(""))
        : entry(splitter.apply(line), line, decoded == null ? raw : null);
  }

  /** A row has its cells and then, if their number is not the schema's, its raw text. */
  private Entry fromCells(InternalRow row) {
    String[] parsed = new String[layout.parsedCells()];
    String undecodable = null;
    long length = 0;
    for (int i = 0; i < parsed.length; i++) {
      if (!row.isNullAt(i)) {
        String cell = i == 0 ? withoutMark(row.getString(0)) : row.getString(i);
        String text = layout.encoding().decode(cell);
        undecodable = text == null ? cell : undecodable;
        parsed[i] = CellText.withLineFeeds(text == null ? cell : text);
        length += cell.length();
      }
    }
    String misfit = row.isNullAt(parsed.length) ? null : row.getString(parsed.length).strip();
    List<String[]> reparsed = misfit == null ? List.of() : grid.dialect().parse(misfit, 2);
    if (reparsed.size() > 1
        || (grid.dialect().isSpaced() && parsed[0] != null && parsed[0].contains("\n"))) {
      return Entry.fatal("ends some lines in CR and others in LF; save it with one kind");
    }
    if (length > Dialect.LONGEST_RECORD) {
      return Entry.fatal(FileFaults.tooLong(""));
    }
    String[] cells = grid.dialect().cells(parsed);
    if (!reparsed.isEmpty()) {
      // Spark pads a short record and cuts a long one, so only the raw text tells their width.
      String[] written = reparsed.get(0);
      System.arraycopy(cells, 0, written, 0, Math.min(cells.length, written.length));
      cells = written;
    }
    if (toSkip == 0
        && (swallowsRecords(cells) || (grid.isGuessed() && grid.isSwallowedIn(cells)))) {
      return Entry.fatal(
          "has a quote that is never closed, in the record "
              + Words.quote(CellText.join(cells, separator)));
    }
    return entry(cells, misfit, undecodable);
  }

  /** The entry for a record, or null if it is no data. {@code raw} may be null. */
  private Entry entry(String[] cells, String raw, String undecodable) {
    int width = cells == null ? 0 : CellText.width(cells);
    if (width > 0 && toSkip > 0) {
      toSkip--;
      return toSkip == 0 && grid.hasSecondHeader()
          ? leftOut(Entry.Fate.TOTALS, "the record is a second header row", cells, raw)
          : null;
    }
    if (width == 0 || isHeader(cells)) {
      return null;
    }
    if (layout.totals().matches(cells)) {
      return leftOut(Entry.Fate.TOTALS, "the record is a row of totals", cells, raw);
    }
    int columns = grid.columns().size();
    if (cells.length < columns || width > columns) {
      String reason =
          "the record has " + (width > columns ? "more" : "fewer") + " than " + columns + " cells";
      return leftOut(Entry.Fate.DAMAGED, reason, cells, raw);
    }
    if (layout.totals().isNote(cells)) {
      return leftOut(Entry.Fate.TOTALS, "the record is a note", cells, raw);
    }
    if (undecodable != null) {
      return layout.encoding().rejection(undecodable);
    }
    return Entry.of(cells);
  }

  private Entry leftOut(Entry.Fate fate, String reason, String[] cells, String raw) {
    Entry entry =
        Entry.leftOut(fate, reason, raw == null ? CellText.join(cells, separator) : raw.strip());
    // A table's scores show what each record held.
    entry.values = grid.isGuessed() ? Arrays.copyOf(cells, grid.columns().size()) : null;
    return entry;
  }

  /** The parser ends an open quote at the end of the file without a word. */
  private boolean swallowsRecords(String[] cells) {
    int width = CellText.width(cells);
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
    List<String> header = grid.header();
    boolean same = !header.isEmpty() && cells.length >= header.size();
    for (int i = 0; same && i < header.size(); i++) {
      same = header.get(i).equalsIgnoreCase(cells[i] == null ? "" : CellText.strip(cells[i]));
    }
    // A row of a user's table may equal a header that only numbers the columns.
    return same && !(grid.isGuessed() && Numbers.isNumber(header.get(header.size() - 1)));
  }

  /** A byte-order mark also hides the quotes of the first cell from the parser. */
  private static String withoutMark(String cell) {
    return cell.startsWith(UTF8_MARK_AS_LATIN1)
        ? StringUtils.unwrap(cell.substring(UTF8_MARK_AS_LATIN1.length()), '"')
        : cell;
  }
}
