package sparkbook.data.importer.columns;

import static org.apache.commons.collections4.ListUtils.union;
import static sparkbook.data.importer.values.Unreadable.require;

import java.util.List;
import java.util.Set;
import org.apache.spark.util.StatCounter;
import sparkbook.data.importer.grid.Grid;
import sparkbook.data.importer.grid.Survey;
import sparkbook.data.importer.values.Conventions.Decimal;
import sparkbook.data.importer.values.Kind;

/** Names the columns of a data set's file that has no header, or one that only numbers them. */
final class Positions {
  /** How a list of names starts where pandas, R, Spark or a spreadsheet has numbered them. */
  private static final String NUMBERED =
      "(?i)\\[((?:[vx]|_?c|col|column|var|field|feature|attr?)?[ _]?)(0, \\1(1), \\1(2)|1, \\1(2), \\1(3)).*";

  /** The header's names, or else the publisher's. */
  static List<String> names(Definition set, Survey survey, Set<String> notes) {
    Grid grid = survey.grid;
    List<String> positions = set.positions();
    // A first column that counts the rows is no data, unless the publisher's is an id that might.
    StatCounter first = survey.census(0).numbers(Decimal.POINT);
    boolean counts = first.count() > 4 && first.max() - first.min() == first.count() - 1;
    counts &= first.min() < 2 && !set.fields().get(0).kind().equals(Kind.WHOLE);
    boolean hasIndex = grid.header == null ? counts : grid.columns.get(0).matches("|index|.*: 0");
    List<String> own = grid.columns.subList(hasIndex ? 1 : 0, grid.columns.size());
    if (grid.format.names() != null || (grid.header != null && !own.toString().matches(NUMBERED))) {
      return survey.columns();
    }
    // The last columns may be empty in every row.
    int most = Math.max(own.size(), grid.header != null || hasIndex ? 0 : grid.length);
    String advice = set.advice(positions.stream().skip(most).toList());
    String stop = "is not %s data: it has %d unnamed columns beside any row numbers, and not %d%s";
    boolean fits = own.size() <= positions.size() && positions.size() <= most;
    require(fits, stop, set.name(), most, positions.size(), advice);
    notes.add("columns in the publisher's order" + (hasIndex ? " after row numbers" : ""));
    return hasIndex ? union(List.of(""), positions) : positions;
  }
}
