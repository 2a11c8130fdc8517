package sparkbook.kernel;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** {@code %%info}: the master, versions, data and settings. */
final class InfoMagic {
  private InfoMagic() {}

  static DisplayData run(SparkSession spark) {
    var context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.putAll(versions(spark));
    facts.put("Application", context.sc().applicationId());
    Clusters.ui(context).ifPresent(url -> facts.put("Spark UI", url));
    facts.put("Log", System.getProperty("sparkbook.log"));
    facts.put("Data", Renderers.sourcesShown());
    Map<String, String> settings = new TreeMap<>();
    System.getenv().forEach((name, value) -> addOwn(settings, name, "SPARKBOOK_", value));
    System.getProperties()
        .forEach(
            (name, value) -> addOwn(settings, name.toString(), "sparkbook.", value.toString()));
    settings.remove("LOG");
    var sparks = spark.conf().getAll().iterator();
    while (sparks.hasNext()) {
      var setting = sparks.next();
      settings.put(setting._1(), setting._2());
    }
    settings.forEach((name, value) -> facts.put(name, hide(name, value)));
    return Html.facts(null, facts);
  }

  static Map<String, String> versions(SparkSession spark) {
    Map<String, String> versions = new LinkedHashMap<>();
    versions.put("Sparkbook", InfoMagic.class.getPackage().getImplementationVersion());
    versions.put("Spark", spark.version());
    versions.put("Java", Runtime.version().toString());
    versions.put("Master", spark.sparkContext().master());
    return versions;
  }

  /** Also what a value may hold within it: a URI's password or query, or a -D option. */
  static String hide(String name, String value) {
    return Secrets.isSecret(name)
        ? Secrets.HIDDEN
        : value
            .replaceAll("(://[^/@:\\s]+:)[^@\\s]+@", "$1" + Secrets.HIDDEN + "@")
            .replaceAll("(://[^?\\s]+\\?)\\S+", "$1" + Secrets.HIDDEN)
            .replaceAll(
                "(?i)(-D[^=\\s]*(?:secret|password|token|key)[^=\\s]*=)\\S+",
                "$1" + Secrets.HIDDEN);
  }

  private static void addOwn(Map<String, String> to, String name, String prefix, String value) {
    if (name.startsWith(prefix) && !value.isBlank()) {
      to.put(name.substring(prefix.length()).toUpperCase(Locale.ROOT), value);
    }
  }
}
