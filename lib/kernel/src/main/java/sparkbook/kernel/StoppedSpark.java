package sparkbook.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.kernel.render.Errors;
import sparkbook.kernel.shell.CellTokens;

/** Puts into words what Spark throws when it is handed something from before it was stopped. */
final class StoppedSpark {

  /** The failure of a cell, or one that explains it. */
  static Throwable explain(Throwable failure, String cell, Function<String, Object> variables) {
    Throwable cause = ExceptionUtils.getRootCause(failure);
    boolean saysSo =
        cause instanceof IllegalStateException
            && String.valueOf(cause.getMessage()).matches("(?s).*(stopped|shut ?down).*");
    if (failure instanceof SparkbookException
        || !(saysSo || cause instanceof NullPointerException)
        || !isSparks(cause)) {
      return failure;
    }
    List<String> older =
        CellTokens.words(cell).stream()
            .distinct()
            .filter(name -> !List.of("spark", "sc").contains(name))
            .filter(name -> isStopped(variables.apply(name)))
            .toList();
    String message =
        older.isEmpty()
            ? "Spark was restarted. If this cell uses a Dataset, RDD or model from before, run its cell again.\n"
                + Errors.summary(failure)
            : "Spark was restarted since %s was made: run its cell again."
                .formatted(String.join(" and ", older));
    return new SparkbookException(message, failure);
  }

  private static boolean isSparks(Throwable cause) {
    return Arrays.stream(cause.getStackTrace())
        .map(StackTraceElement::getClassName)
        .filter(name -> !name.matches("(java|scala)\\..*"))
        .findFirst()
        .orElse("")
        .startsWith("org.apache.spark.");
  }

  private static boolean isStopped(Object value) {
    if (value instanceof Dataset<?> rows) {
      return isStopped(rows.sparkSession());
    } else if (value instanceof JavaRDDLike<?, ?> rdd) {
      return isStopped(rdd.rdd());
    } else if (value instanceof RDD<?> rdd) {
      return rdd.sparkContext().isStopped();
    } else if (value instanceof JavaSparkContext context) {
      return context.sc().isStopped();
    }
    return value instanceof SparkSession spark && spark.sparkContext().isStopped();
  }
}
