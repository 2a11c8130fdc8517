package sparkbook.kernel.jobs;

import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Runs independent pieces of work on a few threads of the driver. */
public final class SideBySide {
  /** The threads mostly wait for Spark, so their number need not follow the driver's cores. */
  private static final int THREADS = 4;

  private SideBySide() {}

  public static <T, R> List<R> map(Iterable<T> items, Function<? super T, ? extends R> work) {
    // New threads inherit the cell's class loader and job group. A parallel stream's do not.
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      var pending = new ArrayList<Future<R>>();
      items.forEach(item -> pending.add(threads.submit(() -> work.apply(item))));
      return pending.stream().map(SideBySide::result).collect(toCollection(ArrayList::new));
    } finally {
      threads.shutdownNow();
    }
  }

  /** Starts some work beside the caller's, and gives what waits for its result. */
  public static <R> Supplier<R> start(Callable<R> work) {
    var pending = new FutureTask<>(work);
    new Thread(pending).start();
    return () -> result(pending);
  }

  private static <R> R result(Future<R> pending) {
    try {
      return pending.get();
    } catch (ExecutionException e) {
      return ExceptionUtils.rethrow(e.getCause());
    } catch (InterruptedException e) {
      return ExceptionUtils.rethrow(e);
    }
  }
}
