package sparkbook.evaluation;

import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/** Runs work by one clock, so that a date is the same input on every machine. */
public final class Utc {
  private static final String ZONE = "spark.sql.session.timeZone";

  private Utc() {}

  public static <T> T during(SparkSession spark, Supplier<T> work) {
    String own = spark.conf().get(ZONE);
    spark.conf().set(ZONE, "UTC");
    try {
      return work.get();
    } finally {
      spark.conf().set(ZONE, own);
    }
  }
}
