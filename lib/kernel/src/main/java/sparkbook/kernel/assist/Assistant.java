package sparkbook.kernel.assist;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparkbook.kernel.assist.StringCompletion.Content;
import sparkbook.kernel.magics.MagicCall;
import sparkbook.kernel.shell.CellTokens;

/** Finds what kind of text the cursor is in, and asks whoever knows that kind. */
public record Assistant(Scope scope) {
  /** Below or after these, a cell starts anew. */
  private static final Pattern WRAPPER = Pattern.compile("%%(time|local)\\b.*\\n|%time\\s");

  private static final Pattern MAGIC_START = Pattern.compile("\\s*(%%?)");

  public Completion complete(String code, int at) {
    var cursor = new Cursor(unwrapped(code, at), at);
    if (cursor.magic().isPresent() || MAGIC_START.matcher(cursor.line()).matches()) {
      int start =
          cursor.magic().map(magic -> magic.start()).orElse(at - cursor.line().strip().length());
      if (cursor.index <= 0 || MagicCall.parse(cursor.code).isEmpty()) {
        return MagicCompletion.of(code.substring(start, at), scope).movedBy(start);
      }
    }
    Optional<String> sql = sql(cursor);
    if (sql.isPresent()) {
      return new SqlCompletion(sql.get(), at, new SqlNames(scope))
          .complete(List.of(), scope.variables());
    }
    // Java's `!list.` goes on as Java.
    if (MagicCall.parse(cursor.code).isPresent() || cursor.line().matches("\\s*![\\w-]+\\s.*")) {
      return PathCompletion.of(
          code, at - cursor.line().replaceFirst(".*[\\s\"'=<>]", "").length(), at);
    }
    return cursor
        .stringStart()
        .map(start -> new StringCompletion(cursor, scope).complete(start))
        .orElseGet(() -> JavaCompletion.at(cursor, scope));
  }

  public Optional<DisplayData> inspect(String code, int at) {
    var cursor = new Cursor(unwrapped(code, at), at);
    Optional<String> sql = sql(cursor);
    if (sql.isPresent()) {
      return SqlHelp.at(sql.get(), at, new SqlNames(scope)).map(Help::display);
    }
    return cursor
        .stringStart()
        .map(any -> new StringCompletion(cursor, scope).content())
        .filter(List.of(Content.STATEMENT, Content.EXPRESSION, Content.TABLE)::contains)
        .flatMap(any -> SqlHelp.at(cursor.joinedStrings(), at, new SqlNames(scope)))
        .or(() -> new JavaHelp(cursor, scope).find())
        .map(Help::display);
  }

  /** What to do about a compiler's messages on a cell, a line for each thing. */
  public List<String> advise(String messages, String cell) {
    return Advice.on(messages, cell, scope);
  }

  /** The part of that advice which offers imports, as one line. */
  public String importsFor(String missing, String code) {
    return String.join(" ", Advice.imports(missing, code));
  }

  /** The cell with its first line blanked, if the cursor is in the query of a %%sql. */
  private static Optional<String> sql(Cursor cursor) {
    return MagicCall.parse(cursor.code)
        .filter(
            magic ->
                magic.name().equals("sql")
                    && cursor.magic().filter(any -> cursor.index == 0).isEmpty())
        .map(magic -> " ".repeat(cursor.code.length() - magic.body().length()) + magic.body());
  }

  /** The cell with spaces in place of each %time and its like before the cursor. */
  private static String unwrapped(String code, int at) {
    var text = new StringBuilder(code);
    for (var token : CellTokens.of(code)) {
      Matcher wrapper = WRAPPER.matcher(code).region(token.start(), Math.max(at, token.start()));
      if (token.isMagic() && wrapper.lookingAt()) {
        text.replace(wrapper.start(), wrapper.end(), wrapper.group().replaceAll("\\S", " "));
      }
    }
    return text.toString();
  }
}
