package sparkbook.kernel.protocol;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.apache.spark.util.ThreadUtils;
import sparkbook.kernel.ijava.IJavaInternals;

/** Uses sockets on behalf of a cell's threads, whose interrupt would close ZeroMQ's channels. */
final class SocketThread {
  private static final Executor THREAD =
      ThreadUtils.newDaemonSingleThreadScheduledExecutor("sparkbook-sockets");

  static void run(Runnable work) {
    // The format of dates belongs to a thread, and an executor may replace its thread.
    THREAD.execute(IJavaInternals::dateMessagesInFull);
    CompletableFuture.runAsync(work, THREAD).join();
  }

  static <T> T get(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, THREAD).join();
  }
}
