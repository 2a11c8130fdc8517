package sparkbook.kernel.protocol;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Supplier;
import sparkbook.kernel.ijava.IJavaInternals;

/** Uses sockets on behalf of a cell's threads, whose interrupt would close ZeroMQ's channels. */
final class SocketThread {
  private static final ScheduledExecutorService THREAD = daemon("sparkbook-sockets");

  private SocketThread() {}

  static ScheduledExecutorService daemon(String name) {
    return Executors.newSingleThreadScheduledExecutor(
        work -> {
          var thread =
              new Thread(
                  () -> {
                    IJavaInternals.dateMessagesInFull();
                    work.run();
                  },
                  name);
          thread.setDaemon(true);
          return thread;
        });
  }

  static void run(Runnable work) {
    CompletableFuture.runAsync(work, THREAD).join();
  }

  static <T> T get(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, THREAD).join();
  }
}
