package sparkbook.kernel.jobs;

import java.util.Optional;
import java.util.Properties;
import java.util.Timer;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.JavaSparkStatusTracker;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import sparkbook.SparkbookException;
import sparkbook.kernel.protocol.CellOutput;

/** The Spark jobs of the running cell: one job group, which is watched and can be cancelled. */
public final class CellJobs implements AutoCloseable {
  /** Asked each time, since a cell may stop Spark and start it again. */
  private final Supplier<Optional<JavaSparkContext>> running;

  private final String group = "cell-" + UUID.randomUUID();
  private final CellOutput output;
  private final Timer watch;
  private final long patienceNanos = Clusters.patienceSeconds() * 1_000_000_000L;
  private long lastServed = System.nanoTime();
  private volatile SparkbookException cancelled;

  public CellJobs(Supplier<Optional<JavaSparkContext>> running, CellOutput output) {
    this.running = running;
    this.output = output;
    watch = Timers.everyHalfSecond(() -> running.get().ifPresent(this::check));
  }

  /** Puts the jobs that this thread starts into the group. */
  public void claimThread() {
    running.get().ifPresent(context -> context.setJobGroup(group, "Notebook cell", true));
  }

  /** For an interrupt that came while no code ran, as when JShell was compiling. */
  public void stopIfCancelled() {
    if (cancelled != null) {
      throw cancelled;
    }
  }

  /** Runs the cell. If it was cancelled, the reason replaces whatever error that caused. */
  public <T> T run(Callable<T> cell) throws Exception {
    try {
      T result = cell.call();
      stopIfCancelled();
      return result;
    } catch (Exception e) {
      throw cancelled == null ? e : cancelled;
    }
  }

  public void cancel(SparkbookException reason) {
    cancelled = reason;
    running
        .get()
        .ifPresent(
            context -> {
              context.cancelJobGroup(group);
              // A sweep's other threads go on starting jobs, even after the cell has ended.
              context.sc().addSparkListener(new Canceller());
            });
  }

  /** Cancels each new job of the group. Spark has this built in only from 4.0. */
  private final class Canceller extends SparkListener {
    @Override
    public void onJobStart(SparkListenerJobStart job) {
      Properties properties = job.properties();
      if (properties != null && group.equals(properties.getProperty("spark.jobGroup.id"))) {
        running.get().ifPresent(context -> context.cancelJobGroup(group));
      }
    }
  }

  private void check(JavaSparkContext context) {
    if (output.isWatched()) {
      Progress.of(context, group).ifPresent(output::showStatus);
    }
    JavaSparkStatusTracker tracker = context.statusTracker();
    boolean waiting = tracker.getActiveJobIds().length > 0 && !Clusters.hasExecutors(context);
    if (!waiting) {
      lastServed = System.nanoTime();
    } else if (cancelled == null && System.nanoTime() - lastServed > patienceNanos) {
      cancel(Clusters.noExecutors(context));
    }
  }

  @Override
  public void close() {
    watch.cancel();
    output.endStatus();
  }
}
