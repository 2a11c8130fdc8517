package sparkbook.kernel.ijava;

import java.lang.reflect.InvocationTargetException;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Runs cell code for IJava, and keeps what it throws: IJava passes on no cause. */
public final class CellThreads extends ThreadPoolExecutor {
  private final Runnable prepareThread;
  private final Set<Future<?>> unfinished = ConcurrentHashMap.newKeySet();
  private volatile Throwable thrown;

  public CellThreads(Runnable prepareThread) {
    super(0, Integer.MAX_VALUE, 1, TimeUnit.MINUTES, new SynchronousQueue<>());
    this.prepareThread = prepareThread;
  }

  @Override
  public <T> Future<T> submit(Callable<T> snippet) {
    var task = new FutureTask<>(() -> run(snippet));
    unfinished.removeIf(Future::isDone);
    unfinished.add(task);
    execute(task);
    return task;
  }

  /** IJava's own interrupt misses a snippet that has only just started. */
  public void interrupt() {
    unfinished.forEach(task -> task.cancel(true));
  }

  private <T> T run(Callable<T> snippet) throws Exception {
    thrown = null;
    prepareThread.run();
    try {
      return snippet.call();
    } catch (InvocationTargetException e) {
      thrown = e.getCause();
      throw e;
    }
  }

  /** What the latest snippet threw, or null. */
  public Throwable thrown() {
    return thrown;
  }
}
