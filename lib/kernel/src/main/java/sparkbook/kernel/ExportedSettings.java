package sparkbook.kernel;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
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
    undo(name -> conf.get(name, null), conf::set, conf::remove);
    return conf;
  }

  synchronized void withdraw() {
    undo(System::getProperty, System::setProperty, System::clearProperty);
    exported.clear();
  }

  /** Leaves alone what a cell has set since. */
  private void undo(
      UnaryOperator<String> get, BiConsumer<String, String> set, Consumer<String> remove) {
    exported.forEach(
        (name, property) -> {
          if (property.value().equals(get.apply(name))) {
            property
                .before()
                .ifPresentOrElse(old -> set.accept(name, old), () -> remove.accept(name));
          }
        });
  }
}
