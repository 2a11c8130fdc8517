package sparkbook.data.importer.grid;

import static java.util.Comparator.comparingDouble;
import static org.apache.commons.collections4.CollectionUtils.addIgnoreNull;
import static sparkbook.data.importer.values.Unreadable.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.collections4.Bag;
import org.apache.commons.collections4.bag.HashBag;
import org.apache.commons.collections4.queue.CircularFifoQueue;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.formats.Format;
import sparkbook.data.importer.values.Options;

/** What one pass over a whole file shows of its shape, when it is read in one format. */
final class Outline {
  final Grid grid;
  final List<Entry> head = new ArrayList<>();
  final CircularFifoQueue<Entry> tail = new CircularFifoQueue<>(100);
  final Bag<Integer> lengths = new HashBag<>();

  /** Why the file cannot be in this format, or null. */
  RuntimeException fault;

  Outline(DataFile file, Format format, Options options) throws IOException {
    grid = new Grid(format, options);
    try (Stream<Entry> records = grid.written(file)) {
      records.forEach(this::add);
    } catch (RuntimeException e) {
      fault = e;
    }
    // The length that holds the most cells, since titles and notes may outnumber the rows.
    Comparator<Integer> byCells = comparingDouble(cells -> (lengths.getCount(cells) + .01) * cells);
    grid.length = lengths.uniqueSet().stream().max(byCells).orElse(1);
  }

  /** Records of the usual length, from well below any titles. */
  List<Entry> typical() {
    var all = Stream.concat(head.stream(), tail.stream()).distinct();
    List<Entry> even = all.filter(row -> row.length == grid.length).toList();
    List<Entry> wide = even.stream().filter(row -> row.filled().size() > 1).toList();
    List<Entry> rows = wide.isEmpty() ? even : wide;
    return rows.subList(rows.size() / 2, rows.size());
  }

  private void add(Entry row) {
    require(row.cells.length <= Format.MOST_COLUMNS, Format.TOO_WIDE);

    row.isApart = !tail.isEmpty() && row.line > tail.get(tail.size() - 1).nextLine;
    // In a file with an empty line after each record, a gap says nothing.
    row.isApart &= head.size() < 3 || !head.get(1).isApart || !head.get(2).isApart;
    lengths.add(row.length);
    addIgnoreNull(head, head.size() < 200 ? row : null);
    tail.add(row);
  }
}
