package sparkbook.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.commons.io.FileUtils;

/** Writes a file whole or not at all. */
final class AtomicFiles {
  interface Content {
    void writeTo(Path draft) throws IOException;
  }

  private AtomicFiles() {}

  static void write(Path target, Content content) throws IOException {
    // Hidden, so that no reader sees what a killed process leaves; a folder, for Hadoop's .crc.
    Path drafts = Files.createTempDirectory(Files.createDirectories(target.getParent()), ".draft");
    try {
      Path draft = drafts.resolve(target.getFileName());
      content.writeTo(draft);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      FileUtils.deleteQuietly(drafts.toFile());
    }
  }
}
