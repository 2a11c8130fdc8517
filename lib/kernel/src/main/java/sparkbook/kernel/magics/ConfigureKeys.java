package sparkbook.kernel.magics;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** What each key of Livy's request for a session means where the kernel is the driver. */
final class ConfigureKeys {
  /** Livy's names for Spark's settings. */
  static final Map<String, String> SETTINGS =
      Map.ofEntries(
          Map.entry("name", "spark.app.name"),
          Map.entry("driverMemory", "spark.driver.memory"),
          Map.entry("driverCores", "spark.driver.cores"),
          Map.entry("executorMemory", "spark.executor.memory"),
          Map.entry("executorCores", "spark.executor.cores"),
          Map.entry("numExecutors", "spark.executor.instances"),
          Map.entry("queue", "spark.yarn.queue"),
          Map.entry("jars", "spark.jars"),
          Map.entry("files", "spark.files"),
          Map.entry("archives", "spark.archives"),
          Map.entry("pyFiles", "spark.submit.pyFiles"));

  /** These are for Livy's server, and no setting of Spark's. */
  static final Set<String> FOR_LIVY =
      Set.of("kind", "heartbeatTimeoutInSecond", "ttl", "idleTimeout");

  /** A key and its setting in "conf" add up for these. For the others the key wins. */
  static final Set<String> LISTS = Set.of("spark.jars", "spark.files", "spark.archives");

  static Set<String> all() {
    Set<String> keys = new TreeSet<>(SETTINGS.keySet());
    keys.addAll(FOR_LIVY);
    keys.add("conf");
    return keys;
  }

  /** Why a key or setting is left out, if it is. Spark would accept it and do nothing. */
  static Optional<String> whyNotApplied(String name) {
    return Optional.ofNullable(
        switch (name) {
          case "spark.master",
              "spark.driver.memory",
              "spark.driver.extraClassPath",
              "spark.driver.extraJavaOptions",
              "spark.driver.defaultJavaOptions",
              "spark.driver.extraLibraryPath",
              "spark.driver.userClassPathFirst" ->
              "it acts before the kernel starts: set it in spark-defaults.conf, and restart the kernel";
          case "spark.submit.deployMode",
              "spark.driver.cores",
              "spark.driver.memoryOverhead",
              "spark.driver.memoryOverheadFactor" ->
              "the driver is this kernel, which the cluster does not start";
          case "kind", "spark.submit.pyFiles" -> "this kernel runs Java and %%sql only";
          case "heartbeatTimeoutInSecond", "ttl", "idleTimeout" ->
              "Spark runs until the kernel ends, with no Livy to time it out";
          default -> name.startsWith("livy.") ? "there is no Livy" : null;
        });
  }

  /** Whether this master reads the setting. */
  static boolean hasEffect(String name, String master) {
    return switch (name) {
      case "spark.yarn.queue" -> master.equals("yarn");
      case "spark.executor.instances" -> master.equals("yarn") || master.startsWith("k8s:");
      case "spark.executor.memory", "spark.executor.cores" -> !master.matches("local(\\[.*)?");
      default -> true;
    };
  }
}
