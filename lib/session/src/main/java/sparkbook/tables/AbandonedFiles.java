package sparkbook.tables;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import sparkbook.common.Notices;

/**
 * Clears a new table's folder of what Sparkbook provably left there: a killed kernel's unfinished
 * write, or a table of the first release, which saved no definitions. All else stays.
 */
final class AbandonedFiles {
  /** In a folder that came from the first release's warehouse. Spark's readers skip such a name. */
  private static final String MARK = ".sparkbook-undefined";

  static void mark(Path folder) throws IOException {
    if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      Files.write(folder.resolve(MARK), new byte[0]);
    }
  }

  /** For a folder that no definition claims. */
  static void clear(Path folder, Path warehouse) throws IOException {
    Path drafts = folder.resolve(TableCommitter.DRAFTS);
    if (Files.exists(folder.resolve(MARK))) {
      Path target = Warehouses.asidePlace(warehouse, folder);
      Files.move(folder, target);
      Notices.give(
          "%s held a table of an earlier Sparkbook. It is now in %s, where spark.read() can load it."
              .formatted(folder, target));
    } else if (entries(folder).equals(List.of(drafts)) && areAllAbandoned(entries(drafts))) {
      FileUtils.deleteDirectory(drafts.toFile());
    }
  }

  private static boolean areAllAbandoned(List<Path> writes) throws IOException {
    for (Path write : writes) {
      if (!WriterLock.isAbandoned(write.resolve(TableCommitter.WITNESS))) {
        return false;
      }
    }
    return !writes.isEmpty();
  }

  private static List<Path> entries(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }
}
