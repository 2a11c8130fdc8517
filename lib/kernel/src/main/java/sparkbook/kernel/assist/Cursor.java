package sparkbook.kernel.assist;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import sparkbook.kernel.shell.CellTokens;
import sparkbook.kernel.shell.CellTokens.Token;

/** A place in Java that is still being typed, and so cannot be parsed. Tokens go by their index. */
final class Cursor {
  final String code;
  final int at;
  final List<Token> tokens;

  /** The last token that starts before the cursor, or -1. */
  final int index;

  Cursor(String code, int at) {
    this.code = code;
    this.at = at;
    tokens = CellTokens.of(code);
    index = (int) tokens.stream().filter(token -> token.start() < at).count() - 1;
  }

  /** Empty beyond either end. */
  String text(int token) {
    return token < 0 || token >= tokens.size() ? "" : tokens.get(token).text();
  }

  boolean isName(int token) {
    return SourceVersion.isIdentifier(text(token)) && !SourceVersion.isKeyword(text(token));
  }

  /** The line up to the cursor. */
  String line() {
    return code.substring(code.lastIndexOf('\n', at - 1) + 1, at);
  }

  Optional<Token> magic() {
    return current().filter(Token::isMagic);
  }

  /** Where the content of the string around the cursor starts. */
  Optional<Integer> stringStart() {
    return current()
        .filter(token -> token.text().startsWith("\"") && at <= contentEnd(token))
        .map(Cursor::contentStart)
        .filter(start -> start <= at);
  }

  /** The names of the calls whose brackets are open at the cursor, the innermost first. */
  List<Integer> openCalls() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int token = 0; token <= index; token++) {
      switch (text(token)) {
        case "(" -> open.push(nameBefore(token));
        case ")" -> open.poll();
        default -> {}
      }
    }
    return open.stream().filter(this::isName).toList();
  }

  /** The name of the call that a bracket opens, which type arguments may follow. */
  int nameBefore(int bracket) {
    return (text(bracket - 1).equals(">") ? opening(bracket - 1, "<", ">") : bracket) - 1;
  }

  int opening(int closing, String open, String close) {
    int depth = 0;
    for (int token = closing; token >= 0; token--) {
      depth += text(token).equals(close) ? 1 : text(token).equals(open) ? -1 : 0;
      if (depth == 0) {
        return token;
      }
    }
    return -1;
  }

  /** The tokens between the semicolons on either side of one. */
  IntStream statement(int token) {
    int first = token;
    while (first > 0 && !text(first - 1).equals(";")) {
      first--;
    }
    return IntStream.range(first, tokens.size()).takeWhile(each -> !text(each).equals(";"));
  }

  /** Where an earlier statement of the cell last sets the variable that this token names. */
  Optional<Integer> assignment(int use) {
    return Stream.iterate(use - 1, name -> name >= 0, name -> name - 1)
        .filter(name -> text(name).equals(text(use)) && text(name + 1).equals("="))
        // Or `a = a.next()` would go round for ever.
        .filter(name -> statement(name).allMatch(token -> token < use))
        .findFirst();
  }

  /** The cell with all blanked but the strings that are joined to the one at the cursor. */
  String joinedStrings() {
    var text = new StringBuilder(" ".repeat(code.length()));
    for (int step : List.of(-2, 2)) {
      for (int each = index; each == index || text(each - step / 2).equals("+"); each += step) {
        if (text(each).startsWith("\"")) {
          int start = contentStart(tokens.get(each));
          int end = contentEnd(tokens.get(each));
          text.replace(start, end, code.substring(start, end).replaceAll("\\\\[nrt\\n]", " \n"));
        }
      }
    }
    return text.toString();
  }

  private Optional<Token> current() {
    return Optional.of(index).filter(any -> index >= 0).map(tokens::get).filter(t -> at <= t.end());
  }

  private static int contentStart(Token string) {
    return string.start() + quote(string).length();
  }

  private static int contentEnd(Token string) {
    String content = string.text().substring(quote(string).length());
    boolean isClosed = content.replaceAll("(?s)\\\\.", "  ").endsWith(quote(string));
    return string.end() - (isClosed ? quote(string).length() : 0);
  }

  private static String quote(Token string) {
    return string.text().startsWith("\"\"\"") ? "\"\"\"" : "\"";
  }
}
