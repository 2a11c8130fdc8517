package sparkbook.kernel.calls;

import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;

/** What a cell's rewritten code calls. */
public final class Guards {
  /** The kernel's part. An executor has none. */
  public interface Host {
    /** The session that is running, or else a new one. */
    SparkSession session();

    void stopSpark();

    void note(String text);
  }

  private static volatile Host host;

  private Guards() {}

  public static void install(Host kernel) {
    host = kernel;
  }

  @SuppressWarnings("DoNotCallSuggester") // Only rewritten code calls it.
  public static void exit(int status) {
    throw new SparkbookException(
        ("The code called exit(%s), which would end the kernel, so it was refused. Use return to"
                + " leave a method, or throw an exception.")
            .formatted(status));
  }

  public static void exit(Runtime unused, int status) {
    exit(status);
  }

  /** Spark starts again only when it is needed, so that a cell can first build its own session. */
  public static SparkSession running(SparkSession spark) {
    return spark != null && onDriver() && spark.sparkContext().isStopped() ? host.session() : spark;
  }

  public static JavaSparkContext running(JavaSparkContext context) {
    return context != null && onDriver() && context.sc().isStopped()
        ? JavaSparkContext.fromSparkContext(host.session().sparkContext())
        : context;
  }

  public static void beforeActive() {
    if (onDriver()) {
      host.session();
    }
  }

  /** A JVM can hold one SparkContext at a time, and a program does not expect to find one. */
  public static void beforeNewContext() {
    if (onDriver()) {
      host.stopSpark();
    }
  }

  public static Class<?> bean(Class<?> type) {
    if (type != null && type.isRecord() && onDriver()) {
      host.note(
          ("%s is a record, and Spark takes it for a bean, so its components become no columns. Use"
                  + " table(list) for a Dataset of rows, or encoder(%1$s.class) for a typed one.")
              .formatted(type.getSimpleName()));
    }
    return type;
  }

  private static boolean onDriver() {
    return host != null && TaskContext.get() == null;
  }
}
