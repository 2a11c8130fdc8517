package sparkbook.kernel.magics;

import static sparkbook.kernel.magics.SqlGrammar.is;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Cuts a cell's SQL into statements. */
final class SqlScript {
  /** A statement without its semicolon, where its text starts, and where its first word does. */
  record Statement(String text, int start, int firstWord) {}

  /** Pieces that hold only comments are left out. */
  static List<Statement> split(String sql) {
    List<Token> tokens = SqlGrammar.tokens(sql);
    List<Statement> statements = new ArrayList<>();
    int start = 0;
    int first = 0;
    while (first < tokens.size()) {
      int last = end(sql, tokens, first);
      int stop = last < tokens.size() ? tokens.get(last).getStartIndex() : sql.length();
      if (last > first) {
        int firstWord = tokens.get(first).getStartIndex();
        statements.add(new Statement(sql.substring(start, stop), start, firstWord));
      }
      start = stop + 1;
      while (start < sql.length() && Character.isWhitespace(sql.charAt(start))) {
        start++;
      }
      first = last + 1;
    }
    if (start < sql.length() && SqlGrammar.endsInOpenComment(sql.substring(start))) {
      // It may have swallowed statements, so Spark gets to refuse it.
      statements.add(new Statement(sql.substring(start), start, sql.indexOf("/*", start)));
    }
    return statements;
  }

  /** The place among the tokens of the semicolon that ends a statement, or their number. */
  private static int end(String sql, List<Token> tokens, int first) {
    boolean block = opensBlock(tokens, first);
    int start = tokens.get(first).getStartIndex();
    for (int i = first; i < tokens.size(); i++) {
      if (!is(tokens.get(i), ";")) {
        continue;
      }
      // BEGIN and END can be names too, so only the parser knows where a block ends. One that it
      // never accepts takes the rest of the cell, and so no part of a faulty block runs alone.
      if (!block
          || (followsEnd(tokens, i)
              && SqlGrammar.parse(sql.substring(start, tokens.get(i).getStartIndex()))
                  .isPresent())) {
        return i;
      }
    }
    return tokens.size();
  }

  private static boolean opensBlock(List<Token> tokens, int first) {
    boolean labelled = first + 2 < tokens.size() && is(tokens.get(first + 1), ":");
    // By its text, since BEGIN is no keyword before Spark 4.
    return tokens.get(first).getText().equalsIgnoreCase("BEGIN")
        || (labelled && tokens.get(first + 2).getText().equalsIgnoreCase("BEGIN"));
  }

  /** A label may stand between END and its semicolon. */
  private static boolean followsEnd(List<Token> tokens, int semicolon) {
    return tokens.subList(Math.max(0, semicolon - 2), semicolon).stream()
        .anyMatch(token -> is(token, "END"));
  }
}
