package sparkbook.kernel.magics;

import static sparkbook.kernel.magics.SqlGrammar.is;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;

/** Finds each {@code :name} in a statement that is a parameter, and no other colon. */
final class SqlMarkers {
  /** A parameter's name, and the range of the statement from its colon to the end of its name. */
  record Marker(String name, int start, int end) {}

  static boolean sparkHasParameters() {
    return SqlGrammar.sparkIsAtLeast(3, 5);
  }

  static List<Marker> find(String sql, Predicate<String> isDeclared) {
    List<Token> tokens = SqlGrammar.tokens(sql);
    List<Marker> possible = new ArrayList<>();
    for (int i = 0; i + 1 < tokens.size(); i++) {
      if (is(tokens.get(i), ":")) {
        marker(sql, tokens.get(i), tokens.get(i + 1)).ifPresent(possible::add);
      }
    }
    if (possible.isEmpty()) {
      return possible;
    }
    Optional<ParseTree> tree = sparkHasParameters() ? SqlGrammar.parse(sql) : Optional.empty();
    Set<Integer> colons = tree.map(SqlMarkers::byTree).orElseGet(() -> byTokens(tokens));
    // After a syntax error this is a guess, and a wrong one must not hide Spark's own message.
    boolean sure = tree.isPresent() || !sparkHasParameters();
    return possible.stream()
        .filter(marker -> colons.contains(marker.start()))
        .filter(marker -> sure || isDeclared.test(marker.name()))
        .toList();
  }

  private static Optional<Marker> marker(String sql, Token colon, Token next) {
    int start = colon.getStartIndex();
    int end = next.getStopIndex() + 1;
    String word = sql.substring(next.getStartIndex(), end);
    if (word.length() > 2 && word.startsWith("`")) {
      return Optional.of(new Marker(word.substring(1, word.length() - 1), start, end));
    }
    Matcher name = SqlGrammar.MARKER.matcher(":" + word);
    return name.matches() ? Optional.of(new Marker(word, start, end)) : Optional.empty();
  }

  private static Set<Integer> byTree(ParseTree root) {
    Set<Integer> colons = new HashSet<>();
    Deque<ParseTree> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      ParseTree node = open.pop();
      String rule = node.getClass().getSimpleName();
      if (rule.startsWith("NamedParameter")) {
        colons.add(((ParserRuleContext) node).getStart().getStartIndex());
      } else if (!rule.startsWith("DeclareCursor")) { // OPEN binds a cursor's parameters.
        for (int i = 0; i < node.getChildCount(); i++) {
          open.push(node.getChild(i));
        }
      }
    }
    return colons;
  }

  /** Before Spark had parameters, a colon was legal in a struct's field and in free text alone. */
  private static Set<Integer> byTokens(List<Token> tokens) {
    Set<Integer> colons = new HashSet<>();
    if (Stream.of("SET", "RESET", "ADD", "LIST").anyMatch(word -> is(tokens.get(0), word))) {
      return colons;
    }
    int typeDepth = 0;
    for (int i = 1; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (is(token, "<") && (typeDepth > 0 || is(tokens.get(i - 1), "STRUCT"))) {
        typeDepth++;
      } else if (is(token, ">") && typeDepth > 0) {
        typeDepth--;
      } else if (is(token, ":") && typeDepth == 0) {
        colons.add(token.getStartIndex());
      }
    }
    return colons;
  }
}
