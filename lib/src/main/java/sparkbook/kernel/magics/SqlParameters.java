package sparkbook.kernel.magics;

import static org.apache.spark.sql.functions.lit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Literal$;
import sparkbook.SparkbookException;
import sparkbook.kernel.ijava.Variables;

/** Binds {@code :name} in a query to the notebook's variable. No value becomes query text. */
final class SqlParameters {
  /** Strings, quoted names and comments match first, so that a colon in them is left alone. */
  private static final Pattern TOKEN =
      Pattern.compile(
          """
          (?<!\\w)[rR](?:'[^']*'|"[^"]*") | '(?:[^'\\\\]++|\\\\.)*+' | "(?:[^"\\\\]++|\\\\.)*+"
          | `[^`]*` | --[^\\n]* | /\\*.*?\\*/ | (?<![\\w:`)\\]]):([A-Za-z_]\\w*)
          """,
          Pattern.COMMENTS | Pattern.DOTALL);

  private SqlParameters() {}

  static Dataset<Row> run(SparkSession spark, String query, Variables variables) throws Exception {
    Map<String, Object> values = new LinkedHashMap<>();
    for (MatchResult token : TOKEN.matcher(query).results().toList()) {
      String name = token.group(1);
      if (name != null) {
        values.put(name, valueOf(name, variables));
      }
    }
    if (values.isEmpty()) {
      return spark.sql(query);
    }
    boolean hasParameters = !spark.version().matches("3\\.[0-4]\\..*");
    return hasParameters ? spark.sql(query, values) : throughViews(spark, query, values);
  }

  private static Object valueOf(String name, Variables variables) throws Exception {
    if (!variables.has(name)) {
      throw new SparkbookException(
          "The query uses :" + name + ", but no cell has declared a variable " + name + ".");
    }
    Object value = variables.valueOf(name);
    try {
      Literal$.MODULE$.apply(value);
    } catch (RuntimeException e) {
      throw new SparkbookException(
          ":%s is a %s. A parameter is a number, string, boolean, date, time or array."
              .formatted(name, value.getClass().getSimpleName()),
          e);
    }
    return value;
  }

  /** Before Spark had parameters: each value is a one-row view, read by a subquery. */
  private static Dataset<Row> throughViews(
      SparkSession spark, String query, Map<String, Object> values) {
    Map<String, String> views = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          views.put(name, "sparkbook_parameter_" + views.size());
          spark.range(1).select(lit(value).as("value")).createOrReplaceTempView(views.get(name));
        });
    try {
      return spark.sql(
          TOKEN
              .matcher(query)
              .replaceAll(
                  token ->
                      token.group(1) == null
                          ? Matcher.quoteReplacement(token.group())
                          : "(SELECT value FROM " + views.get(token.group(1)) + ")"));
    } finally {
      views.values().forEach(spark.catalog()::dropTempView);
    }
  }
}
