package sparkbook.kernel.jobs;

import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import sparkbook.SparkbookException;
import sparkbook.session.Settings;

/** How long to wait for a cluster, which by itself waits for ever, and what to say then. */
public final class Clusters {
  private static final String WAIT = "CLUSTER_WAIT";

  private Clusters() {}

  public static int patienceSeconds() {
    return Settings.wholeNumber(WAIT, 45);
  }

  static boolean hasExecutors(JavaSparkContext context) {
    // The driver is listed too.
    return context.isLocal() || context.sc().statusTracker().getExecutorInfos().length > 1;
  }

  public static Optional<String> ui(JavaSparkContext context) {
    var url = context.sc().uiWebUrl();
    return url.isDefined() ? Optional.of(url.get()) : Optional.empty();
  }

  static SparkbookException noExecutors(JavaSparkContext context) {
    return new SparkbookException(
        ("The cluster at %s gave no executor in %d s. It has no free cores or memory, or its"
                + " executors fail to start: shut down other kernels, ask for less, read the"
                + " workers' logs, or raise %s.")
            .formatted(context.master(), patienceSeconds(), WAIT));
  }

  public static SparkbookException slowToStart() {
    return new SparkbookException(
        ("Spark has not started in %d s: the cluster may be unreachable, or have no free cores or memory. Run the"
                + " cell again to go on waiting, or raise %s.")
            .formatted(patienceSeconds(), WAIT));
  }
}
