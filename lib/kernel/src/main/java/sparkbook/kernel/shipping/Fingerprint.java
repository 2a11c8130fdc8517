package sparkbook.kernel.shipping;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A cheap number that moves when a task fills a collection, array, counter or buffer. Other objects
 * are not looked into: models and formatters change their own fields for good reasons.
 */
final class Fingerprint {
  /** It is taken after every task, so a larger collection is known by its size alone. */
  private static final int MOST_HASHED = 100_000;

  static long of(Object value) {
    try {
      if (value instanceof Collection<?> collection) {
        return combine(collection.size(), collection);
      } else if (value instanceof Map<?, ?> map) {
        return combine(map.size(), map);
      } else if (value != null && value.getClass().isArray()) {
        return combine(Array.getLength(value), value);
      } else if (value instanceof CharSequence text) {
        return text.length();
      } else if (value instanceof Number number) {
        return Double.doubleToLongBits(number.doubleValue());
      } else if (value instanceof AtomicBoolean flag) {
        return flag.get() ? 1 : 0;
      } else if (value instanceof AtomicReference<?> reference) {
        return System.identityHashCode(reference.get());
      }
      return 0;
    } catch (RuntimeException changingUnderUs) {
      return -1;
    }
  }

  private static long combine(int size, Object container) {
    int hash = size > MOST_HASHED ? 0 : Arrays.deepHashCode(new Object[] {container});
    return ((long) size << 32) ^ Integer.toUnsignedLong(hash);
  }
}
