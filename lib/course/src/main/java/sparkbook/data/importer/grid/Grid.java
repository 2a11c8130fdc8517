package sparkbook.data.importer.grid;

import static sparkbook.data.importer.values.Option.FOOTER;
import static sparkbook.data.importer.values.Option.HEADER;
import static sparkbook.data.importer.values.Words.count;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.TaskContext;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Dialect;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.formats.Entry.Fate;
import sparkbook.data.importer.formats.Format;
import sparkbook.data.importer.values.Census;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;
import sparkbook.data.importer.values.Evidence;
import sparkbook.data.importer.values.Look;
import sparkbook.data.importer.values.Options;

/** Where a file's table lies. The searches of this package fill it in. */
@SuppressWarnings("serial") // Its lists are the JDK's.
public final class Grid implements Serializable {
  public final Format format;
  public final Options options;

  /** As written, and empty where a column has no name. */
  public List<String> columns = List.of();

  /** The header's cells, or null. */
  public Object[] header;

  /** The records above the header or, if there is none, above the body. */
  public int titles;

  /** How many cells each record has. */
  public int length;

  /** How many records there are from the body on. */
  public long size;

  long bodyFrom;
  long totalsFrom = Long.MAX_VALUE;
  long notesFrom = Long.MAX_VALUE;

  Grid(Format format, Options options) {
    this.format = format;
    this.options = options;
  }

  /** Every record from the body on, with those flagged that are no rows of the table. */
  public Stream<Entry> records(DataFile file) throws IOException {
    return written(file).filter(row -> row.line >= bodyFrom && !isHeader(row)).map(this::judged);
  }

  /** Between commas or spaces, and in typed files, a point is the usual decimal mark. */
  public Evidence evidence(List<Census> columns, DateOrder usualOrder) {
    boolean isOpen = format instanceof Dialect text && ";\t|".indexOf(text.separator()) >= 0;
    return new Evidence(columns, options, isOpen ? null : Decimal.POINT, usualOrder);
  }

  public String words() {
    String head = header == null ? "no header" : "a header of " + count(header.length, "column");
    String skipped = titles == 0 ? "" : ", " + count(titles, "title line") + " skipped";
    return format.words() + (format.names() == null ? ", " + head + skipped : "");
  }

  /** The records that hold something, between the lines that HEADER and FOOTER give. */
  Stream<Entry> written(DataFile file) throws IOException {
    long from = NumberUtils.toLong(StringUtils.substringBefore(options.get(HEADER), "-"));
    long to = NumberUtils.toLong(options.get(FOOTER), Long.MAX_VALUE);
    Stream<Entry> above = format.records(file).takeWhile(row -> row.line < to);
    // Spark does not interrupt a task that it cancels, and ours may read for minutes.
    Optional<TaskContext> task = Optional.ofNullable(TaskContext.get());
    above = above.peek(row -> task.ifPresent(TaskContext::killTaskIfInterrupted));
    return above.filter(row -> row.length < 0 || (row.cells.length > 0 && row.line >= from));
  }

  /** Empty cells past the last column do no harm. */
  boolean fits(Entry row) {
    boolean isPadded = row.length >= columns.size() && row.cells.length <= columns.size();
    return row.length <= 0 || row.length == length || isPadded;
  }

  /** As in files that were joined end to end. A row may well equal a header of numbers. */
  private boolean isHeader(Entry row) {
    return Arrays.equals(row.cells, header) && header.length > 1 && Look.of(header[1]) == Look.TEXT;
  }

  private Entry judged(Entry row) {
    if (row.line >= Math.min(totalsFrom, notesFrom)) {
      String what = row.line >= notesFrom ? "is a footnote" : "is a row of totals";
      return row.faulty(Fate.FOOTER, what, row);
    }
    String than = row.length > length ? "has more than " : "has fewer than ";
    return fits(row) ? row : row.faulty(Fate.DAMAGED, than + length + " cells", row);
  }
}
