package sparkbook.data;

import java.util.Iterator;
import java.util.NoSuchElementException;

/** Entries that are made one at a time, as they are asked for. */
abstract class EntryIterator implements Iterator<Entry> {
  private Entry next;

  /** The next entry, or null at the end and ever after. */
  abstract Entry fetch();

  @Override
  public final boolean hasNext() {
    if (next == null) {
      next = fetch();
    }
    return next != null;
  }

  @Override
  public final Entry next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Entry entry = next;
    next = null;
    return entry;
  }
}
