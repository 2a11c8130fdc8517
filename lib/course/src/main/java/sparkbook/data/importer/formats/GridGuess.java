package sparkbook.data.importer.formats;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparkbook.data.importer.formats.Dialect.Separator;
import sparkbook.data.importer.values.Numbers;
import sparkbook.data.importer.values.TypeVotes.Look;

/** Finds the separator and the header of a table whose columns are not known, by their looks. */
final class GridGuess {
  private static final int RECORDS_SEARCHED = 200;

  private final Dialect dialect;
  private final List<List<String>> records;

  /** The usual number of cells. */
  private final int width;

  /** The usual look of each column, below any titles and headers. */
  private final List<Look> looks;

  private GridGuess(Separator separator, String head) {
    dialect = Dialect.of(separator, head);
    records = dialect.stripped(head, RECORDS_SEARCHED);
    List<List<String>> lower = records.subList(records.size() / 2, records.size());
    width = commonest(lower.stream().map(List::size), 1);
    looks =
        IntStream.range(0, Math.min(width, Shape.MOST_COLUMNS))
            .mapToObj(at -> lower.stream().map(cells -> look(cells, at)))
            .map(column -> commonest(column.filter(look -> look != Look.EMPTY), Look.TEXT))
            .toList();
  }

  static Grid find(String head) {
    // Of those that fit equally well, a comma is the likeliest to be part of a cell.
    return Stream.of(
            Separator.TAB, Separator.SEMICOLON, Separator.BAR, Separator.COMMA, Separator.SPACES)
        .map(separator -> new GridGuess(separator, head))
        .max(Comparator.comparingLong(GridGuess::fit))
        .orElseThrow()
        .grid();
  }

  /** How well the separator fits. One that splits nothing serves a table of one column. */
  private long fit() {
    long even = records.stream().filter(cells -> cells.size() == width).count();
    if (width == 1) {
      return dialect.separator() == Separator.COMMA && even == records.size() ? 1 : 0;
    }
    // Any prose has spaces, and one column of decimal commas has a name without a comma.
    boolean isOneColumn =
        dialect.isSpaced()
            ? Collections.frequency(looks, Look.NUMBER) * 2 < width
            : records.get(0).size() == 1
                && (even < 2
                    || records.stream()
                        .skip(1)
                        .allMatch(
                            cells ->
                                Numbers.isNumber(
                                    String.join("" + dialect.separator().mark, cells))));
    return isOneColumn ? -1 : dialect.isSpaced() ? even : 2 * even;
  }

  private Grid grid() {
    List<List<String>> even = records.stream().filter(cells -> cells.size() == width).toList();
    long fullest = even.stream().mapToLong(GridGuess::filled).max().orElse(0);
    int used = even.stream().mapToInt(cells -> Grid.filled(cells).size()).max().orElse(1);
    int at =
        IntStream.range(0, records.size()).filter(i -> starts(i, fullest)).findFirst().orElse(0);
    if (records.isEmpty() || isData(at)) {
      return new Grid(dialect, Collections.nCopies(used, ""), List.of(), at, true, false);
    }
    List<String> header = Grid.filled(records.get(at));
    // R's write.table gives the column of row names no cell in the header.
    boolean hasRowNames = records.get(at).size() == used - 1 && used == width;
    List<String> columns =
        hasRowNames
            ? Grid.afterRowNames(records.get(at))
            : IntStream.range(0, Math.max(used, header.size()))
                .mapToObj(i -> cell(header, i))
                .toList();
    return new Grid(dialect, columns, header, at, true, isSecondHeader(at + 1));
  }

  /** Whether the table starts here. A title has fewer cells, and a header may lack some names. */
  private boolean starts(int at, long fullest) {
    List<String> cells = records.get(at);
    boolean isFull = filled(cells) + (cells.get(0).isEmpty() ? 1 : 0) >= fullest;
    return (isFull && Math.abs(cells.size() - width) <= 1)
        || (cells.size() >= Math.max(2, width - 1)
            && 2 * filled(cells) >= fullest
            && at + 1 < records.size()
            && isData(at + 1));
  }

  /** Numbers and dates tell, and failing them, words that come again in their columns. */
  private boolean isData(int at) {
    List<String> cells = records.get(at);
    List<Integer> typed = typed(cells);
    if (typed.isEmpty()) {
      return 2 * recurring(cells, 2) >= Math.max(1, filled(cells));
    }
    return typed.stream().allMatch(i -> look(cells, i) == looks.get(i))
        && !(countsUp(cells) && at + 1 < records.size() && !countsUp(records.get(at + 1)));
  }

  /** Units or descriptions: words wherever values belong, and nothing that comes again. */
  private boolean isSecondHeader(int at) {
    List<String> cells = at + 1 < records.size() ? records.get(at) : List.of();
    List<Integer> typed = typed(cells);
    // One bad cell among good ones is a row of data.
    long held = IntStream.range(0, cells.size()).filter(i -> look(cells, i) != Look.EMPTY).count();
    return (typed.size() > 1 || (typed.size() == 1 && held == 1 && width > 1))
        && typed.stream().allMatch(i -> look(cells, i) == Look.TEXT)
        && recurring(cells, 1) == 0;
  }

  /** Years as names, or the 0, 1, 2 that pandas gives to nameless columns. */
  private boolean countsUp(List<String> cells) {
    List<String> names = cells.stream().dropWhile(cell -> !cell.matches("\\d+")).toList();
    return names.size() >= 2
        && names
            .get(0)
            .matches(names.size() >= Math.max(3, width - 1) ? "0|(19|20)\\d\\d" : "(19|20)\\d\\d")
        && IntStream.range(0, names.size())
            .allMatch(i -> names.get(i).equals("" + (Integer.parseInt(names.get(0)) + i)));
  }

  /** The places where a record holds something, and its column holds no text. */
  private List<Integer> typed(List<String> cells) {
    return IntStream.range(0, looks.size())
        .filter(i -> looks.get(i) != Look.TEXT && look(cells, i) != Look.EMPTY)
        .boxed()
        .toList();
  }

  /** How many of a record's cells so many different records have in the same place. */
  private long recurring(List<String> cells, int times) {
    List<List<String>> others = records.stream().filter(other -> !other.equals(cells)).toList();
    return IntStream.range(0, Math.min(cells.size(), looks.size()))
        .filter(i -> look(cells, i) != Look.EMPTY)
        .filter(i -> others.stream().filter(o -> cell(o, i).equals(cells.get(i))).count() >= times)
        .count();
  }

  private static Look look(List<String> cells, int at) {
    Look look = Look.of(cell(cells, at));
    return look == Look.PLACEHOLDER ? Look.EMPTY : look == Look.CODE ? Look.NUMBER : look;
  }

  private static String cell(List<String> cells, int at) {
    return at < cells.size() ? cells.get(at) : "";
  }

  private static long filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static <T> T commonest(Stream<T> values, T otherwise) {
    return values
        .collect(groupingBy(value -> value, LinkedHashMap::new, counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(otherwise);
  }
}
