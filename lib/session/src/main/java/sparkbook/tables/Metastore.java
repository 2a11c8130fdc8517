package sparkbook.tables;

import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import sparkbook.common.Notices;

/** A cluster's Hive metastore, which spark-shell and Livy use without being told. */
public final class Metastore {
  private static final String CATALOG = "spark.sql.catalogImplementation";
  private static final Pattern SETTING =
      Pattern.compile(
          "spark[.]((hadoop[.]|sql[.])?hive[.]metastore[.](uris|jars|version|client[.]factory[.]class)"
              + "|hadoop[.]javax[.]jdo[.]option[.]ConnectionURL)");

  private Metastore() {}

  /**
   * Turns Hive on if there is a metastore and the settings leave the choice open.
   *
   * @param ownWarehouse where an earlier release kept tables when the settings named no folder
   * @return whether the session will use a configured metastore
   */
  public static boolean adopt(SparkConf conf, String ownWarehouse) {
    if (conf.contains(CATALOG) || !isConfigured(conf)) {
      return isOn(conf) && isConfigured(conf);
    }
    if (!has("org/apache/spark/sql/hive/HiveSessionStateBuilder.class")
        || !has("org/apache/hadoop/hive/conf/HiveConf.class")) {
      Notices.give(
          "A Hive metastore is configured, but this Spark has no Hive, so the metastore's tables are"
              + " not listed. Set SPARK_HOME to the cluster's Spark.");
      return false;
    }
    conf.set(CATALOG, "hive");
    String warehouse = conf.get("spark.sql.warehouse.dir", ownWarehouse);
    if (hasDefinitions(warehouse, conf)) {
      Notices.give(
          ("Tables are now in the cluster's Hive metastore, which does not list those that Sparkbook"
                  + " saved in %s. To open them, set %s to in-memory. docs/hdinsight.md shows how to"
                  + " move them over.")
              .formatted(warehouse, CATALOG));
    }
    return true;
  }

  private static boolean hasDefinitions(String warehouse, SparkConf conf) {
    try {
      Configuration hadoop = SparkHadoopUtil.get().newConfiguration(conf);
      var files = new DefinitionFiles(new Path(warehouse), hadoop);
      return !files.names(files.databases()).isEmpty()
          || !files.names(files.tables("default")).isEmpty();
    } catch (IOException | RuntimeException outOfReach) {
      // Spark says so itself when the warehouse is first used.
      return false;
    }
  }

  /** Whether tables are Hive's business. */
  public static boolean isOn(SparkConf conf) {
    return !conf.get(CATALOG, "in-memory").equals("in-memory");
  }

  private static boolean isConfigured(SparkConf conf) {
    return has("hive-site.xml")
        || Arrays.stream(conf.getAll()).anyMatch(pair -> SETTING.matcher(pair._1()).matches());
  }

  private static boolean has(String resource) {
    return Thread.currentThread().getContextClassLoader().getResource(resource) != null;
  }
}
