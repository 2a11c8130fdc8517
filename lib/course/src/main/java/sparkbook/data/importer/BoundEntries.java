package sparkbook.data.importer;

import com.google.common.collect.AbstractIterator;
import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;
import sparkbook.data.importer.columns.Binding;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.formats.FileFaults;
import sparkbook.data.importer.formats.Shape;
import sparkbook.data.importer.values.Words;

/** One piece of a file, bound. A fault in the file ends it with a fatal entry, not a retry. */
final class BoundEntries extends AbstractIterator<Entry> {
  private final Iterator<Entry> records;
  private final Shape shape;
  private final Binding binding;
  private final String file;
  private final long start;
  private final boolean startsFile;
  private long number;
  private boolean ended;

  BoundEntries(Iterator<InternalRow> rows, Shape shape, Binding binding, String file, long start) {
    startsFile = start == 0;
    records = shape.layout().records(rows, shape.used(binding), startsFile);
    this.shape = shape;
    this.binding = binding;
    this.file = file;
    this.start = start;
  }

  @Override
  protected Entry computeNext() {
    Entry entry = ended ? null : read();
    if (entry == null) {
      return endOfData();
    }
    number++;
    entry.values = shape.complete(entry.values);
    binding.apply(entry, shape.layout().conventions());
    ended = entry.fate == Entry.Fate.FATAL;
    if (ended) {
      entry.reason = Words.quote(file) + " " + entry.reason + ".";
    } else if (entry.reason != null || entry.flaws != null) {
      String piece = startsFile ? "" : " after byte " + Words.number(start);
      String record = startsFile ? ", record " + Words.number(number) : "";
      entry.place = file + (entry.line > 0 ? ", line " + Words.number(entry.line) + piece : record);
    }
    return entry;
  }

  private Entry read() {
    try {
      return records.hasNext() ? records.next() : null;
    } catch (Exception e) { // Scala throws checked exceptions undeclared.
      return Entry.fatal(FileFaults.describeOrRethrow(e, startsFile ? number : -1));
    }
  }
}
