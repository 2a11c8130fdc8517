package sparkbook.data.importer.grid;

import static org.apache.commons.collections4.ListUtils.indexOf;
import static sparkbook.data.importer.values.Option.FOOTER;
import static sparkbook.data.importer.values.Words.quote;

import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.values.Look;
import sparkbook.data.importer.values.Unreadable;

/** Finds the footnotes, which lie below the last full row. Rows that only lack values stay. */
record NoteSearch(Grid grid, Body body) {
  /** A footnote's sign, a heading such as "Source:", or a whole sentence. */
  private static final String MARK =
      "(?s)[^\\p{L}\\p{N}].*|.*:( .*)?|\\d\\)? \\p{L}.*|\\S+ \\S+ .*\\.";

  void find(Collection<Entry> last) {
    List<Entry> tail = last.stream().filter(row -> row.line >= grid.bodyFrom).toList();
    int full = indexOf(Lists.reverse(tail), this::isFull);
    List<Entry> below = tail.subList(full < 0 ? 0 : tail.size() - full, tail.size());
    List<Entry> notes = below.stream().dropWhile(row -> !isNote(row)).toList();
    if (!notes.isEmpty()) {
      ask(notes.size() == tail.size() || Body.mayBeTable(notes), notes.get(0), "a row or a note");
      grid.notesFrom = notes.get(0).line;
    }
  }

  /** After an empty line or a title, words where numbers belong start another table. */
  void requireSameTable(Entry above, Entry row) {
    boolean isSetOff = above != null && (above.cells.length == 1 || row.line > above.nextLine);
    boolean isHeader = isSetOff && row.filled().size() > 1 && body.isWords(row);
    ask(isHeader && row.line < grid.notesFrom, row, "a second table's header (see HEADER)");
  }

  static void ask(boolean isInDoubt, Entry row, String what) {
    if (isInDoubt) {
      String stop = "has a line %,d that may be %s: %s. Set %s to end above it, or FOOTER=none";
      throw new Unreadable(stop, row.line, what, quote(row), FOOTER.cure(row.line));
    }
  }

  private boolean isFull(Entry row) {
    boolean isWide = row.filled().size() > 1 || body.looks.size() == 1;
    boolean hasTypes = body.looks.stream().anyMatch(Look::isTyped);
    return grid.fits(row) && !isMarked(row) && (hasTypes ? body.hasValues(row) : isWide);
  }

  /** Words in a column of numbers or dates are no value, but a row that is cut short has digits. */
  private boolean isNote(Entry row) {
    boolean isLone = row.filled().size() == 1 && body.looks.size() > 1;
    boolean isOdd = isLone && body.isWords(row) && !("" + row).matches(",*\\d\\P{L}*");
    return row.isApart || isOdd || (isMarked(row) && (isLone || !grid.fits(row)));
  }

  /** Whether its first cell is written as a note is, and as no other of its column is. */
  private boolean isMarked(Entry row) {
    Object first = row.filled().get(0);
    Predicate<Object> looksSo = cell -> Look.of(cell) == Look.TEXT && ("" + cell).matches(MARK);
    Stream<Object> column = body.column(ArrayUtils.indexOf(row.cells, first));
    return looksSo.test(first) && column.noneMatch(looksSo.and(cell -> !cell.equals(first)));
  }
}
