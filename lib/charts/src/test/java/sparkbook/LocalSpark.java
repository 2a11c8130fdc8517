package sparkbook;

import org.apache.spark.sql.SparkSession;

/** The one local session that all unit tests share. */
public final class LocalSpark {
  private LocalSpark() {}

  public static SparkSession session() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.sql.shuffle.partitions", "3")
        .config("spark.sql.artifact.isolation.enabled", "false")
        .config("spark.sql.warehouse.dir", "build/test-warehouse")
        .getOrCreate();
  }
}
