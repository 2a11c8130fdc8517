package sparkbook.kernel.ijava;

import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Runs cell code for IJava, and keeps what it throws: IJava passes on no cause. */
public final class CellThreads extends ThreadPoolExecutor {
  private final Runnable prepareThread;
  private volatile Throwable thrown;

  public CellThreads(Runnable prepareThread) {
    super(0, Integer.MAX_VALUE, 1, TimeUnit.MINUTES, new SynchronousQueue<>());
    this.prepareThread = prepareThread;
  }

  @Override
  public <T> Future<T> submit(Callable<T> snippet) {
    return super.submit(
        () -> {
          thrown = null;
          prepareThread.run();
          try {
            return snippet.call();
          } catch (InvocationTargetException e) {
            thrown = e.getCause();
            throw e;
          }
        });
  }

  /** What the latest snippet threw, or null. */
  public Throwable thrown() {
    return thrown;
  }
}
