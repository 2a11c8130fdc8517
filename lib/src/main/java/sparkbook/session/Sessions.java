package sparkbook.session;

import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** Starts the SparkSession that the settings describe. */
public final class Sessions {
  private Sessions() {}

  /** Starts a session on {@code MASTER}, else on {@code spark.master}, else in local mode. */
  public static SparkSession start() {
    return start(new SparkConf());
  }

  /** As {@link #start()}. Whatever {@code own} sets goes before Sparkbook's defaults. */
  public static SparkSession start(SparkConf own) {
    SparkConf conf = own.clone();
    String master = Settings.get("MASTER").orElse(conf.get("spark.master", "local[*]"));
    conf.setMaster(master)
        .setIfMissing("spark.app.name", "Sparkbook")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // With isolation, Spark 4 loads a cell's classes anew for each session.
        .setIfMissing("spark.sql.artifact.isolation.enabled", "false");
    if (master.equals("local") || master.startsWith("local[")) {
      suitOneMachine(conf);
    }
    return SparkSession.builder().config(conf).getOrCreate();
  }

  private static void suitOneMachine(SparkConf conf) {
    int cores = Runtime.getRuntime().availableProcessors();
    conf.setIfMissing("spark.driver.host", "127.0.0.1")
        .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
        .setIfMissing("spark.sql.shuffle.partitions", Integer.toString(cores))
        .setIfMissing(
            "spark.sql.warehouse.dir", Settings.home().resolve("build/warehouse").toString());
  }
}
