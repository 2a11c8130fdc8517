package sparkbook.data.importer.formats;

import static sparkbook.data.importer.formats.Grid.afterRowNames;
import static sparkbook.data.importer.formats.Grid.filled;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.types.DataTypes;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.formats.Dialect.Separator;
import sparkbook.data.importer.values.Kind.Family;
import sparkbook.data.importer.values.Numbers;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/** Finds the separator and the columns of a text file, by trying each on its first records. */
final class GridSearch {
  private static final int RECORDS_SEARCHED = 50;
  private static final int FEWEST_ROW_NUMBERS = 5;
  private static final Pattern ARFF_START = Pattern.compile("(?i)(?:\\s*+%.*+)*+\\s*+@relation\\s");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?im)^\\h*@attribute\\h+(?:'([^']*)'|\"([^\"]*)\"|([^\\s{]+))");

  /** How pandas, R, Spark and spreadsheets name the columns of a table that had no header. */
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(|[vx]|_?c|col|column|var|field|feature|attr?)[ _]?[01]");

  private record Candidate(Grid grid, long score) {}

  private final Definition definition;
  private final Map<String, Field> known;
  private final List<String> positions;

  GridSearch(Definition definition) {
    this.definition = definition;
    known = definition.fieldsByKey();
    positions = definition.positions();
  }

  Grid find(String head) {
    if (ARFF_START.matcher(head).lookingAt()) {
      return arff(head);
    }
    if (definition.isOwnTable()) {
      return GridGuess.find(head);
    }
    boolean isSparse =
        definition.fields().stream().anyMatch(f -> f.kind().family() == Family.VECTOR);
    var separators =
        isSparse ? EnumSet.of(Separator.LIBSVM) : EnumSet.range(Separator.COMMA, Separator.SPACES);
    return separators.stream()
        .flatMap(separator -> candidate(Dialect.of(separator, head), head).stream())
        .max(
            Comparator.comparing((Candidate candidate) -> !candidate.grid().header().isEmpty())
                .thenComparing(Candidate::score))
        .orElseThrow(
            () ->
                new Unreadable(
                    "is not %s data: it has neither a header with names such as %s and %s nor rows of %d cells, and starts %s"
                        .formatted(
                            definition.name(),
                            definition.fields().get(0).name(),
                            definition.fields().get(1).name(),
                            positions.size(),
                            Words.quote(head.strip().lines().findFirst().orElse("")))))
        .grid();
  }

  private static Grid arff(String head) {
    List<String> names =
        ATTRIBUTE
            .matcher(head)
            .results()
            .map(
                name -> StringUtils.firstNonEmpty(name.group(1), name.group(2), name.group(3), " "))
            .toList();
    // Weka quotes with apostrophes, and other writers may not.
    char quote = Pattern.compile("(?m)^(?![%@])(?:.*,)?\\h*\"").matcher(head).find() ? '"' : '\'';
    return new Grid(new Dialect(Separator.ARFF, quote, '\\'), names, List.of(), 0);
  }

  private Optional<Candidate> candidate(Dialect dialect, String head) {
    List<List<String>> records = dialect.stripped(head, RECORDS_SEARCHED);
    return byHeader(dialect, records).or(() -> byPosition(dialect, records));
  }

  /** The record that holds the most known names, if it holds two or more. */
  private Optional<Candidate> byHeader(Dialect dialect, List<List<String>> records) {
    Candidate best = null;
    // A header comes before the data; a later one belongs to a file that was appended.
    for (int i = 0; i < records.size() && !isData(records.get(i)); i++) {
      List<String> names = filled(records.get(i));
      long score =
          names.stream()
              .map(Words::key)
              .filter(known::containsKey)
              .map(key -> known.get(key).name())
              .distinct()
              .count();
      // Any prose has spaces, so there most of the words must be names.
      boolean prose = dialect.isSpaced() && score * 2 <= names.size();
      if (score >= 2 && !prose && (best == null || score > best.score())) {
        boolean named = hasRowNames(records.subList(i + 1, records.size()), names.size());
        best =
            new Candidate(new Grid(dialect, named ? afterRowNames(names) : names, names, i), score);
      }
    }
    return Optional.ofNullable(best);
  }

  private Optional<Candidate> byPosition(Dialect dialect, List<List<String>> records) {
    int titles = 0;
    for (List<String> cells : records) {
      Optional<Candidate> numbered = byNumberedHeader(dialect, records, titles);
      if (numbered.isPresent()) {
        return numbered;
      }
      if (isData(cells) || Numbers.isNumber(cells.get(0))) {
        break;
      }
      if (!dialect.isSpaced() && filled(cells).size() >= positions.size()) {
        // A header of unknown names: its columns may be in any order.
        return Optional.empty();
      }
      titles++;
    }
    List<List<String>> rows = records.subList(titles, records.size());
    int skipped = dialect.separator() != Separator.LIBSVM && countsRows(rows) ? 1 : 0;
    if (skipped == 1 && filled(rows.get(0)).size() == positions.size()) {
      throw oneShort("columns after its row numbers");
    }
    long fitting =
        rows.stream().filter(cells -> isData(cells.subList(skipped, cells.size()))).count();
    var grid =
        new Grid(dialect, skipped == 1 ? afterRowNames(positions) : positions, List.of(), titles);
    return fitting == 0 || fitting * 2 < rows.size()
        ? Optional.empty()
        : Optional.of(new Candidate(grid, fitting));
  }

  private Optional<Candidate> byNumberedHeader(
      Dialect dialect, List<List<String>> records, int at) {
    List<String> header = filled(records.get(at));
    boolean indexed = header.get(0).matches("(?i)|index|unnamed: 0");
    List<String> names = header.subList(indexed ? 1 : 0, header.size());
    if (names.size() < 3 || !NUMBERED.matcher(names.get(0)).matches()) {
      return Optional.empty();
    }
    String stem = StringUtils.chop(names.get(0));
    int first = names.get(0).endsWith("0") ? 0 : 1;
    for (int i = 0; i < names.size(); i++) {
      // A target that was joined to the features has a name of its own, or is another column 0.
      Field target = i == names.size() - 1 ? known.get(Words.key(names.get(i))) : null;
      boolean isTarget =
          i == positions.size() - 1
              && (target == null
                  ? names.get(i).equals("0") && first == 0
                  : target.name().equals(positions.get(i)));
      if (!isTarget && !names.get(i).equals(stem + (first + i))) {
        return Optional.empty();
      }
    }
    if (names.size() == positions.size() - 1 && (indexed || !names.get(0).equals("1"))) {
      throw oneShort("numbered columns");
    }
    indexed |= hasRowNames(records.subList(at + 1, records.size()), names.size());
    var grid = new Grid(dialect, indexed ? afterRowNames(positions) : positions, header, at);
    return Optional.of(new Candidate(grid, names.size()))
        .filter(c -> names.size() == positions.size());
  }

  private Unreadable oneShort(String what) {
    return new Unreadable(
        "has %d %s, but %s data has %d%s"
            .formatted(
                positions.size() - 1,
                what,
                definition.name(),
                positions.size(),
                definition.advice(positions.subList(positions.size() - 1, positions.size()))));
  }

  /** R's write.table starts each row with its number, and gives that column no name. */
  private static boolean hasRowNames(List<List<String>> rows, int named) {
    List<String> names = rows.stream().map(cells -> cells.get(0)).toList();
    return !rows.isEmpty()
        && rows.stream().filter(cells -> filled(cells).size() == named + 1).count() * 2
            > rows.size()
        && names.stream().allMatch(StringUtils::isNumeric)
        && new HashSet<>(names).size() == names.size();
  }

  /** Whether the first column counts the rows, where the publisher's is no id that might. */
  private boolean countsRows(List<List<String>> rows) {
    Field field = known.get(Words.key(positions.get(0)));
    int first = !rows.isEmpty() && rows.get(0).get(0).equals("0") ? 0 : 1;
    return rows.size() >= FEWEST_ROW_NUMBERS
        && field != null
        && !field.type().equals(DataTypes.IntegerType)
        && IntStream.range(0, rows.size())
            .allMatch(i -> rows.get(i).get(0).equals("" + (first + i)));
  }

  /** Whether a record has the publisher's number of cells, and numbers where many belong. */
  private boolean isData(List<String> cells) {
    if (cells.size() < positions.size() || filled(cells).size() > positions.size()) {
      return false;
    }
    int numeric = 0;
    int numbers = 0;
    for (int i = 0; i < positions.size(); i++) {
      Field field = known.get(Words.key(positions.get(i)));
      if (field != null && field.kind().family() == Family.NUMBER) {
        numeric++;
        numbers += Numbers.isNumber(cells.get(i)) ? 1 : 0;
      }
    }
    return numbers * 3 >= numeric;
  }
}
