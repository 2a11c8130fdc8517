package sparkbook.session;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import sparkbook.SparkbookException;

/**
 * Sparkbook's settings. {@code DATA}, for one, is the system property {@code sparkbook.data}, which
 * a cell can set, or else the environment variable {@code SPARKBOOK_DATA}.
 */
public final class Settings {
  private Settings() {}

  /**
   * The value of a setting such as {@code "DATA"}; a blank one counts as unset.
   *
   * @param name the setting's name, in capitals
   * @return the value, if it is set
   */
  public static Optional<String> get(String name) {
    String fromEnvironment = System.getenv("SPARKBOOK_" + name);
    String value =
        System.getProperty("sparkbook." + name.toLowerCase(Locale.ROOT), fromEnvironment);
    return Optional.ofNullable(value).filter(text -> !text.isBlank());
  }

  /**
   * A setting that counts something, or {@code otherwise} if it is unset.
   *
   * @param name the setting's name, in capitals
   * @param otherwise the default
   * @return the number
   */
  public static int wholeNumber(String name, int otherwise) {
    Optional<String> text = get(name).map(String::strip);
    if (text.isPresent() && !text.get().matches("[0-9]{1,9}")) {
      throw new SparkbookException(name + "=" + text.get() + " is not a whole number.");
    }
    return text.map(Integer::parseInt).orElse(otherwise);
  }

  /** {@return the folder that holds {@code data/}, {@code models/} and {@code build/}} */
  public static Path home() {
    return absolute(get("HOME").orElse(""));
  }

  static Path absolute(String path) {
    try {
      return Path.of(path).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw new SparkbookException(
          "Java cannot name the file '%s': if it has letters beyond ASCII, set LC_ALL=C.UTF-8."
              .formatted(path),
          e);
    }
  }
}
