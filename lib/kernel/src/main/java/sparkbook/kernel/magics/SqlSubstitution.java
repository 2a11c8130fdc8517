package sparkbook.kernel.magics;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.internal.VariableSubstitution;
import sparkbook.SparkbookException;

/** Spark pastes a setting in place of {@code ${x}}, and empty text if there is no such setting. */
final class SqlSubstitution {
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(?:\\w+?:)?(\\S+?)}");

  /** The text that Spark will parse. Refuses a reference that would vanish from it. */
  static String apply(String sql) {
    if (!sql.contains("${")) {
      return sql;
    }
    var spark = new VariableSubstitution();
    List<Token> tokens = SqlGrammar.tokens(sql);
    for (MatchResult reference : REFERENCE.matcher(sql).results().toList()) {
      String name = reference.group(1);
      boolean inCode =
          tokens.stream()
              .anyMatch(
                  token ->
                      token.getStartIndex() <= reference.start()
                          && reference.start() <= token.getStopIndex());
      if (inCode && isUnset(reference.group(), name, spark)) {
        throw new SparkbookException(
            ("Spark would put empty text in place of %s, as it has no setting %s. For a notebook's"
                    + " variable write :%<s without quotes, or identifier(:%<s) if it holds the"
                    + " name of a table or column.")
                .formatted(reference.group(), name));
      }
    }
    return spark.substitute(sql);
  }

  /** What is set to empty text on purpose is no fault. */
  private static boolean isUnset(String reference, String name, VariableSubstitution spark) {
    return spark.substitute(reference).isEmpty()
        && !SQLConf.get().contains(name)
        && !reference.startsWith("${env:")
        && !reference.startsWith("${system:");
  }
}
