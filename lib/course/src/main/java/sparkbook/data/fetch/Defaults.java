package sparkbook.data.fetch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import sparkbook.SparkbookException;
import sparkbook.common.Draft;
import sparkbook.data.importer.values.Words;
import sparkbook.session.Settings;
import sparkbook.session.Storage;

/** The built-in data, made on demand under {@code build/data}. */
public final class Defaults {
  /** Raise this with any change to what is made, so that older files are not used. */
  private static final String EDITION = "1";

  /** What a built-in file holds. */
  public interface Content {
    void writeTo(Path draft) throws IOException;

    static Content text(Supplier<String> text) {
      return draft -> Files.writeString(draft, text.get());
    }
  }

  private Defaults() {}

  static Path root() {
    return Settings.home().resolve("build").resolve("data");
  }

  /** Processes may race here without harm: each writes the same bytes, a whole file at a time. */
  public static Path folder(String set, Map<String, Content> contents) {
    Path folder = root().resolve(EDITION).resolve(set);
    try {
      for (var file : contents.entrySet()) {
        if (!Files.exists(folder.resolve(file.getKey()))) {
          write(Files.createDirectories(folder), file.getKey(), file.getValue());
        }
      }
      return folder;
    } catch (IOException e) {
      throw new SparkbookException(
          "The built-in %s data cannot be written to \"%s\" (%s: %s)."
              .formatted(set, folder, e.getClass().getSimpleName(), Words.cause(e)),
          e);
    }
  }

  private static void write(Path folder, String name, Content content) throws IOException {
    var disk = Storage.plainDisk(new Configuration(false));
    try (var draft = Draft.in(disk, Storage.path(folder.toString()))) {
      content.writeTo(folder.resolve(draft.folder().getName()).resolve(name));
      draft.replace(draft.path(name), Storage.path(folder.resolve(name).toString()));
    }
  }
}
