package sparkbook.data.importer.formats;

import static java.util.stream.Collectors.joining;
import static org.apache.commons.collections4.ListUtils.select;
import static org.apache.commons.lang3.function.Failable.asRunnable;
import static org.apache.commons.lang3.time.DurationFormatUtils.formatDuration;
import static sparkbook.data.importer.values.Option.SHEET;
import static sparkbook.data.importer.values.Unreadable.require;
import static sparkbook.data.importer.values.Words.quote;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.function.Failable;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import sparkbook.data.importer.values.Options;
import sparkbook.data.importer.values.Words;

/** One sheet of an Excel workbook. Its cells keep their types, and a formula gives its value. */
public record Workbook(String sheet, String words) implements Format {
  /** The library holds the packed file and its texts in memory. */
  private static final int MOST_HELD = 200_000_000;

  private static final String TOO_LARGE =
      "is past the limit for a workbook, which is 200 MB, or 1 GB unpacked with 200 MB of text; save the sheet as CSV";

  /** What a number format shows as it stands, its colours and conditions, and its word General. */
  private static final Pattern LITERALS =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

  /** The sheet that the setting names, or else the only one that holds data. */
  static Workbook of(DataFile file, Options options) throws IOException {
    requireWithinLimits(file);
    try (ReadableWorkbook book = open(file)) {
      var names = book.getSheets().filter(Workbook::holdsData).map(Sheet::getName).toList();
      require(!names.isEmpty(), "is empty");
      var fit = options.lacks(SHEET) ? names : select(names, options.get(SHEET)::equalsIgnoreCase);
      String all = names.stream().map(Words::quote).collect(joining(", "));
      String stop = "has data in the sheets %s. Set %s, or name whichever of them holds the table";
      require(fit.size() == 1, stop, all, SHEET.cure(names.get(0)));
      return new Workbook(fit.get(0), "the sheet " + quote(fit.get(0)) + " of a workbook");
    }
  }

  @Override
  public Stream<Entry> records(DataFile file) throws IOException {
    ReadableWorkbook book = open(file);
    var rows = book.findSheet(sheet).orElseThrow().openStream().onClose(asRunnable(book::close));
    return rows.map(it -> new Entry(it.getRowNum(), it.stream().map(Workbook::value).toArray(), 0));
  }

  /** A ZIP file states its sizes, and may lie, so each part is held to what it states. */
  @SuppressWarnings("deprecation") // Spark 3's commons-compress has no builder.
  private static void requireWithinLimits(DataFile file) throws IOException {
    require(file.size() <= MOST_HELD, TOO_LARGE);
    try (var zip = new ZipFile(new SeekableInMemoryByteChannel(file.start(MOST_HELD)))) {
      require(zip.getEntry("xl/workbook.xml") != null, Formats.NO_WORKBOOK);
      long left = 1_000_000_000;
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        long most = part.getName().contains("sharedStrings") ? Math.min(left, MOST_HELD) : left;
        require(part.getSize() <= most, TOO_LARGE);
        long size = IOUtils.skip(zip.getInputStream(part), part.getSize() + 1);
        require(size == part.getSize(), "is damaged or incomplete");
        left -= size;
      }
    }
  }

  /** It must be closed, or Spark 3's commons-compress complains in a cell's output. */
  private static ReadableWorkbook open(DataFile file) throws IOException {
    var bytes = new ByteArrayInputStream(file.start(MOST_HELD));
    return new ReadableWorkbook(bytes, new ReadingOptions(true, false));
  }

  private static boolean holdsData(Sheet sheet) {
    var cells = Failable.get(sheet::openStream).flatMap(Row::stream).filter(Objects::nonNull);
    return cells.anyMatch(cell -> !cell.getText().isBlank());
  }

  private static Object value(Cell cell) {
    if (cell == null || !(cell.getValue() instanceof BigDecimal number)) {
      // An empty text is stored as no value at all, so a formula with "" in it may have none.
      String formula = cell == null || cell.getValue() != null ? null : cell.getFormula();
      String stop = "has no value for its formula =%s; open it in Excel, and save it again";
      require(formula == null || formula.contains("\"\""), stop, formula);
      return cell == null ? null : cell.getText();
    }
    // The library knows the built-in formats, but for East Asia's dates.
    String builtIn = ("" + cell.getDataFormatId()).matches("2[7-9]|3[016]|5[0-8]") ? "d" : "";
    String written = Objects.toString(cell.getDataFormatString(), builtIn);
    String format = LITERALS.matcher(written).replaceAll("").toLowerCase(Locale.ROOT);
    boolean hasClock = StringUtils.containsAny(format, "hs");
    if (StringUtils.containsAny(format, hasClock ? "dy" : "dym")) {
      LocalDateTime time = cell.asDate();
      return hasClock || time.toLocalTime().toNanoOfDay() > 0 ? time : time.toLocalDate();
    }
    if (hasClock && number.signum() >= 0) {
      return formatDuration(1000 * Math.round(number.doubleValue() * 86_400), "HH:mm:ss");
    }
    // A format such as 00000 shows a code, with its leading zeros.
    boolean isCode = format.matches("00+") && number.scale() == 0 && number.signum() >= 0;
    return isCode ? StringUtils.leftPad("" + number, format.length(), '0') : number;
  }
}
