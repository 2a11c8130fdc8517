package sparkbook.tables;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Shows that a write is alive, by a lock that the operating system frees if its kernel dies. */
final class WriterLock {
  private static final String FILE = "lock";

  /** Trying one of these would free it, since a lock belongs to the whole JVM. */
  private static final Map<Path, FileChannel> HELD = new ConcurrentHashMap<>();

  static void take(Path witness) throws IOException {
    FileChannel file = FileChannel.open(witness.resolve(FILE), CREATE, WRITE);
    HELD.put(witness, file);
    tryLock(file);
  }

  static void release(Path witness) throws IOException {
    FileChannel file = HELD.remove(witness);
    if (file != null) {
      file.close();
    }
  }

  /** Only Sparkbook makes a witness. That of an earlier release is an empty folder. */
  static boolean isAbandoned(Path witness) throws IOException {
    if (!Files.isDirectory(witness) || HELD.containsKey(witness)) {
      return false;
    }
    if (!Files.exists(witness.resolve(FILE))) {
      return true;
    }
    try (var file = FileChannel.open(witness.resolve(FILE), WRITE)) {
      return tryLock(file);
    }
  }

  private static boolean tryLock(FileChannel file) {
    try {
      return file.tryLock() != null;
    } catch (IOException diskHasNoLocks) {
      return false;
    }
  }
}
