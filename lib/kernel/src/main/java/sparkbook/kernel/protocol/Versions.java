package sparkbook.kernel.protocol;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/** What the kernel runs on, for {@code %%info} and a report's footer. */
public final class Versions {
  private Versions() {}

  public static Map<String, String> of(SparkSession spark) {
    Map<String, String> versions = new LinkedHashMap<>();
    versions.put("Sparkbook", Versions.class.getPackage().getImplementationVersion());
    versions.put("Spark", spark.version());
    versions.put("Java", Runtime.version().toString());
    versions.put("Master", spark.sparkContext().master());
    return versions;
  }

  /** Empty while there is no session. */
  static Map<String, String> known() {
    var spark = SparkSession.getDefaultSession();
    return spark.isDefined() ? of(spark.get()) : Map.of();
  }
}
