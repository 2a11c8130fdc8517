package sparkbook.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A short-lived empty file. If another machine sees it, the two share its folder: that a folder of
 * the same name exists on both proves nothing.
 */
record Token(Path file) implements AutoCloseable {
  private static final String PREFIX = ".sparkbook-shared-";
  private static final Pattern NAME = Pattern.compile(Pattern.quote(PREFIX) + "[0-9a-f-]{36}");

  /** In the path itself, or in the nearest folder above it that exists. */
  static Token near(Path path) throws IOException {
    return new Token(Files.createFile(folderNear(path).resolve(PREFIX + UUID.randomUUID())));
  }

  static Path folderNear(Path path) {
    Path folder = path;
    while (!Files.isDirectory(folder)) {
      folder = folder.getParent();
    }
    return folder;
  }

  /** False for any other file, so that nobody can use this to explore a disk. */
  static boolean exists(String file) {
    Path path = Path.of(file);
    return NAME.matcher(String.valueOf(path.getFileName())).matches() && Files.exists(path);
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file);
  }
}
