package sparkbook.data.importer.grid;

import static java.util.Collections.nCopies;
import static java.util.stream.IntStream.range;
import static org.apache.commons.collections4.ListUtils.union;
import static org.apache.commons.lang3.ObjectUtils.firstNonNull;
import static sparkbook.data.importer.values.Option.FOOTER;
import static sparkbook.data.importer.values.Unreadable.require;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.formats.Entry.Fate;
import sparkbook.data.importer.formats.Format;
import sparkbook.data.importer.formats.Formats;
import sparkbook.data.importer.formats.Workbook;
import sparkbook.data.importer.values.Census;
import sparkbook.data.importer.values.Options;
import sparkbook.data.importer.values.Words;

/** All that is known of a file before its rows are read: its grid, and each column's census. */
@SuppressWarnings("serial") // Its collections are the JDK's.
public final class Survey implements Serializable {
  public final Grid grid;
  private final List<Census> census = new ArrayList<>();

  /** The columns that follow the file's own, from the names of its folders. */
  public final Map<String, String> added;

  /**
   * Reads the whole file, and throws {@link Unreadable} where it must ask. This needs no Spark.
   *
   * @param known the {@link Words#key} of each name that the header is expected to hold
   * @param sparse whether text is in LIBSVM's format
   */
  public Survey(DataFile file, Options options, Set<String> known, boolean sparse)
      throws IOException {
    Format format = Formats.of(file, options, sparse);
    Optional<NoteSearch> notes = Optional.empty();
    if (format != null && format.names() != null) {
      grid = new Grid(format, options);
    } else {
      Outline outline = SeparatorSearch.outline(file, format, options);
      grid = outline.grid;
      var body = new Body(outline.typical());
      new HeaderSearch(grid, outline.head, outline.lengths, body).find(known);
      notes = options.lacks(FOOTER) ? Optional.of(new NoteSearch(grid, body)) : notes;
      notes.ifPresent(search -> search.find(outline.tail));
    }
    count(file, notes);
    grid.columns = new ArrayList<>(firstNonNull(grid.format.names(), grid.columns));
    grid.columns.addAll(nCopies(Math.max(0, census.size() - grid.columns.size()), ""));
    require(!grid.columns.isEmpty(), "has no rows, or no JSON object on a line of its own");
    added = file.folderValues(grid.columns);
    added.forEach((name, value) -> census(columns().indexOf(name)).add(Words.cell(value), false));
  }

  public List<String> columns() {
    return union(grid.columns, List.copyOf(added.keySet()));
  }

  /** Gives a table's columns distinct names, and shares their censuses with its other files. */
  public void pool(Map<String, Census> table) {
    List<String> written = columns();
    List<String> names = Words.distinct(written);
    grid.columns = List.copyOf(names.subList(0, grid.columns.size()));
    // A separator at the end of each line, or a margin in a sheet, makes no column.
    IntPredicate isReal = at -> !census(at).examples.isEmpty() || !written.get(at).isEmpty();
    var real = range(0, names.size()).filter(isReal);
    real.forEach(at -> census.set(at, table.merge(names.get(at), census(at), Census::merge)));
  }

  public Census census(int column) {
    while (census.size() <= column) {
      census.add(new Census());
    }
    return census.get(column);
  }

  /** The last rows wait, since the sums of the others may show them to be totals. */
  private void count(DataFile file, Optional<NoteSearch> notes) throws IOException {
    var last = new ArrayList<Entry>();
    try (Stream<Entry> records = grid.records(file)) {
      for (Entry row : (Iterable<Entry>) records::iterator) {
        grid.size++;
        notes.ifPresent(search -> search.requireSameTable(Iterables.getLast(last, null), row));
        if (row.fate() == Fate.KEPT && last.add(row) && last.size() > 200) {
          count(last, 3);
        }
      }
    }
    for (count(last, notes.isEmpty() ? 0 : 3); !last.isEmpty(); count(last, last.size() - 1)) {
      if (Totals.are(last.get(0), last.size() == 1, census, grid.evidence(census, null))) {
        grid.totalsFrom = last.get(0).line;
        return;
      }
    }
  }

  /**
   * Moves all but the last few rows into the censuses. This is most of the work, so it is shared.
   */
  private void count(List<Entry> waiting, int few) {
    List<Entry> rows = waiting.subList(0, Math.max(0, waiting.size() - few));
    int width = rows.stream().mapToInt(row -> row.cells.length).max().orElse(0);
    range(census.size(), width).forEach(this::census);
    boolean isSheet = grid.format instanceof Workbook;
    range(0, width).parallel().forEach(i -> rows.forEach(r -> census(i).add(r.cell(i), isSheet)));
    rows.clear();
  }
}
