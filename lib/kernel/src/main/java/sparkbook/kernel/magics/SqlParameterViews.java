package sparkbook.kernel.magics;

import static org.apache.spark.sql.functions.lit;
import static sparkbook.kernel.magics.SqlGrammar.is;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.parser.ParseException;
import sparkbook.Columns;
import sparkbook.kernel.magics.SqlMarkers.Marker;

/**
 * Parameters before Spark had its own: each value is a one-row view, read by a subquery. Where no
 * subquery may stand, a whole number is written as digits and a name in backticks.
 */
final class SqlParameterViews {

  static Dataset<Row> run(
      SparkSession spark, String sql, List<Marker> markers, Map<String, Object> values)
      throws ParseException {
    List<Token> tokens = SqlGrammar.tokens(sql);
    List<Integer> starts = tokens.stream().map(Token::getStartIndex).toList();
    List<String> views = new ArrayList<>();
    var text = new StringBuilder();
    int done = 0;
    try {
      for (Marker marker : markers) {
        int colon = starts.indexOf(marker.start());
        Object value = values.get(marker.name());
        if (value instanceof String name && isInIdentifierClause(tokens, colon)) {
          text.append(sql, done, starts.get(colon - 2)).append(quoted(spark, name));
          done = starts.get(colon + 2) + 1;
          continue;
        }
        text.append(sql, done, marker.start());
        if (value instanceof Integer count && is(tokens.get(colon - 1), "LIMIT")) {
          text.append(' ').append(count);
        } else {
          String view = "sparkbook_parameter_" + views.size();
          views.add(view);
          spark.range(1).select(lit(value).as("value")).createOrReplaceTempView(view);
          text.append("(SELECT value FROM ").append(view).append(')');
        }
        done = marker.end();
      }
      return spark.sql(text.append(sql, done, sql.length()).toString());
    } finally {
      views.forEach(spark.catalog()::dropTempView);
    }
  }

  private static boolean isInIdentifierClause(List<Token> tokens, int colon) {
    return colon >= 2
        && colon + 2 < tokens.size()
        && tokens.get(colon - 2).getText().equalsIgnoreCase("identifier")
        && is(tokens.get(colon - 1), "(")
        && is(tokens.get(colon + 2), ")");
  }

  private static String quoted(SparkSession spark, String name) throws ParseException {
    TableIdentifier parts = spark.sessionState().sqlParser().parseTableIdentifier(name);
    String qualifier =
        parts.database().isDefined() ? Columns.quoted(parts.database().get()) + "." : "";
    return qualifier + Columns.quoted(parts.table());
  }
}
