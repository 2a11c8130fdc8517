package sparkbook.data.importer.formats;

import static org.apache.commons.lang3.StringUtils.splitPreserveAllTokens;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.io.Reader;
import java.io.Serializable;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import sparkbook.data.importer.values.CellText;
import sparkbook.data.importer.values.Features;

/**
 * How a text file separates and quotes its cells. Lines and heads are parsed with the parser that
 * Spark's CSV reader uses, set up alike.
 */
public record Dialect(Separator separator, char quote, char escape) implements Serializable {
  static final int LONGEST_RECORD = 1_000_000;
  private static final Pattern BLANKS = Pattern.compile("\\h+");

  public enum Separator {
    COMMA(',', "comma-separated text"),
    SEMICOLON(';', "semicolon-separated text"),
    TAB('\t', "tab-separated text"),
    BAR('|', "bar-separated text"),
    SPACES(' ', "space-separated text"),
    LIBSVM(' ', "LIBSVM text"),
    ARFF(',', "Weka's ARFF");

    final char mark;
    final String words;

    Separator(char mark, String words) {
      this.mark = mark;
      this.words = words;
    }
  }

  /** Spark itself writes a quote in a cell as \" where everyone else doubles it. */
  static Dialect of(Separator separator, String head) {
    String inText = "\"\\r\\n" + separator.mark + "]";
    boolean backslashes =
        head.contains("\\\"")
            && Pattern.compile("\\\\\"[^" + inText).matcher(head).find()
            && !Pattern.compile("[^\\\\" + inText + "\"\"").matcher(head).find();
    return new Dialect(separator, separator.mark == ' ' ? '\0' : '"', backslashes ? '\\' : '"');
  }

  /** Whether the parser gives each line as one cell, for {@link #cells} to cut at its spaces. */
  boolean isSpaced() {
    return separator.mark == ' ';
  }

  Map<String, String> sparkOptions() {
    return Map.of(
        "sep", String.valueOf(delimiter()),
        "quote", String.valueOf(quote),
        "escape", String.valueOf(escape),
        "ignoreLeadingWhiteSpace", "true",
        "ignoreTrailingWhiteSpace", "true",
        "maxCharsPerColumn", String.valueOf(LONGEST_RECORD));
  }

  /** The cells of a record that the parser gave. */
  String[] cells(String[] parsed) {
    if (!isSpaced() || parsed.length == 0 || parsed[0] == null) {
      return parsed;
    }
    if (separator == Separator.SPACES) {
      return BLANKS.split(CellText.strip(parsed[0]).replace("\"", ""), -1);
    }
    String line = CellText.strip(parsed[0].split("#", -1)[0]);
    String[] cells = BLANKS.split(line, 2);
    return cells.length == 2 || line.isEmpty() ? cells : new String[] {line, Features.ALL_ZERO};
  }

  /** A function from a line to its cells, for one thread. */
  Function<String, String[]> splitter() {
    CsvParser parser = parser("\n", -1);
    return line -> {
      if (isSpaced()) {
        return cells(new String[] {line});
      }
      if (separator == Separator.ARFF && line.stripLeading().matches("(?s)[%@].*")) {
        return new String[0];
      }
      // Nearly every line has no quote, and needs no parser.
      return line.indexOf(quote) < 0
          ? splitPreserveAllTokens(line, separator.mark)
          : parser.parseLine(line);
    };
  }

  /** The first records, with no padding and no nulls. */
  List<List<String>> stripped(String text, int limit) {
    return parse(text, limit).stream().map(CellText::stripAll).toList();
  }

  /** The first records of a text that are not blank, as far as it can be parsed. */
  List<String[]> parse(String text, int limit) {
    var records = new ArrayList<String[]>();
    if (text.indexOf(quote) < 0 || separator == Separator.ARFF) {
      text.lines()
          .map(splitter())
          .filter(cells -> CellText.width(cells) > 0)
          .limit(limit)
          .forEach(records::add);
    } else {
      var in = new StringReader(CellText.withLineFeeds(text));
      parse(in, "\n", limit, records::add);
    }
    return records;
  }

  /** Hands over the first records that are not blank. */
  void parse(Reader in, String lineEnd, long limit, Consumer<String[]> taker) {
    CsvParser parser = parser(lineEnd, in instanceof StringReader ? -1 : LONGEST_RECORD);
    try {
      StreamSupport.stream(parser.iterate(in).spliterator(), false)
          .map(this::cells)
          .filter(cells -> CellText.width(cells) > 0)
          .limit(limit)
          .forEach(taker);
    } catch (TextParsingException e) {
      // The wrong separator, or a fault that the reading proper will report.
      parser.stopParsing();
    }
  }

  private CsvParser parser(String lineEnd, int longestCell) {
    var settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter());
    settings.getFormat().setQuote(quote);
    settings.getFormat().setQuoteEscape(escape);
    settings.getFormat().setLineSeparator(lineEnd);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
    settings.setCommentProcessingEnabled(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(1 << 12);
    settings.setMaxCharsPerColumn(longestCell);
    settings.setMaxColumns(20_480);
    return new CsvParser(settings);
  }

  private char delimiter() {
    return isSpaced() ? '\uffff' : separator.mark;
  }
}
