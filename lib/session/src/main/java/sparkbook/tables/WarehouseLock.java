package sparkbook.tables;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.time.Duration;
import org.apache.hadoop.fs.Path;
import org.slf4j.LoggerFactory;

/**
 * Has kernels take turns for the moment of one change, so that neither undoes the other's. The
 * operating system frees the lock of one that is killed, and one that hangs is passed over.
 */
final class WarehouseLock {
  interface Change<T> {
    T make() throws IOException;
  }

  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** Synchronized, since a file lock belongs to the whole JVM. */
  static synchronized <T> T during(Path warehouse, Change<T> change) throws IOException {
    if (!Warehouses.isLocal(warehouse)) {
      return change.make();
    }
    var folder = Warehouses.local(warehouse).resolve(DefinitionFiles.FOLDER);
    try (var file =
        FileChannel.open(Files.createDirectories(folder).resolve(".lock"), CREATE, WRITE)) {
      if (!await(file)) {
        LoggerFactory.getLogger(WarehouseLock.class).warn("Going on without a lock on {}", folder);
      }
      return change.make();
    }
  }

  private static boolean await(FileChannel file) throws InterruptedIOException {
    long start = System.nanoTime();
    try {
      while (file.tryLock() == null) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          return false;
        }
        Thread.sleep(10);
      }
      return true;
    } catch (IOException e) {
      // Some network file systems have no locks.
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while another kernel changed the warehouse");
    }
  }
}
