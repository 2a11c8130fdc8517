package sparkbook.data.importer.formats;

import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.formats.Dialect.Separator;
import sparkbook.data.importer.values.Conventions;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.ReadSettings;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Votes;

/** Works out the layout of a delimited text file from its head, and from the rest if need be. */
final class TextSurvey {
  private final DataFile file;
  private final Head head;
  private final Definition definition;
  private final ReadSettings settings;
  private final boolean hasOpenQuote;
  final Grid grid;
  private final List<String[]> sample;
  private final boolean hasQuotedBreak;
  private final boolean hasStrayQuote;
  private final Votes votes = new Votes();

  TextSurvey(DataFile file, Head head, Definition definition, ReadSettings settings)
      throws IOException {
    this.file = file;
    this.head = head;
    this.definition = definition;
    this.settings = settings;
    hasOpenQuote =
        !head.isWhole() && !head.encoding().isWide() && LineCheck.findsOpenQuote(file, head);
    if (definition.isOwnTable()) {
      head.encoding().requireLikely(head.text());
    }
    grid = new GridSearch(definition).find(head.text());
    List<String[]> records = grid.dialect().parse(head.text(), Integer.MAX_VALUE);
    int complete = head.isWhole() ? records.size() : Math.max(0, records.size() - 1);
    // Tab-separated prose is often written with no thought of quotes.
    boolean hasRowOnEachLine =
        grid.dialect().separator() == Separator.TAB
            && head.lines(Integer.MAX_VALUE).stream()
                .allMatch(
                    line -> StringUtils.countMatches(line, '\t') == grid.columns().size() - 1);
    hasStrayQuote =
        grid.isGuessed() && (hasRowOnEachLine || records.stream().anyMatch(grid::isSwallowedIn));
    hasQuotedBreak =
        records.stream()
            .limit(complete)
            .filter(cells -> !hasStrayQuote || !(hasRowOnEachLine || grid.isSwallowedIn(cells)))
            .flatMap(Arrays::stream)
            .anyMatch(cell -> cell != null && cell.contains("\n"));
    sample = records.subList(Math.min(grid.preamble(), complete), complete);
  }

  /** The layout, given the kind of each cell that is read. */
  TextLayout layout(Map<Integer, Kind> kinds) throws IOException {
    String lineEnd = endsLinesInBareCr() ? "\r" : "\n";
    sample.forEach(cells -> votes.count(cells, kinds));
    if (!head.isWhole() && votes.doubt(shown()) != null) {
      try (var in = new InputStreamReader(file.open(), head.encoding().name())) {
        grid.dialect().parse(in, lineEnd, Long.MAX_VALUE, cells -> votes.count(cells, kinds));
      }
    }
    var words = new ArrayList<String>();
    words.add(grid.dialect().separator().words + (head.isCompressed() ? ", compressed" : ""));
    words.add(head.encoding().words());
    words.add(grid.words());
    Conventions conventions = settle(words);
    return new TextLayout(
        grid,
        head.encoding(),
        head.isCompressed(),
        isReadByLine() ? null : lineEnd,
        conventions,
        TotalsRows.of(definition, grid, sample, head.isWhole(), conventions),
        String.join(", ", words));
  }

  private Conventions settle(List<String> words) {
    Conventions settled =
        shown().or(new Conventions(Decimal.UNKNOWN, definition.usualDateOrder(), null));
    if (votes.doubt(settled) != null) {
      throw new Unreadable(votes.doubt(settled));
    }
    if (settled.decimal() == Decimal.COMMA) {
      words.add("decimal commas");
    }
    if (!votes.hasDates()) {
      return shown();
    }
    words.add(
        (settled.dateOrder() == DateOrder.DMY ? "day before month" : "month before day")
            + (settled.equals(shown()) ? "" : " as the publisher writes dates (see DATE_ORDER)"));
    return settled;
  }

  private Conventions shown() {
    Conventions shown = settings.conventions().or(votes.shown());
    boolean pointIsUsual = grid.dialect().separator().mark == ',' || grid.dialect().isSpaced();
    return pointIsUsual ? shown.or(shown.with(Decimal.POINT)) : shown;
  }

  /** A line break inside quotes may be of another kind than those between records. */
  private boolean endsLinesInBareCr() {
    String bare = head.text().indexOf('\r') < 0 ? "" : head.text().replaceAll("\"[^\"]*+\"", "");
    return StringUtils.countMatches(bare, '\r') > 2 * StringUtils.countMatches(bare, '\n');
  }

  /**
   * Read by line, a file can be cut anywhere and may mix its line ends, but a quoted line break
   * tears its record. A large file is worth that risk if its head has none.
   */
  private boolean isReadByLine() {
    boolean mayTear =
        file.size() > TextLayout.SPLIT_BYTES
            ? definition.hasProse() && head.text().contains("\"")
            : (hasOpenQuote && !hasStrayQuote)
                || (!head.isWhole() && grid.dialect().escape() != '"');
    return !head.encoding().isWide()
        && (grid.dialect().separator() == Separator.ARFF || !(hasQuotedBreak || mayTear));
  }
}
