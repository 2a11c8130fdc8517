package sparkbook.data;

import java.util.Locale;
import java.util.regex.Pattern;

/** Wording that the package's messages share. */
final class Words {
  private static final int LONGEST_QUOTE = 120;
  private static final Pattern NOT_IN_KEY = Pattern.compile("[^\\p{L}\\p{N}]");

  private Words() {}

  /** A value in quotes, on one line, and cut short if it is long. */
  static String quote(Object value) {
    String text = String.valueOf(value);
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cntrl}+", " ") + '"';
  }

  static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** What is left of a name when case, spacing and punctuation do not count. */
  static String key(String name) {
    return NOT_IN_KEY.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** The first line of the deepest cause, with no URI's secrets. */
  static String cause(Throwable error) {
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String message = root.getMessage() == null ? "" : root.getMessage();
    String line = message.lines().findFirst().orElse(root.getClass().getSimpleName());
    return Locations.withoutSecrets(line).replaceFirst("\\.$", "");
  }
}
