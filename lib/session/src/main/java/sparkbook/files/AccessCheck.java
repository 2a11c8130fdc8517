package sparkbook.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import sparkbook.SparkbookException;
import sparkbook.session.Settings;

/**
 * Stops a job before it starts if its executors cannot reach its files. A small job asks them. It
 * may miss an executor, so {@link ExecutorDisk} refuses too.
 */
final class AccessCheck {
  private static final int DEFAULT_LIMIT_MEGABYTES = 1024;
  private static final int MOST_TASKS = 64;
  private static final int COMPARED_BYTES = 1 << 16;
  private static final long PAUSE_NANOS = Duration.ofMillis(250).toNanos();

  /** The files of one read. Spark names them one by one, so a pause is what tells of its end. */
  private static final class Listing {
    final Map<Path, Long> served = new HashMap<>();
    final Set<Path> sharedFolders = new HashSet<>();
    long servedBytes;
    long lastNanos = System.nanoTime();
  }

  private final ThreadLocal<Listing> listing = ThreadLocal.withInitial(Listing::new);
  private final SparkContext context;
  private final ServedFolders folders;

  AccessCheck(SparkContext context, ServedFolders folders) {
    this.context = context;
    this.folders = folders;
  }

  void beforeReading(Path file) throws IOException {
    if (System.nanoTime() - listing.get().lastNanos > PAUSE_NANOS) {
      listing.remove();
    }
    Listing read = listing.get();
    Path folder = tableOf(file);
    try {
      if (folders.mayRead(file)) {
        long size = Files.size(file);
        read.servedBytes += read.served.put(file, size) == null ? size : 0;
        if (isTooLarge(read.servedBytes)) {
          requireOwnCopyOfListed(read, file, folder);
        }
      } else if (!read.sharedFolders.contains(folder)) {
        if (!executorsHave(file)) {
          throw new SparkbookException(Refusals.unreadable(file.toString()));
        }
        read.sharedFolders.add(folder);
      }
    } finally {
      read.lastNanos = System.nanoTime();
    }
  }

  /** Once one file of a large read has proved to be there, the others are taken to be. */
  private void requireOwnCopyOfListed(Listing read, Path file, Path folder) throws IOException {
    var listed = List.copyOf(read.served.keySet());
    read.served.clear();
    if (read.sharedFolders.add(folder)) {
      listing.remove();
      requireOwnCopy(file, listed.size() == 1 ? file.toString() : folder.toString());
      listing.set(read);
    }
    listed.forEach(folders::leaveToExecutors);
  }

  void beforeWriting(Path folder) throws IOException {
    if (folders.writableRoot(folder).isEmpty() && !executorsShare(folder)) {
      throw new SparkbookException(Refusals.unwritable(folder.toString()));
    }
  }

  static boolean isTooLarge(long bytes) {
    return bytes > (long) limit() << 20;
  }

  /** Data that is too large to serve can be read only if the executors have it too. */
  void requireOwnCopy(Path sample, String data) throws IOException {
    if (!executorsHave(sample)) {
      throw new SparkbookException(Refusals.tooLarge(data, limit()));
    }
  }

  /** Whether they have this file, be it on a shared disk or as a copy of their own. */
  boolean executorsHave(Path file) throws IOException {
    List<Long> expected = fingerprint(file);
    return everyExecutor(
        file,
        name -> Files.isReadable(Path.of(name)) && fingerprint(Path.of(name)).equals(expected));
  }

  boolean executorsShare(Path folder) throws IOException {
    if (!Files.isWritable(Token.folderNear(folder))) {
      // The write will fail by itself, and say why.
      return true;
    }
    try (Token token = Token.near(folder)) {
      return everyExecutor(token.file(), Token::exists);
    }
  }

  private boolean everyExecutor(Path path, Function<String, Boolean> holds) {
    if (Thread.currentThread().getName().equals("dag-scheduler-event-loop")) {
      // A job would wait for this very thread.
      return true;
    }
    int tasks = Math.min(context.defaultParallelism(), MOST_TASKS);
    return !JavaSparkContext.fromSparkContext(context)
        .parallelize(Collections.nCopies(tasks, path.toString()), tasks)
        .map(holds)
        .collect()
        .contains(false);
  }

  private static List<Long> fingerprint(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return List.of(Files.size(file), (long) Arrays.hashCode(in.readNBytes(COMPARED_BYTES)));
    }
  }

  /** A file's folder, above those that {@code partitionBy} makes. */
  private static Path tableOf(Path file) {
    Path folder = file.getParent();
    while (String.valueOf(folder.getFileName()).contains("=")) {
      folder = folder.getParent();
    }
    return folder;
  }

  private static int limit() {
    return Settings.wholeNumber("CLUSTER_SERVE_MB", DEFAULT_LIMIT_MEGABYTES);
  }
}
