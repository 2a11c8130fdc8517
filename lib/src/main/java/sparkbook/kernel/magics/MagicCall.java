package sparkbook.kernel.magics;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparkbook.SparkbookException;

/** A cell that starts with {@code %%name}: the rest of that line, and the lines below it. */
public record MagicCall(String name, String flags, String body) {
  private static final Pattern MAGIC = Pattern.compile("\\s*%%(\\w+)([^\\n]*)\\n?(?s:(.*))");

  public static Optional<MagicCall> parse(String cell) {
    Matcher match = MAGIC.matcher(cell);
    return match.matches()
        ? Optional.of(new MagicCall(match.group(1), match.group(2).strip(), match.group(3)))
        : Optional.empty();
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
