package sparkbook.data.fetch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Supplier;
import org.apache.commons.io.FileUtils;

/** Writes a file whole or not at all. */
public final class AtomicFiles {
  public interface Content {
    void writeTo(Path draft) throws IOException;

    static Content text(Supplier<String> text) {
      return draft -> Files.writeString(draft, text.get());
    }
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
