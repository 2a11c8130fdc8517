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
import sparkbook.data.importer.values.Words;

/** Works out the layout of a delimited text file from its head, and from the rest if need be. */
final class TextSurvey {
  private final DataFile file;
  private final Head head;
  private final Definition definition;
  private final ReadSettings settings;
  private final boolean hasOpenQuote;
  private final Grid grid;
  private final List<String[]> sample;
  private final boolean hasQuotedBreak;
  private final Votes votes = new Votes();

  TextSurvey(DataFile file, Head head, Definition definition, ReadSettings settings)
      throws IOException {
    this.file = file;
    this.head = head;
    this.definition = definition;
    this.settings = settings;
    hasOpenQuote =
        !head.isWhole() && !head.encoding().isWide() && LineCheck.findsOpenQuote(file, head);
    grid = new GridSearch(definition).find(head.text());
    List<String[]> records = grid.dialect().parse(head.text(), Integer.MAX_VALUE);
    int complete = head.isWhole() ? records.size() : Math.max(0, records.size() - 1);
    hasQuotedBreak =
        records.stream()
            .limit(complete)
            .flatMap(Arrays::stream)
            .anyMatch(cell -> cell != null && cell.contains("\n"));
    sample = records.subList(Math.min(grid.preamble(), complete), complete);
  }

  List<String> columns() {
    return grid.columns();
  }

  /** The layout, given the kind of each cell that is read. */
  TextLayout layout(Map<Integer, Kind> kinds) throws IOException {
    String lineEnd = endsLinesInBareCr() ? "\r" : "\n";
    sample.forEach(cells -> votes.count(cells, kinds));
    if (!head.isWhole() && isOpen()) {
      try (var in = new InputStreamReader(file.open(), head.encoding().name())) {
        grid.dialect()
            .parse(
                in,
                lineEnd,
                cells -> {
                  votes.count(cells, kinds);
                  return true;
                });
      }
    }
    var words = new ArrayList<String>();
    words.add(grid.dialect().separator().words + (head.isCompressed() ? ", compressed" : ""));
    words.add(head.encoding().words());
    words.add(grid.words());
    var conventions =
        new Conventions(settleDecimal(words), settleDateOrder(words), settings.zone());
    return new TextLayout(
        grid,
        head.encoding(),
        head.isCompressed(),
        isReadByLine() ? null : lineEnd,
        conventions,
        TotalsRows.of(definition, grid, head.isWhole() ? sample : List.of(), conventions),
        String.join(", ", words));
  }

  private Decimal settleDecimal(List<String> words) {
    if (decimal() == Decimal.UNKNOWN && votes.doubtfulNumber() != null) {
      throw new Unreadable(
          "does not show whether the mark in "
              + Words.quote(votes.doubtfulNumber())
              + " is for decimals or thousands; set DECIMAL to point or comma");
    }
    if (decimal() == Decimal.COMMA) {
      words.add("decimal commas");
    }
    return decimal();
  }

  private DateOrder settleDateOrder(List<String> words) {
    if (votes.doubtfulDate() == null) {
      return dateOrder();
    }
    DateOrder order = dateOrder() == DateOrder.UNKNOWN ? definition.usualDateOrder() : dateOrder();
    if (order == DateOrder.UNKNOWN) {
      throw new Unreadable(
          "does not show whether the day or the month comes first in "
              + Words.quote(votes.doubtfulDate())
              + "; set DATE_ORDER to DMY or MDY");
    }
    words.add(
        (order == DateOrder.DMY ? "day before month" : "month before day")
            + (order == dateOrder() ? "" : " as the publisher writes dates (see DATE_ORDER)"));
    return order;
  }

  private Decimal decimal() {
    if (settings.decimal() != Decimal.UNKNOWN) {
      return settings.decimal();
    }
    boolean pointIsUsual = grid.dialect().separator().mark == ',' || grid.dialect().isSpaced();
    return votes.decimal() == Decimal.UNKNOWN && pointIsUsual ? Decimal.POINT : votes.decimal();
  }

  private DateOrder dateOrder() {
    if (settings.dateOrder() != DateOrder.UNKNOWN) {
      return settings.dateOrder();
    }
    // Nobody writes the month first between dots.
    boolean dotted = votes.doubtfulDate() != null && votes.doubtfulDate().matches("\\d+\\..*");
    return votes.dateOrder() == DateOrder.UNKNOWN && dotted ? DateOrder.DMY : votes.dateOrder();
  }

  /** A line break inside quotes may be of another kind than those between records. */
  private boolean endsLinesInBareCr() {
    String bare = head.text().indexOf('\r') < 0 ? "" : head.text().replaceAll("\"[^\"]*+\"", "");
    return StringUtils.countMatches(bare, '\r') > 2 * StringUtils.countMatches(bare, '\n');
  }

  private boolean isOpen() {
    return (decimal() == Decimal.UNKNOWN && votes.doubtfulNumber() != null)
        || (dateOrder() == DateOrder.UNKNOWN && votes.doubtfulDate() != null);
  }

  /**
   * Read by line, a file can be cut anywhere and may mix its line ends, but a quoted line break
   * tears its record. A large file is worth that risk if its head has none.
   */
  private boolean isReadByLine() {
    boolean mayTear =
        file.size() > TextLayout.SPLIT_BYTES
            ? definition.hasProse() && head.text().contains("\"")
            : hasOpenQuote || (!head.isWhole() && grid.dialect().escape() != '"');
    return !head.encoding().isWide()
        && (grid.dialect().separator() == Separator.ARFF || !(hasQuotedBreak || mayTear));
  }
}
