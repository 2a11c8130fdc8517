package sparkbook.data.fetch;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import sparkbook.common.Draft;
import sparkbook.session.Storage;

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
    var disk = new RawLocalFileSystem();
    disk.initialize(URI.create("file:///"), new Configuration(false));
    Path folder = Files.createDirectories(target.toAbsolutePath().getParent());
    try (var draft = Draft.in(disk, Storage.path(folder.toString()))) {
      String name = target.getFileName().toString();
      content.writeTo(folder.resolve(draft.folder().getName()).resolve(name));
      draft.replace(draft.path(name), Storage.path(target.toString()));
    }
  }
}
