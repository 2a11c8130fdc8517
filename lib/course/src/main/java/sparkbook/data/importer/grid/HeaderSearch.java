package sparkbook.data.importer.grid;

import static java.util.Collections.nCopies;
import static java.util.stream.IntStream.range;
import static org.apache.commons.collections4.ListUtils.indexOf;
import static org.apache.commons.lang3.math.NumberUtils.toDouble;
import static org.apache.commons.lang3.math.NumberUtils.toLong;
import static sparkbook.data.importer.values.Option.HEADER;
import static sparkbook.data.importer.values.Unreadable.require;
import static sparkbook.data.importer.values.Words.quote;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.collections4.Bag;
import sparkbook.data.importer.formats.Dialect;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.values.Look;
import sparkbook.data.importer.values.Words;

/** Finds a table's header by how it differs from the rows, or stops and asks for HEADER. */
record HeaderSearch(Grid grid, List<Entry> head, Bag<Integer> lengths, Body body) {
  /** Fills in the grid. {@code known} holds the {@link Words#key} of each name that is expected. */
  void find(Set<String> known) {
    grid.columns = nCopies(body.looks.size(), "");
    String set = grid.options.get(HEADER);
    if (set.isEmpty()) {
      search(known);
      boolean isSecond = Body.mayBeTable(head.subList(0, grid.titles));
      ask(isSecond, grid.titles, 0, "may start a second table; FOOTER would end the first there");
    } else if (!set.equalsIgnoreCase("none")) {
      take(0, true);
      grid.bodyFrom = Math.max(grid.bodyFrom, toLong(set.replaceFirst(".*-", "")) + 1);
    }
  }

  private void search(Set<String> known) {
    int full = Math.max(0, indexOf(head, this::isFull));
    // A title may have as many commas as a row, but then an empty line sets it off.
    int words = (int) head.stream().skip(full + 1L).takeWhile(body::isWords).count();
    int first = range(full, full + words + 1).filter(at -> head.get(at).isApart).max().orElse(full);
    int named = indexOf(head.subList(0, first + 1), row -> isNamed(row, known));
    // A header that lacks some names, or has more or fewer cells, is not full.
    int above = indexOf(Lists.reverse(head.subList(0, first)), this::mayBeNames);
    Entry row = head.get(first);
    if (named < 0 && isHeader(first)) {
      boolean isUnsure = Set.copyOf(row.filled()).size() < body.usual.size() || !body.isWords(row);
      int from = above == 0 && !row.isApart && isUnsure ? first - 1 : first;
      ask(from < full + words, from, full + words - from, "may start a header of several lines");
      take(first, false);
    } else if (named >= 0 || above >= 0) {
      take(named >= 0 ? named : first - 1 - above, false);
    } else {
      int data = indexOf(head, other -> grid.fits(other) && body.hasValues(other));
      grid.titles = data < 0 ? first : Math.min(first, data);
      grid.bodyFrom = head.get(grid.titles).line;
    }
  }

  private static boolean isNamed(Entry row, Set<String> known) {
    long names = row.filled().stream().filter(cell -> known.contains(Words.key("" + cell))).count();
    return names > 1 || (names == 1 && known.size() == 1);
  }

  /** Whether a record fills the usual columns. A column of row numbers may have no name. */
  private boolean isFull(Entry row) {
    var named = body.usual.stream().skip(body.usual.size() > 1 ? 1 : 0);
    return grid.fits(row) && named.allMatch(at -> row.cell(at) != null);
  }

  private boolean mayBeNames(Entry row) {
    int least = row.length == grid.length ? 2 : Math.max(2, body.usual.size() / 2 + 1);
    boolean isWords = Stream.of(row.cells).noneMatch(cell -> Look.of(cell).isTyped());
    return row.filled().size() >= least && (isWords || isSeries(row));
  }

  /** Words above numbers tell, and so do years. Among words alone, a header does not recur. */
  private boolean isHeader(int at) {
    Entry row = head.get(at);
    List<Object> values = body.typed(row, true);
    int words = body.typed(row, false).size();
    var others = body.rows.stream().filter(it -> !Arrays.equals(it.cells, row.cells)).toList();
    if (values.isEmpty()) {
      var rest = new Body(others);
      Predicate<Integer> recurs = i -> rest.column(i).anyMatch(cell -> cell.equals(row.cell(i)));
      return words > 0 || 2 * body.usual.stream().filter(recurs).count() < row.filled().size();
    }
    long alike = others.stream().filter(it -> isSeries(it) && isYears(it) == isYears(row)).count();
    boolean standsOut = isSeries(row) && 2 * alike <= others.size();
    boolean isNames = values.size() > 1 && (isYears(row) || ("" + values).startsWith("[0, 1, 2"));
    boolean isHeader = words > values.size() || (standsOut && (isNames || words > 0));
    ask(!isHeader && (words > 0 || (standsOut && alike == 0)), at, 0, "may be a header or a row");
    return isHeader;
  }

  /** Whether a record's numbers rise or fall as names do: years, equal steps, or a long run. */
  private boolean isSeries(Entry row) {
    double[] n = body.typed(row, true).stream().mapToDouble(cell -> toDouble("" + cell)).toArray();
    var steps = range(1, n.length).mapToDouble(i -> n[i] - n[i - 1]).summaryStatistics();
    boolean isEven = n.length > 2 && steps.getMax() - steps.getMin() < 1e-9;
    return (steps.getMin() > 0 || steps.getMax() < 0) && (isYears(row) || isEven || n.length > 5);
  }

  private boolean isYears(Entry row) {
    return body.typed(row, true).toString().matches("\\[((18|19|20)\\d\\d(, |]))++");
  }

  private void take(int at, boolean isSet) {
    Entry header = head.get(at);
    grid.header = header.cells;
    grid.titles = at;
    grid.bodyFrom = header.nextLine;
    grid.columns = new ArrayList<>(Stream.of(header.cells).map(Words::text).toList());
    long above = head.stream().limit(at + 1L).filter(row -> row.length == header.length).count();
    if (lengths.getCount(header.length) > above || header.length == grid.length) {
      grid.length = header.length;
    } else if (header.length == body.looks.size() - 1 && hasRowNames(at, isSet)) {
      grid.columns.add(0, "");
    } else if (!isSet) {
      // Quotes show that no name has a stray separator in it.
      boolean isLong = header.cells.length > grid.length && !header.isQuoted;
      ask(isLong || header.length < body.looks.size(), at, 0, "has more or fewer cells than a row");
    }
  }

  /** R's write.table starts each row with a name of its own, and gives that column none. */
  private boolean hasRowNames(int at, boolean isSet) {
    List<Object> names = head.stream().skip(at + 1L).map(row -> row.cell(0)).toList();
    boolean isSpaced = grid.format instanceof Dialect text && text.separator() <= ' ' && !isSet;
    boolean areNames = ("" + names.get(0)).matches("[01]") || Look.of(names.get(0)) == Look.TEXT;
    boolean areDistinct = new HashSet<>(names).size() == names.size();
    return areDistinct && (head.get(at + 1).isQuoted || (isSpaced && areNames));
  }

  /** {@code more} is the number of further records that the header may have. */
  private void ask(boolean isInDoubt, int at, int more, String doubt) {
    Entry row = head.get(at);
    String cure = HEADER.cure(row.line + (more == 0 ? "" : "-" + head.get(at + more).line));
    String stop = "has a line %d, %s, that %s. Set %s to take its names, or another line or none";
    require(!isInDoubt, stop, row.line, quote(row), doubt, cure);
  }
}
