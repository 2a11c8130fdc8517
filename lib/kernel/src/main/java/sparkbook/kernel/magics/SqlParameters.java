package sparkbook.kernel.magics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Literal$;
import sparkbook.SparkbookException;
import sparkbook.kernel.ijava.Variables;
import sparkbook.kernel.magics.SqlMarkers.Marker;

/** Binds {@code :name} in a statement to the notebook's variable. No value becomes query text. */
final class SqlParameters {
  /** The text for Spark, and the parameters in it. */
  record Prepared(String text, List<Marker> markers) {}

  static Prepared prepare(String statement, Predicate<String> isDeclared) {
    String substituted = SqlSubstitution.apply(statement);
    List<Marker> markers = SqlMarkers.find(substituted, isDeclared);
    return new Prepared(markers.isEmpty() ? statement : substituted, markers);
  }

  static Dataset<Row> run(SparkSession spark, String statement, Variables variables)
      throws Exception {
    Prepared query = prepare(statement, variables::has);
    if (query.markers().isEmpty()) {
      return spark.sql(query.text());
    }
    Map<String, Object> values = new LinkedHashMap<>();
    for (Marker marker : query.markers()) {
      if (!values.containsKey(marker.name())) {
        values.put(marker.name(), valueOf(marker.name(), variables));
      }
    }
    return SqlMarkers.sparkHasParameters()
        ? spark.sql(spelledForSpark(query), values)
        : SqlParameterViews.run(spark, query.text(), query.markers(), values);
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

  private static String spelledForSpark(Prepared query) {
    var text = new StringBuilder();
    int done = 0;
    for (Marker marker : query.markers()) {
      text.append(query.text(), done, marker.start());
      // Spark 4 writes a literal over the marker, which would turn LIMIT:n into one word.
      if (!text.isEmpty() && "( ,\n".indexOf(text.charAt(text.length() - 1)) < 0) {
        text.append(' ');
      }
      String name = marker.name();
      text.append(name.matches("\\w+") ? ":" + name : ":`" + name + "`");
      done = marker.end();
    }
    return text.append(query.text(), done, query.text().length()).toString();
  }
}
