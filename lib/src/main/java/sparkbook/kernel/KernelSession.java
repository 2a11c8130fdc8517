package sparkbook.kernel;

import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.kernel.jobs.Clusters;
import sparkbook.kernel.render.Errors;
import sparkbook.kernel.shipping.CellLoader;
import sparkbook.kernel.shipping.ShippingPlugin;
import sparkbook.session.Secrets;
import sparkbook.session.Sessions;

/** The kernel's SparkSession. It starts in the background while the Java shell does. */
final class KernelSession {
  private final CellLoader loader;
  private Map<String, String> settings = Map.of();
  private volatile FutureTask<SparkSession> starting;

  KernelSession(CellLoader loader) {
    this.loader = loader;
    start();
  }

  private void start() {
    starting =
        new FutureTask<>(
            () -> {
              var conf = new SparkConf();
              settings.forEach(conf::set);
              Secrets.learn(conf);
              ShippingPlugin.enable(conf, loader);
              return Sessions.start(conf);
            });
    var thread = new Thread(starting, "sparkbook-start");
    // Spark finds the cells' classes through the loader of the thread that starts it.
    thread.setContextClassLoader(loader);
    thread.setDaemon(true);
    thread.start();
  }

  /** The session, once it is up. After a failure, or if it was stopped, starts another. */
  SparkSession await() throws InterruptedException {
    SparkSession earlier = started();
    if (starting == null || (earlier != null && earlier.sparkContext().isStopped())) {
      start();
    }
    try {
      return waitForStart();
    } catch (TimeoutException e) {
      throw Clusters.slowToStart();
    } catch (ExecutionException e) {
      starting = null;
      Throwable cause = e.getCause();
      throw cause instanceof SparkbookException plain
          ? plain
          : new SparkbookException("Spark did not start: " + Errors.summary(cause), cause);
    }
  }

  /** Stops the session; the next {@link #await} starts one with these Spark settings. */
  void restartWith(Map<String, String> newSettings) throws InterruptedException {
    if (starting != null) {
      try {
        waitForStart().stop();
      } catch (TimeoutException e) {
        throw Clusters.slowToStart();
      } catch (ExecutionException e) {
        Errors.log(e.getCause());
      }
    }
    settings = Map.copyOf(newSettings);
    starting = null;
  }

  void stop() {
    SparkSession spark = started();
    if (spark != null) {
      spark.stop();
    }
  }

  /** Local mode starts sooner or later, however slow the machine. A cluster may never answer. */
  private SparkSession waitForStart()
      throws InterruptedException, ExecutionException, TimeoutException {
    return starting.isDone() || Sessions.isLocal(new SparkConf())
        ? starting.get()
        : starting.get(Clusters.patienceSeconds(), TimeUnit.SECONDS);
  }

  private SparkSession started() {
    FutureTask<SparkSession> task = starting;
    try {
      return task != null && task.isDone() ? task.get() : null;
    } catch (ExecutionException | InterruptedException e) {
      return null;
    }
  }
}
