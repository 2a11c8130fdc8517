package sparkbook.session;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** The storage keys and passwords in the configuration, so that output can be cleared of them. */
public final class Secrets {
  private static final String HIDDEN = "*********(redacted)";

  private static final Pattern SECRET_NAME =
      Pattern.compile(
          "(?i)secret|password|token$|token\\.|(access|api)[._]?key|account\\.key\\.|\\.sas\\.");

  /** Settings that are about a secret, but whose value is none. */
  private static final Pattern HARMLESS_NAME =
      Pattern.compile("(?i)provider|[._](file|class|impl|type|keys|regex|enabled|ms|interval)$");

  /** Hiding a value such as "true" everywhere would garble results. */
  private static final int SHORTEST = 8;

  private static final Set<String> KNOWN = ConcurrentHashMap.newKeySet();

  private Secrets() {}

  private static boolean isSecret(String name) {
    return SECRET_NAME.matcher(name).find() && !HARMLESS_NAME.matcher(name).find();
  }

  public static void learn(SparkConf conf) {
    System.getenv().forEach(Secrets::learn);
    for (var setting : conf.getAll()) {
      learn(setting._1(), setting._2());
    }
  }

  public static void learn(SparkSession spark) {
    for (Map.Entry<String, String> setting : spark.sparkContext().hadoopConfiguration()) {
      // Hadoop's defaults hold no secret, but do have names that look like one's.
      if (isSecret(setting.getKey()) && !isHadoopDefault(spark, setting.getKey())) {
        learn(setting.getKey(), setting.getValue());
      }
    }
    var own = spark.conf().getAll().iterator();
    while (own.hasNext()) {
      var setting = own.next();
      learn(setting._1(), setting._2());
    }
  }

  public static String hide(String text) {
    return hide(text, secret -> secret);
  }

  /** Also where a secret is spelled another way, as it is in HTML. */
  public static String hide(String text, UnaryOperator<String> spelling) {
    String cleared = text;
    for (String secret : KNOWN) {
      cleared = cleared.replace(secret, HIDDEN).replace(spelling.apply(secret), HIDDEN);
    }
    return cleared;
  }

  /**
   * A setting's value to show. It may hold a secret within it: a URI's password or query, or a -D
   * option.
   */
  public static String hideSetting(String name, String value) {
    return isSecret(name)
        ? HIDDEN
        : value
            .replaceAll("(://[^/@:\\s]+:)[^@\\s]+@", "$1" + HIDDEN + "@")
            .replaceAll("(://[^?\\s]+\\?)\\S+", "$1" + HIDDEN)
            .replaceAll(
                "(?i)(-D[^=\\s]*(?:secret|password|token|key)[^=\\s]*=)\\S+", "$1" + HIDDEN);
  }

  private static boolean isHadoopDefault(SparkSession spark, String name) {
    String[] sources = spark.sparkContext().hadoopConfiguration().getPropertySources(name);
    return sources != null && sources.length == 1 && sources[0].endsWith("-default.xml");
  }

  private static void learn(String name, String value) {
    if (value != null && value.length() >= SHORTEST && isSecret(name)) {
      KNOWN.add(value);
    }
  }
}
