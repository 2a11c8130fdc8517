package sparkbook.common;

import java.util.List;
import org.apache.spark.SparkConf;

/** Spark's settings that are lists, to which we add without dropping what a user has put there. */
public final class ListSettings {
  private ListSettings() {}

  public static void append(SparkConf conf, String key, String item) {
    String list = conf.get(key, "");
    if (!List.of(list.strip().split("\\s*,\\s*", -1)).contains(item)) {
      conf.set(key, list.isBlank() ? item : list + "," + item);
    }
  }

  /** Has the JAR that holds a class sent to the executors. */
  public static void appendJarOf(SparkConf conf, Class<?> type) {
    append(conf, "spark.jars", type.getProtectionDomain().getCodeSource().getLocation().toString());
  }
}
