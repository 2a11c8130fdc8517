package sparkbook.kernel.jobs;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** Notices a heap that is so nearly full that the JVM would collect for minutes, and not fail. */
final class HeapWatch {
  private static final long WINDOW_MILLIS = 10_000;
  private static final double HOPELESS_SHARE = 0.95;

  /** Given up then, so that there is room to cancel the cell's jobs. */
  private static final AtomicReference<byte[]> RESERVE = new AtomicReference<>();

  /** Without those that count time in which the program goes on. */
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(collector -> !collector.getName().matches(".*(Cycles|Concurrent).*"))
          .toList();

  private long since = System.nanoTime();
  private long collectedBefore = collectedMillis();

  /** To be asked now and then. */
  boolean isHopeless() {
    long millis = (System.nanoTime() - since) / 1_000_000;
    if (millis < WINDOW_MILLIS) {
      return false;
    }
    boolean hopeless = collectedMillis() - collectedBefore > HOPELESS_SHARE * millis;
    since = System.nanoTime();
    collectedBefore = collectedMillis();
    if (hopeless) {
      RESERVE.set(null);
    }
    return hopeless;
  }

  static void keepReserve() {
    Runtime heap = Runtime.getRuntime();
    if (RESERVE.get() == null && heap.totalMemory() - heap.freeMemory() < heap.maxMemory() / 2) {
      RESERVE.set(new byte[16 << 20]);
    }
  }

  private long collectedMillis() {
    long sum = 0;
    for (GarbageCollectorMXBean collector : collectors) {
      sum += collector.getCollectionTime();
    }
    return sum;
  }
}
