package sparkbook.data.importer.formats;

import static com.univocity.parsers.csv.UnescapedQuoteHandling.RAISE_ERROR;
import static com.univocity.parsers.csv.UnescapedQuoteHandling.STOP_AT_DELIMITER;
import static java.util.stream.IntStream.range;
import static org.apache.commons.lang3.StringUtils.countMatches;
import static org.apache.commons.lang3.StringUtils.splitPreserveAllTokens;
import static org.apache.commons.lang3.StringUtils.unwrap;
import static org.apache.commons.lang3.exception.ExceptionUtils.getRootCause;
import static sparkbook.data.importer.values.Option.QUOTES;
import static sparkbook.data.importer.values.Unreadable.require;
import static sparkbook.data.importer.values.Words.quote;

import com.univocity.parsers.common.ParsingContext;
import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import sparkbook.data.importer.values.Numbers;
import sparkbook.data.importer.values.Unreadable;

/**
 * Text whose cells are separated by one character.
 *
 * @param escape what stands before a quote in a cell; {@link #NONE} if quotes are plain text
 * @param trustsQuotes whether any cell that spans lines is meant to
 */
public record Dialect(String encoding, char separator, char escape, boolean trustsQuotes)
    implements Format {
  /** No text holds this, so as a separator it gives one column. */
  public static final char NONE = '\uffff';

  /** Stands for LIBSVM's format: a label, and then pairs of an index and a value. */
  public static final char SPARSE = '\ufffe';

  private static final String CURE = QUOTES.cure("none");
  private static final Pattern SPACED = Pattern.compile("\"[^\"]*\"|\\H+");

  @Override
  public Stream<Entry> records(DataFile file) throws IOException {
    var text = new TextFile(file, encoding, TextFile.LONGEST_RECORD);
    if (separator == ' ' || separator == SPARSE) {
      return text.lines(separator == ' ' ? Dialect::spaced : Dialect::sparse);
    }
    var settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setQuote(escape == NONE ? '\0' : '"');
    settings.getFormat().setQuoteEscape(escape);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(1 << 16);
    settings.setMaxCharsPerColumn(TextFile.LONGEST_RECORD);
    settings.setMaxColumns(20_480);
    settings.setUnescapedQuoteHandling(trustsQuotes ? STOP_AT_DELIMITER : RAISE_ERROR);
    var parser = new CsvParser(settings);
    parser.beginParsing(text);
    // The next line's number, and by how many the sound cells that span lines lead the others.
    long[] state = {1, 0};
    return Format.stream(text, () -> next(parser, state));
  }

  @Override
  public List<String> names() {
    return separator == SPARSE ? List.of("label", "features") : null;
  }

  @Override
  public String words() {
    String by = separator == '\t' ? "tabs" : separator == NONE ? "lines" : quote(separator);
    return (separator == SPARSE ? "LIBSVM text, " : "text separated by " + by + ", ") + encoding;
  }

  private static Entry spaced(int number, String line) {
    var cells = SPACED.matcher(line).results().map(it -> unwrap(it.group(), '"')).toArray();
    var entry = new Entry(number, cells, cells.length);
    entry.isQuoted = line.startsWith("\"");
    return entry;
  }

  private static Entry sparse(int number, String line) {
    String[] cells = StringUtils.substringBefore(line, "#").strip().split("\\h+", 2);
    // All the features of a line with a label alone are zero.
    boolean isLabelAlone = cells.length == 1 && !cells[0].isEmpty();
    return new Entry(number, isLabelAlone ? ArrayUtils.add(cells, "1:0") : cells, 0);
  }

  private Entry next(CsvParser parser, long[] state) {
    try {
      String[] cells = parser.parseNext();
      return cells == null ? null : entry(cells, parser.getContext(), state);
    } catch (TextParsingException e) {
      // The parser meets its limits as the ends of its arrays, and objects only to quotes.
      require(e.getColumnIndex() <= MOST_COLUMNS, TOO_WIDE);
      Throwable root = getRootCause(e);
      requireClosed(root instanceof Unreadable || root instanceof IOException, state[0]);
      throw e;
    }
  }

  private Entry entry(String[] cells, ParsingContext context, long[] state) {
    var entry = new Entry(state[0], cells, cells.length);
    for (String cell : cells) {
      entry.nextLine += cell == null || cell.indexOf('\n') < 0 ? 0 : countMatches(cell, '\n');
    }
    boolean spans = entry.nextLine > entry.line + 1;
    String raw = spans || entry.line < 500 ? "" + context.currentParsedContent() : "";
    state[0] = entry.nextLine;
    state[1] += !spans ? 0 : holdsRecords(raw, cells.length) ? -1 : 1;
    // The parser closes a quote at the end of the file without a word.
    boolean isOpen = spans && countMatches(raw.replace(escape + "\"", ""), '"') % 2 == 1;
    requireClosed(trustsQuotes || (!isOpen && state[1] >= 0), entry.line);
    entry.isQuoted = raw.startsWith("\"");
    return entry;
  }

  /** Between two stray quotes, each line has a record's cells, and their numbers line up. */
  private boolean holdsRecords(String raw, int length) {
    var lines = raw.lines().map(line -> splitPreserveAllTokens(line, separator)).toList();
    IntPredicate linesUp = at -> lines.stream().allMatch(cells -> Numbers.isNumber(cells[at]));
    boolean areWhole = length > 1 && lines.stream().allMatch(cells -> cells.length == length);
    return areWhole && (lines.size() > 3 || range(0, length).anyMatch(linesUp));
  }

  private static void requireClosed(boolean isClosed, long line) {
    String stop = "has a quote in line %,d that is not closed where its cell ends. Set %s%s";
    require(isClosed, stop, line, CURE, " if quotes are plain text, or QUOTES=csv if it is right");
  }
}
