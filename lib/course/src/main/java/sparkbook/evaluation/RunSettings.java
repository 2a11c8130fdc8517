package sparkbook.evaluation;

import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/** Spark's settings for a run of learning or scoring, after which the session has its own again. */
public final class RunSettings {
  private static final Map<String, String> SETTINGS =
      Map.of(
          // So that a date is the same input on every machine.
          "spark.sql.session.timeZone", "UTC",
          // The JVM never compiles a longer method, and a pipeline of 20 columns makes one.
          "spark.sql.codegen.hugeMethodLimit", "8000");

  private RunSettings() {}

  public static <T> T during(SparkSession spark, Supplier<T> work) {
    var own = SETTINGS.keySet().stream().collect(Collectors.toMap(key -> key, spark.conf()::get));
    SETTINGS.forEach(spark.conf()::set);
    try {
      return work.get();
    } finally {
      own.forEach(spark.conf()::set);
    }
  }
}
