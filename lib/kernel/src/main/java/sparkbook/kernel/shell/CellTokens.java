package sparkbook.kernel.shell;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell cut into Java's tokens and its magics. No Java starts with {@code %}, so {@code %name} is
 * a magic exactly where a statement or a value starts, and everywhere else it is a remainder.
 */
public final class CellTokens {
  /** A word, literal or sign of Java, or a magic up to the end of its line. */
  public record Token(String text, int start, boolean isMagic) {
    public int end() {
      return start + text.length();
    }
  }

  private static final Pattern BLANK =
      Pattern.compile("(?:[\\s\\uFEFF]++|//[^\\r\\n]*+|/\\*(?s:.*?)(?:\\*/|\\z))*+");

  /** A literal that is never closed runs to the end of its line, or a text block to the cell's. */
  private static final Pattern JAVA =
      Pattern.compile(
          String.join(
              "|",
              "\"\"\"(?:[^\"\\\\]++|\\\\(?s:.)|\"(?!\"\"))*+(?:\"\"\")?",
              "\"(?:[^\"\\\\\\r\\n]++|\\\\.)*+\"?",
              "'(?:[^'\\\\\\r\\n]++|\\\\.)*+'?",
              "\\p{javaJavaIdentifierPart}++",
              "(?s:.)"));

  private static final Pattern MAGIC = Pattern.compile("%%?\\w[^\\r\\n]*");
  private static final Set<String> BEFORE_STATEMENT = Set.of(";", "{", "else", "do");
  private static final Set<String> WITH_CONDITION = Set.of("if", "for", "while");

  private final String text;
  private final List<Token> tokens = new ArrayList<>();

  public CellTokens(String text) {
    this.text = text;
    var place = new Place();
    Matcher blank = BLANK.matcher(text);
    Matcher java = JAVA.matcher(text);
    Matcher magic = MAGIC.matcher(text);
    for (int at = skip(blank, 0); at < text.length(); ) {
      boolean isMagic =
          magic.region(at, text.length()).lookingAt()
              && (place.takesMagic() || text.startsWith("%%", at));
      int end = isMagic ? magic.end() : skip(java, at);
      var token = new Token(text.substring(at, end), at, isMagic);
      tokens.add(token);
      place.pass(isMagic ? ";" : token.text());
      at = skip(blank, end);
    }
  }

  public static List<Token> of(String text) {
    return new CellTokens(text).tokens;
  }

  /** The text of each token. */
  public static List<String> words(String text) {
    return of(text).stream().map(Token::text).toList();
  }

  public List<Token> tokens() {
    return tokens;
  }

  /** The text with some of its tokens replaced, and all that lies between them as it was. */
  public String replace(Function<Token, String> replacement) {
    var replaced = new StringBuilder();
    int done = 0;
    for (Token token : tokens) {
      replaced.append(text, done, token.start()).append(replacement.apply(token));
      done = token.end();
    }
    return replaced.append(text, done, text.length()).toString();
  }

  private int skip(Matcher matcher, int from) {
    return matcher.region(from, text.length()).lookingAt() ? matcher.end() : from;
  }

  /** Follows the brackets, to know whether a statement can start after the latest token. */
  private static final class Place {
    private enum Bracket {
      BEFORE_STATEMENT,
      VALUE,
      SWITCH_VALUE
    }

    private final Deque<Bracket> open = new ArrayDeque<>();
    private String previous = ";";
    private boolean atStatement = true;
    private boolean inSwitchValue;
    private Bracket closed;

    boolean takesMagic() {
      return atStatement || previous.equals("=");
    }

    void pass(String token) {
      Bracket closing = null;
      switch (token) {
        case "switch" -> inSwitchValue = !atStatement;
        case "(" -> {
          if (previous.equals("switch") && inSwitchValue) {
            open.push(Bracket.SWITCH_VALUE);
          } else {
            open.push(WITH_CONDITION.contains(previous) ? Bracket.BEFORE_STATEMENT : Bracket.VALUE);
          }
        }
        case "{" ->
            open.push(closed == Bracket.SWITCH_VALUE ? Bracket.VALUE : Bracket.BEFORE_STATEMENT);
        case ")", "}" -> closing = open.poll();
        default -> {}
      }
      closed = closing;
      atStatement = closing == Bracket.BEFORE_STATEMENT || BEFORE_STATEMENT.contains(token);
      previous = token;
    }
  }
}
