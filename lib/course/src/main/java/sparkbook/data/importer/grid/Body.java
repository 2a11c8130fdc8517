package sparkbook.data.importer.grid;

import static java.util.Collections.frequency;
import static sparkbook.data.importer.values.Look.NUMBER;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.CollectionUtils;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.values.Look;

/** What the rows of a table's body are like, for telling them from its header and its notes. */
final class Body {
  final List<Entry> rows;

  /** The look of each column, up to the last that any of the rows fills. */
  final List<Look> looks = new ArrayList<>();

  /** The columns that most rows fill. */
  final List<Integer> usual = new ArrayList<>();

  Body(List<Entry> rows) {
    this.rows = rows;
    for (int at = 0; at < rows.stream().mapToInt(row -> row.cells.length).max().orElse(1); at++) {
      var seen = column(at).map(Look::of).filter(look -> look != Look.EMPTY).toList();
      Predicate<Look> prevails = look -> frequency(seen, look) > 0.65 * seen.size();
      looks.add(Stream.of(Look.values()).filter(prevails).findFirst().orElse(Look.TEXT));
      CollectionUtils.addIgnoreNull(usual, 2 * column(at).count() > rows.size() ? at : null);
    }
  }

  Stream<Object> column(int at) {
    return rows.stream().map(row -> row.cell(at)).filter(Objects::nonNull);
  }

  /** Those of a record's cells, in columns of numbers or dates, that are such, or that are not. */
  List<Object> typed(Entry row, boolean fitting) {
    IntPredicate counts = at -> looks.get(at).isTyped() && Look.of(row.cell(at)) != Look.EMPTY;
    IntPredicate fits = at -> (Look.of(row.cell(at)) == looks.get(at)) == fitting;
    return IntStream.range(0, looks.size()).filter(counts.and(fits)).mapToObj(row::cell).toList();
  }

  boolean hasValues(Entry row) {
    return !typed(row, true).isEmpty();
  }

  /** Whether a record has words, and only words, where the rows have numbers or dates. */
  boolean isWords(Entry row) {
    return !hasValues(row) && !typed(row, false).isEmpty();
  }

  /** Whether records outside the body have so many numbers that they may be a table themselves. */
  static boolean mayBeTable(List<Entry> records) {
    Predicate<Entry> hasNumber = row -> Stream.of(row.cells).anyMatch(it -> Look.of(it) == NUMBER);
    return records.stream().filter(hasNumber.and(row -> row.filled().size() > 1)).count() > 1;
  }
}
