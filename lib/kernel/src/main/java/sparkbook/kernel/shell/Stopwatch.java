package sparkbook.kernel.shell;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Prints how long it was open. It is public because {@code %time} puts it into a cell's code. */
public final class Stopwatch implements AutoCloseable {
  private final long started = System.nanoTime();
  private final Duration cpuBefore = cpu();

  /** The work's result. What it throws is passed on as it is. */
  public static <T> T time(Callable<T> work) {
    var watch = new Stopwatch();
    try {
      return work.call();
    } catch (Exception e) {
      return ExceptionUtils.rethrow(e);
    } finally {
      watch.close();
    }
  }

  @Override
  public void close() {
    long wall = System.nanoTime() - started;
    System.out.printf(
        "CPU times: total: %s%nWall time: %s%n",
        spelled(cpu().minus(cpuBefore).toNanos()), spelled(wall));
  }

  private static Duration cpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private static String spelled(long nanos) {
    long seconds = Math.round(nanos / 1e9);
    if (seconds >= 60) {
      return seconds / 60 + "min " + seconds % 60 + "s";
    }
    return nanos >= 1e9
        ? String.format(Locale.ROOT, "%.2f s", nanos / 1e9)
        : String.format(Locale.ROOT, nanos >= 1e7 ? "%.0f ms" : "%.2f ms", nanos / 1e6);
  }
}
