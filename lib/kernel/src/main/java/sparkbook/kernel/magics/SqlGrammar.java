package sparkbook.kernel.magics;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.UpperCaseCharStream;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.util.VersionUtils;

/**
 * SQL as the running Spark's own lexer and parser read it. Kinds of token are looked up by name,
 * since their numbers differ between Sparks and javac would copy those of one.
 */
public final class SqlGrammar {
  /** A colon and a Java identifier, which is group 1. */
  static final Pattern MARKER =
      Pattern.compile(":(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+)");

  private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$[A-Za-z]*\\$");
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{[\\p{L}\\w:.]+}");
  private static final Pattern TWO_CHARS = Pattern.compile("[\\x{10000}-\\x{10FFFF}]");

  private SqlGrammar() {}

  static boolean sparkIsAtLeast(int major, int minor) {
    String version = org.apache.spark.package$.MODULE$.SPARK_VERSION();
    int found = VersionUtils.majorVersion(version);
    return found > major || (found == major && VersionUtils.minorVersion(version) >= minor);
  }

  /** The tokens without spaces and comments. Their indexes are those of {@code sql}. */
  public static List<Token> tokens(String sql) {
    return lexer(sql).getAllTokens().stream()
        .filter(token -> token.getChannel() == Token.DEFAULT_CHANNEL)
        .map(Token.class::cast)
        .toList();
  }

  /** Whether a token is this keyword or sign, and not text that only looks like it. */
  public static boolean is(Token token, String word) {
    return ("'" + word + "'").equals(SqlBaseLexer.VOCABULARY.getLiteralName(token.getType()));
  }

  static boolean endsInOpenComment(String sql) {
    SqlBaseLexer lexer = lexer(sql);
    lexer.getAllTokens();
    return lexer.has_unclosed_bracketed_comment;
  }

  /** The tree of one statement or script; empty after a syntax error. */
  static Optional<ParseTree> parse(String sql) {
    return parse(sql, PredictionMode.SLL).or(() -> parse(sql, PredictionMode.LL));
  }

  private static Optional<ParseTree> parse(String sql, PredictionMode mode) {
    var parser = new SqlBaseParser(new CommonTokenStream(lexer(sql)));
    if (sparkIsAtLeast(3, 5)) {
      // The settings that decide what can be a name.
      parser.SQL_standard_keyword_behavior = SQLConf.get().enforceReservedKeywords();
      parser.double_quoted_identifiers = SQLConf.get().doubleQuotedIdentifiers();
    }
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(mode);
    try {
      return Optional.of(
          sparkIsAtLeast(4, 0) ? parser.compoundOrSingleStatement() : parser.singleStatement());
    } catch (ParseCancellationException e) {
      return Optional.empty();
    }
  }

  private static SqlBaseLexer lexer(String sql) {
    var lexer = new SqlBaseLexer(new UpperCaseCharStream(CharStreams.fromString(masked(sql))));
    lexer.removeErrorListeners();
    return lexer;
  }

  /**
   * Text of the same length, with plain letters for what the lexer would misread: a {@code ${x}}, a
   * parameter's name beyond ASCII, and a character that it counts as one and Java as two.
   */
  private static String masked(String sql) {
    String text = VARIABLE.matcher(sql).replaceAll(found -> "x".repeat(found.group().length()));
    var masked = new StringBuilder(TWO_CHARS.matcher(text).replaceAll("\u00a4\u00a4"));
    MARKER
        .matcher(text)
        .results()
        .filter(name -> !name.group(1).matches("\\w+"))
        .filter(name -> !DOLLAR_QUOTE.matcher(name.group(1)).find())
        .forEach(
            name -> masked.replace(name.start(1), name.end(), "x".repeat(name.group(1).length())));
    return masked.toString();
  }
}
