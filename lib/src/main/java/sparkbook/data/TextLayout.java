package sparkbook.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import sparkbook.data.Conventions.DateOrder;
import sparkbook.data.Conventions.Decimal;
import sparkbook.data.Dialect.Separator;

/** A delimited text file, which Spark's CSV reader cuts into cells of text. */
final class TextLayout implements Layout {
  private static final String MISFIT = "misfit";

  private final DataFile file;
  private final Head head;
  private final Table table;
  private final Grid grid;
  private final List<String[]> sample;
  private final boolean hasQuotedBreak;
  private final List<String> notes = new ArrayList<>();

  TextLayout(DataFile file, Head head, Table table) {
    this.file = file;
    this.head = head;
    this.table = table;
    grid = Grid.find(file, head.text(), table);
    List<String[]> records = grid.dialect().parse(head.text(), Integer.MAX_VALUE);
    int complete = head.isWhole() ? records.size() : records.size() - 1;
    hasQuotedBreak =
        records.stream()
            .limit(complete)
            .flatMap(Arrays::stream)
            .anyMatch(cell -> cell != null && cell.contains("\n"));
    sample = records.subList(Math.min(grid.preamble(), complete), complete);
  }

  @Override
  public List<String> columns() {
    return grid.columns();
  }

  @Override
  public String words() {
    var words = new ArrayList<String>();
    words.add(grid.dialect().separator().words + (head.isCompressed() ? ", compressed" : ""));
    words.add(head.encoding().words());
    words.add(
        grid.hasHeader() ? "a header of " + Words.count(columns().size(), "column") : "no header");
    if (grid.titles() > 0) {
      words.add(Words.count(grid.titles(), "title line") + " skipped");
    }
    words.addAll(notes);
    return String.join(", ", words);
  }

  @Override
  public JavaRDD<Entry> records(DataFrameReader reader, Set<Integer> used) {
    // Rows that end in a separator would otherwise all take the slow path for misfits.
    int usual = sample.isEmpty() ? 0 : sample.get(sample.size() / 2).length;
    int width = grid.dialect().isSpaced() ? 1 : Math.max(columns().size(), usual);
    var schema = new StructType();
    for (int i = 0; i < width; i++) {
      schema = schema.add("cell" + i, DataTypes.StringType);
    }
    boolean inOnePiece = !isReadByLine();
    if (inOnePiece) {
      // Left to detect CRLF, the parser would run on past a later bare LF.
      reader.option("lineSep", endsLinesInBareCr() ? "\r" : "\n");
    }
    Grid shape = grid;
    Encoding encoding = head.encoding();
    return reader
        .schema(schema.add(MISFIT, DataTypes.StringType))
        .options(grid.dialect().sparkOptions())
        .option("encoding", encoding.forSpark())
        .option("columnNameOfCorruptRecord", MISFIT)
        .option("multiLine", inOnePiece)
        // Past a stray quote nobody can tell where the records of a whole file begin.
        .option("unescapedQuoteHandling", inOnePiece ? "RAISE_ERROR" : "STOP_AT_DELIMITER")
        .csv(file.literalPath())
        .javaRDD()
        .mapPartitionsWithIndex(
            (index, rows) -> new TextRecords(rows, shape, encoding, index == 0), false);
  }

  @Override
  public Conventions conventions(Binding binding, JavaRDD<Entry> records) {
    var kinds = new HashMap<>(binding.kinds());
    var votes = new Votes();
    sample.forEach(cells -> votes.count(cells, kinds));
    if (!head.isWhole() && (isDecimalOpen(votes) || isDateOrderOpen(votes))) {
      records
          .mapPartitions(entries -> List.of(vote(entries, kinds)).iterator())
          .collect()
          .forEach(votes::add);
    }
    if (isDecimalOpen(votes)) {
      throw file.fault(
          "does not show whether the mark in "
              + Words.quote(votes.doubtfulNumber())
              + " is for decimals or thousands; set DECIMAL to point or comma");
    }
    Decimal decimal = decimal(votes);
    if (decimal == Decimal.COMMA) {
      notes.add("decimal commas");
    }
    return new Conventions(decimal, settleDateOrder(votes), ReadSettings.zone());
  }

  private static Votes vote(Iterator<Entry> entries, Map<Integer, Kind> kinds) {
    var votes = new Votes();
    try {
      entries.forEachRemaining(entry -> votes.count(entry.values, kinds));
    } catch (Exception e) {
      // The reading proper reports a fault of the file.
      if (FileFaults.describe(e, -1).isEmpty()) {
        throw e;
      }
    }
    return votes;
  }

  private DateOrder settleDateOrder(Votes votes) {
    DateOrder order = dateOrder(votes);
    if (isDateOrderOpen(votes)) {
      // A few days' export from Chicago's portal must just work, and no lesson uses its dates.
      if (table.set() != Catalog.FOOD) {
        throw file.fault(
            "does not show whether the day or the month comes first in "
                + Words.quote(votes.doubtfulDate())
                + "; set DATE_ORDER to DMY or MDY");
      }
      notes.add("dates taken as month first, as the City writes them (see DATE_ORDER)");
      return DateOrder.MDY;
    }
    if (votes.doubtfulDate() != null) {
      notes.add(order == DateOrder.DMY ? "day before month" : "month before day");
    }
    return order;
  }

  private Decimal decimal(Votes votes) {
    if (ReadSettings.decimal() != Decimal.UNKNOWN) {
      return ReadSettings.decimal();
    }
    boolean pointIsUsual =
        grid.dialect().separator() == Separator.COMMA || grid.dialect().isSpaced();
    return votes.decimal() == Decimal.UNKNOWN && pointIsUsual ? Decimal.POINT : votes.decimal();
  }

  private DateOrder dateOrder(Votes votes) {
    if (ReadSettings.dateOrder() != DateOrder.UNKNOWN) {
      return ReadSettings.dateOrder();
    }
    // Nobody writes the month first between dots.
    boolean dotted = votes.doubtfulDate() != null && votes.doubtfulDate().matches("\\d+\\..*");
    return votes.dateOrder() == DateOrder.UNKNOWN && dotted ? DateOrder.DMY : votes.dateOrder();
  }

  private boolean isDecimalOpen(Votes votes) {
    return decimal(votes) == Decimal.UNKNOWN && votes.doubtfulNumber() != null;
  }

  private boolean isDateOrderOpen(Votes votes) {
    return dateOrder(votes) == DateOrder.UNKNOWN && votes.doubtfulDate() != null;
  }

  private boolean endsLinesInBareCr() {
    return StringUtils.countMatches(head.text(), '\r')
        > 2 * StringUtils.countMatches(head.text(), '\n');
  }

  /**
   * Read by line, a file can be cut anywhere and may mix its line ends, but a quoted line break
   * tears its record. A large file is worth that risk if its head has none.
   */
  private boolean isReadByLine() {
    boolean quotedProse = table.set() == Catalog.FOOD && head.text().contains("\"");
    return (head.isWhole() || (file.size() > Partitions.SPLIT_BYTES && !quotedProse))
        && !head.encoding().isWide()
        && !hasQuotedBreak;
  }
}
