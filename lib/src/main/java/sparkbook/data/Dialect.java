package sparkbook.data;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.Serializable;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * How a text file separates and quotes its cells. The driver parses the head with the parser that
 * Spark's CSV reader uses, set up alike.
 */
record Dialect(Separator separator, char escape) implements Serializable {
  static final int LONGEST_RECORD = 1_000_000;

  private static final Pattern BLANKS = Pattern.compile("\\h+");

  enum Separator {
    COMMA(',', "comma-separated text"),
    SEMICOLON(';', "semicolon-separated text"),
    TAB('\t', "tab-separated text"),
    BAR('|', "bar-separated text"),
    SPACES(' ', "space-separated text"),
    LIBSVM(' ', "LIBSVM text");

    final char mark;
    final String words;

    Separator(char mark, String words) {
      this.mark = mark;
      this.words = words;
    }
  }

  /** Spark itself writes a quote in a cell as \" where everyone else doubles it. */
  static Dialect of(Separator separator, String head) {
    String inText = "[^\"\\r\\n" + separator.mark + "]";
    boolean backslashes = Pattern.compile("\\\\\"" + inText).matcher(head).find();
    boolean doubles =
        Pattern.compile("[^\\\\\"\\r\\n" + separator.mark + "]\"\"").matcher(head).find();
    return new Dialect(separator, backslashes && !doubles ? '\\' : '"');
  }

  /** Whether Spark gives each line as one cell, for {@link #cells} to cut at its spaces. */
  boolean isSpaced() {
    return separator.mark == ' ';
  }

  Map<String, String> sparkOptions() {
    return Map.of(
        "sep", String.valueOf(delimiter()),
        "quote", String.valueOf(quote()),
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
      return BLANKS.split(Cells.strip(parsed[0]).replace("\"", ""), -1);
    }
    String line = Cells.strip(parsed[0].split("#", -1)[0]);
    String[] cells = BLANKS.split(line, 2);
    return cells.length == 2 || line.isEmpty() ? cells : new String[] {line, Features.ALL_ZERO};
  }

  /** The first records of a text that are not blank, as far as it can be parsed. */
  List<String[]> parse(String text, int limit) {
    var settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter());
    settings.getFormat().setQuote(quote());
    settings.getFormat().setQuoteEscape(escape);
    settings.setCommentProcessingEnabled(false);
    settings.getFormat().setLineSeparator("\n");
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(text.length() + 2);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(2048);
    var parser = new CsvParser(settings);
    var records = new ArrayList<String[]>();
    try {
      parser.beginParsing(new StringReader(Cells.withLineFeeds(text)));
      String[] parsed;
      while (records.size() < limit && (parsed = parser.parseNext()) != null) {
        String[] cells = cells(parsed);
        if (Cells.width(cells) > 0) {
          records.add(cells);
        }
      }
    } catch (TextParsingException e) {
      // Too many cells: the wrong separator, or a fault that the executors will report.
      return records;
    }
    return records;
  }

  private char delimiter() {
    return isSpaced() ? '\uffff' : separator.mark;
  }

  private char quote() {
    return isSpaced() ? '\0' : '"';
  }
}
