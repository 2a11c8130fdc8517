package sparkbook.kernel.magics;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparkbook.SparkbookException;
import sparkbook.kernel.shell.CellText;

/** A cell that starts with {@code %%name}: the rest of that line, and the lines below it. */
public record MagicCall(String name, String flags, String body) {
  private static final Pattern MAGIC = Pattern.compile("%%(\\w+)([^\\n]*)\\n?(?s:(.*))");

  /** Java's comments may stand above the magic. */
  public static Optional<MagicCall> parse(String cell) {
    return new CellText(cell)
        .tokens().stream()
            .findFirst()
            .map(first -> MAGIC.matcher(cell.substring(first.start())))
            .filter(Matcher::matches)
            .map(match -> new MagicCall(match.group(1), match.group(2).strip(), match.group(3)));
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
