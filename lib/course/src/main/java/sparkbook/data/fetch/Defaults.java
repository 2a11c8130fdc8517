package sparkbook.data.fetch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import sparkbook.SparkbookException;
import sparkbook.data.fetch.AtomicFiles.Content;
import sparkbook.data.importer.values.Words;
import sparkbook.session.Settings;

/** The built-in data, made on demand under {@code build/data}. */
public final class Defaults {
  /** Raise this with any change to what is made, so that older files are not used. */
  private static final String EDITION = "1";

  private Defaults() {}

  static Path root() {
    return Settings.home().resolve("build").resolve("data");
  }

  /** Processes may race here without harm: each writes the same bytes, a whole file at a time. */
  public static Path folder(String set, Map<String, Content> contents) {
    Path folder = root().resolve(EDITION).resolve(set);
    try {
      for (var file : contents.entrySet()) {
        Path target = folder.resolve(file.getKey());
        if (!Files.exists(target)) {
          AtomicFiles.write(target, file.getValue());
        }
      }
    } catch (IOException e) {
      throw new SparkbookException(
          "The built-in "
              + set
              + " data cannot be written to \""
              + folder
              + "\" ("
              + e.getClass().getSimpleName()
              + ": "
              + Words.cause(e)
              + ").",
          e);
    }
    return folder;
  }
}
