package sparkbook.kernel.magics;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import sparkbook.SparkbookException;
import sparkbook.kernel.render.Html;
import sparkbook.session.Secrets;

/** {@code %%configure}: sparkmagic's JSON as Spark settings. */
public final class ConfigureMagic {
  private static final String USAGE =
      "Usage: %%configure [-f], then JSON such as"
          + " {\"executorMemory\": \"2g\", \"conf\": {\"spark.sql.shuffle.partitions\": 8}}";

  /** Livy's names for Spark's settings. */
  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "name", "spark.app.name",
          "driverMemory", "spark.driver.memory",
          "driverCores", "spark.driver.cores",
          "executorMemory", "spark.executor.memory",
          "executorCores", "spark.executor.cores",
          "numExecutors", "spark.executor.instances",
          "queue", "spark.yarn.queue",
          "jars", "spark.jars",
          "files", "spark.files",
          "archives", "spark.archives");

  /** Spark would accept these and do nothing, since they act before the driver's JVM starts. */
  private static final Set<String> TOO_LATE =
      Set.of(
          "spark.master",
          "spark.driver.memory",
          "spark.driver.extraClassPath",
          "spark.driver.extraJavaOptions",
          "spark.jars.packages");

  private final Map<String, String> settings = new TreeMap<>();
  private final Set<String> skipped = new TreeSet<>();

  @SuppressWarnings("deprecation") // The Jackson of Spark 3.3 has nothing newer than fields().
  public ConfigureMagic(MagicCall call, boolean sessionInUse) {
    // sparkmagic lets the JSON start on the magic's own line.
    String text = call.flags() + "\n" + call.body();
    int brace = text.indexOf('{');
    String flags = (brace < 0 ? call.flags() : text.substring(0, brace)).strip();
    if (brace < 0 || !List.of("", "-f", "--force").contains(flags)) {
      throw misuse(brace < 0 ? "The cell holds no JSON object." : "'" + flags + "' is not a flag.");
    }
    parse(text.substring(brace))
        .fields()
        .forEachRemaining(field -> add(field.getKey(), field.getValue()));
    if (sessionInUse && flags.isEmpty()) {
      throw new SparkbookException(
          "Spark is already in use. %%configure -f restarts it, and drops its Datasets and views.");
    }
  }

  public Map<String, String> settings() {
    return settings;
  }

  public DisplayData confirmation() {
    Map<String, String> facts = new TreeMap<>();
    settings.forEach((name, value) -> facts.put(name, Secrets.hideSetting(name, value)));
    for (String name : skipped) {
      facts.put(name, "NOT APPLIED: set it in spark-defaults.conf, and restart the kernel");
    }
    return Html.facts("Spark has started with these settings", facts);
  }

  @SuppressWarnings("deprecation")
  private void add(String name, JsonNode value) {
    if (name.equals("conf") && value.isObject()) {
      value.fields().forEachRemaining(field -> set(field.getKey(), field.getValue()));
    } else if (SHORT_NAMES.containsKey(name)) {
      set(SHORT_NAMES.get(name), value);
    } else {
      throw misuse(
          "\"%s\" is neither a \"conf\" object nor one of %s."
              .formatted(name, new TreeSet<>(SHORT_NAMES.keySet())));
    }
  }

  private void set(String name, JsonNode value) {
    if (value.isObject() || value.isNull()) {
      throw misuse(name + " needs a string, number, boolean or list.");
    }
    List<String> parts = new ArrayList<>();
    value.forEach(element -> parts.add(element.asText()));
    if (TOO_LATE.contains(name)) {
      skipped.add(name);
    } else {
      settings.put(name, value.isArray() ? String.join(",", parts) : value.asText());
    }
  }

  private static JsonNode parse(String json) {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(json);
    } catch (JsonProcessingException e) {
      // Not Jackson's message, which quotes text that may be a key.
      throw misuse(
          "The JSON is not valid at its line %s, column %s."
              .formatted(e.getLocation().getLineNr(), e.getLocation().getColumnNr()));
    }
  }

  private static SparkbookException misuse(String problem) {
    return new SparkbookException(problem + "\n" + USAGE);
  }
}
