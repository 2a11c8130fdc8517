package sparkbook.data;

import java.util.Iterator;
import java.util.Optional;

/** One partition of a file, bound. A fault in the file ends it with a fatal entry, not a retry. */
final class BoundEntries extends EntryIterator {
  private final Iterator<Entry> records;
  private final Binding binding;
  private final Conventions conventions;
  private final String file;
  private final boolean startsFile;
  private long number;

  private boolean ended;

  BoundEntries(
      Iterator<Entry> records,
      Binding binding,
      Conventions conventions,
      String file,
      boolean startsFile) {
    this.records = records;
    this.binding = binding;
    this.conventions = conventions;
    this.file = file;
    this.startsFile = startsFile;
  }

  @Override
  Entry fetch() {
    Entry entry = ended ? null : read();
    ended = entry == null || entry.fatal;
    if (entry == null) {
      return null;
    }
    number++;
    binding.apply(entry, conventions);
    if (entry.fatal) {
      entry.reason = Words.quote(file) + " " + entry.reason + ".";
    } else if (entry.reason != null) {
      entry.place = file + (startsFile ? ", record " + Words.number(number) : "");
    }
    return entry;
  }

  private Entry read() {
    try {
      return records.hasNext() ? records.next() : null;
    } catch (Exception e) { // Scala throws checked exceptions undeclared.
      Optional<String> fault = FileFaults.describe(e, startsFile ? number : -1);
      if (fault.isEmpty()) {
        throw e;
      }
      return Entry.fatal(fault.get());
    }
  }
}
