package sparkbook.kernel;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.SparkConf;

/**
 * The kernel's Spark settings as system properties. That is how {@code spark-submit} passes them,
 * so a session that a cell builds starts from them too.
 */
final class ExportedSettings {
  private record Exported(String value, Optional<String> before) {}

  private final Map<String, Exported> exported = new HashMap<>();

  synchronized void export(SparkConf conf) {
    withdraw();
    for (var setting : conf.getAll()) {
      String before = System.setProperty(setting._1(), setting._2());
      exported.put(setting._1(), new Exported(setting._2(), Optional.ofNullable(before)));
    }
  }

  /** The settings as they would be after {@link #withdraw}. */
  synchronized SparkConf defaults() {
    var conf = new SparkConf();
    exported.forEach(
        (name, property) -> {
          if (property.value().equals(conf.get(name, null))) {
            property.before().ifPresentOrElse(old -> conf.set(name, old), () -> conf.remove(name));
          }
        });
    return conf;
  }

  /** Leaves alone what a cell has set since. */
  synchronized void withdraw() {
    exported.forEach(
        (name, property) -> {
          if (property.value().equals(System.getProperty(name))) {
            property
                .before()
                .ifPresentOrElse(
                    value -> System.setProperty(name, value), () -> System.clearProperty(name));
          }
        });
    exported.clear();
  }
}
