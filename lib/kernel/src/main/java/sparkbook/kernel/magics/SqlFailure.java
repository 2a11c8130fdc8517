package sparkbook.kernel.magics;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.AnalysisException;
import sparkbook.SparkbookException;
import sparkbook.kernel.magics.SqlScript.Statement;
import sparkbook.kernel.render.Errors;

/** Adds to a statement's error where it is in the cell. Spark counts from the statement's start. */
final class SqlFailure {
  private static final Pattern RUNTIME_CONTEXT = Pattern.compile("== SQL ?\\(line (\\d{1,9}),");

  static SparkbookException of(
      Exception failure, MagicCall call, List<Statement> statements, int index) {
    Statement statement = statements.get(index);
    int within = lineWithin(failure);
    int line =
        within > 0
            ? lineOf(call, statement.start()) + within - 1
            : lineOf(call, statement.firstWord());
    String place =
        statements.size() == 1
            ? "At line %s of the cell.".formatted(line)
            : "At line %s of the cell, in statement %s of %s.%s"
                .formatted(
                    line, index + 1, statements.size(), index > 0 ? " Those before it ran." : "");
    String cause = String.join("\n", Errors.lines(failure));
    return new SparkbookException(cause + "\n" + place, failure);
  }

  /** The body starts on the line below {@code %%sql}. */
  private static int lineOf(MagicCall call, int offset) {
    return call.line() + 1 + StringUtils.countMatches(call.body().substring(0, offset), '\n');
  }

  /** The line that Spark gives, or 0 if it gives none or means a line of a view's own text. */
  private static int lineWithin(Exception failure) {
    if (failure instanceof AnalysisException sql && sql.line().isDefined()) {
      boolean inView = SqlGrammar.sparkIsAtLeast(4, 0) && sql.origin().objectType().isDefined();
      return inView ? 0 : (Integer) sql.line().get();
    }
    Matcher context = RUNTIME_CONTEXT.matcher(Errors.summary(failure));
    return context.find() ? Integer.parseInt(context.group(1)) : 0;
  }
}
