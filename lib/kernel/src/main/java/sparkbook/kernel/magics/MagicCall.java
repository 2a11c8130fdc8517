package sparkbook.kernel.magics;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import sparkbook.SparkbookException;
import sparkbook.kernel.shell.CellTokens;
import sparkbook.kernel.shell.CellTokens.Token;

/**
 * A cell that starts with {@code %%name}: the rest of that line, the lines below it, and the number
 * of that line in the cell.
 */
public record MagicCall(String name, String flags, String body, int line) {
  private static final Pattern MAGIC = Pattern.compile("%%(\\w+)([^\\n]*)\\n?(?s:(.*))");

  /** Java's comments may stand above the magic. */
  public static Optional<MagicCall> parse(String cell) {
    int start = CellTokens.of(cell).stream().findFirst().map(Token::start).orElse(0);
    Matcher match = MAGIC.matcher(cell).region(start, cell.length());
    int line = 1 + StringUtils.countMatches(cell.substring(0, start), '\n');
    return match.matches()
        ? Optional.of(new MagicCall(match.group(1), match.group(2).strip(), match.group(3), line))
        : Optional.empty();
  }

  /** Whether a console may run it. As in IPython, a body goes on until a blank line. */
  public boolean isWhole() {
    return name.matches("info|trace") || body.matches("(?s).*\\S.*\\n\\h*");
  }

  public String bodyWithoutFlags() {
    if (!flags.isEmpty()) {
      throw new SparkbookException("%%" + name + " takes no flags, but got '" + flags + "'.");
    }
    return body;
  }

  /** Refuses anything after the name, which would otherwise be ignored in silence. */
  public void requireNothingMore() {
    if (!bodyWithoutFlags().isBlank()) {
      throw new SparkbookException("%%" + name + " must be alone in its cell.");
    }
  }
}
