package sparkbook.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import sparkbook.data.Dialect.Separator;

/**
 * Where the table lies in a text file.
 *
 * @param titles the number of records above the header or, if there is none, above the data
 */
record Grid(Dialect dialect, List<String> columns, boolean hasHeader, int titles)
    implements Serializable {
  private static final int RECORDS_SEARCHED = 50;

  private record Candidate(Grid grid, long score) {}

  static Grid find(DataFile file, String head, Table table) {
    List<Separator> separators =
        table.set() == Catalog.LIBSVM
            ? List.of(Separator.LIBSVM)
            : List.of(
                Separator.COMMA,
                Separator.SEMICOLON,
                Separator.TAB,
                Separator.BAR,
                Separator.SPACES);
    List<Candidate> candidates =
        separators.stream()
            .map(separator -> Dialect.of(separator, head))
            .flatMap(
                dialect -> {
                  List<String[]> records = dialect.parse(head, RECORDS_SEARCHED);
                  return byHeader(dialect, records, table)
                      .or(() -> byPosition(dialect, records, table))
                      .stream();
                })
            .toList();
    return candidates.stream()
        .max(
            Comparator.comparing((Candidate candidate) -> candidate.grid().hasHeader())
                .thenComparing(Candidate::score))
        .orElseThrow(
            () ->
                file.fault(
                    "is not "
                        + table.set().id()
                        + " data: it has neither a header with names such as "
                        + table.fields().get(0).name()
                        + " and "
                        + table.fields().get(1).name()
                        + " nor rows of "
                        + table.positions().size()
                        + " cells, and starts "
                        + Words.quote(head.strip().lines().findFirst().orElse(""))))
        .grid();
  }

  /** The records that come before the data. */
  int preamble() {
    return titles + (hasHeader ? 1 : 0);
  }

  /** The record that holds the most known names, if it holds two or more. */
  private static Optional<Candidate> byHeader(
      Dialect dialect, List<String[]> records, Table table) {
    // A header comes before the data; a later one belongs to a file that was appended.
    return IntStream.range(0, records.size())
        .takeWhile(i -> !isData(records.get(i), table))
        .mapToObj(
            i -> {
              String[] cells = records.get(i);
              List<String> names =
                  Arrays.stream(cells, 0, Cells.width(cells))
                      .map(cell -> Cells.strip(Objects.toString(cell, "")))
                      .toList();
              long known =
                  names.stream()
                      .flatMap(name -> table.field(name).stream())
                      .map(Field::name)
                      .distinct()
                      .count();
              // Any prose has spaces, so there most of the words must be names.
              boolean prose = dialect.isSpaced() && known * 2 <= names.size();
              return new Candidate(new Grid(dialect, names, true, i), prose ? 0 : known);
            })
        .filter(candidate -> candidate.score() >= 2)
        .max(Comparator.comparing(Candidate::score));
  }

  private static Optional<Candidate> byPosition(
      Dialect dialect, List<String[]> records, Table table) {
    int width = table.positions().size();
    int titles = 0;
    for (String[] cells : records) {
      if (isData(cells, table) || Arrays.stream(cells).limit(1).anyMatch(Grid::isNumber)) {
        break;
      }
      if (!dialect.isSpaced() && Cells.width(cells) >= width) {
        // A header of unknown names: its columns may be in any order.
        return Optional.empty();
      }
      titles++;
    }
    long rows = records.stream().skip(titles).filter(cells -> isData(cells, table)).count();
    return rows == 0 || rows * 2 < records.size() - titles
        ? Optional.empty()
        : Optional.of(new Candidate(new Grid(dialect, table.positions(), false, titles), rows));
  }

  /** Whether a record has the publisher's number of cells, and numbers where many belong. */
  private static boolean isData(String[] cells, Table table) {
    List<String> positions = table.positions();
    if (cells.length < positions.size() || Cells.width(cells) > positions.size()) {
      return false;
    }
    int[] numeric =
        IntStream.range(0, positions.size())
            .filter(
                i ->
                    table
                        .field(positions.get(i))
                        .filter(f -> f.kind().family() == Kind.Family.NUMBER)
                        .isPresent())
            .toArray();
    return Arrays.stream(numeric).filter(i -> isNumber(cells[i])).count() * 3 >= numeric.length;
  }

  private static boolean isNumber(String cell) {
    return cell != null && Numbers.isNumber(Cells.strip(cell));
  }
}
