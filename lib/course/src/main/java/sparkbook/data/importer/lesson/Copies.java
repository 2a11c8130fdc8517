package sparkbook.data.importer.lesson;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.common.Draft;
import sparkbook.data.importer.values.Words;
import sparkbook.files.ServedFiles;
import sparkbook.session.Secrets;
import sparkbook.session.Settings;
import sparkbook.session.Storage;

/**
 * The checked copies of one input. Each importer writes a folder of its own, which counts only once
 * its account is there. So neither a kill nor a second importer can leave half a copy, even where a
 * rename is a slow copy.
 */
final class Copies {
  /** Spark's readers pass over a name that starts with an underscore. */
  private static final String ACCOUNT = "_account.txt";

  private static final String COPY = "A checked copy of the data";
  private static final String CURE =
      "Set IMPORTS to a folder that you and the executors can write to.";

  record Copy(Path folder, String account) {}

  private final SparkSession spark;
  private final Configuration hadoop;
  private final Path root;
  private final Path folder;

  Copies(SparkSession spark, String name) {
    this.spark = spark;
    hadoop = spark.sessionState().newHadoopConf();
    root = root();
    folder = new Path(root, name);
    ServedFiles.allowWriting(spark, root);
  }

  Optional<Copy> find() {
    try {
      FileSystem files = Storage.fileSystem(root, hadoop);
      FileStatus[] copies = files.exists(folder) ? files.listStatus(folder) : new FileStatus[0];
      Arrays.sort(copies);
      for (FileStatus copy : copies) {
        if (files.exists(new Path(copy.getPath(), ACCOUNT))) {
          try (InputStream in = files.open(new Path(copy.getPath(), ACCOUNT))) {
            return Optional.of(new Copy(copy.getPath(), new String(in.readAllBytes(), UTF_8)));
          }
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw failed(COPY, root, e);
    }
  }

  /** The writer fills a folder, and returns the account. */
  Copy add(UnaryOperator<String> writer) {
    if (root.toUri().getPath().contains(":")) {
      throw failed(COPY, root, new IOException("Hadoop cannot read from a path with a colon"));
    }
    try (var draft = Draft.in(Storage.fileSystem(root, hadoop), root)) {
      removeAbandonedDrafts(draft.files());
      ServedFiles.requireWritable(spark, draft.folder(), CURE);
      String account = writer.apply(draft.path("rows").toString());
      Path accountFile = draft.write(ACCOUNT, account.getBytes(UTF_8));
      if (find().isEmpty()) {
        var copy = new Path(folder, draft.id());
        draft.files().mkdirs(folder);
        draft.publish(draft.path("rows"), copy);
        draft.publish(accountFile, new Path(copy, ACCOUNT));
      }
      return find().orElseThrow();
    } catch (IOException e) {
      throw failed(COPY, root, e);
    }
  }

  /** The folder itself, under a name that Spark's writers and its readers both take literally. */
  String asScratch() {
    try {
      if (folder.toUri().getPath().matches("(?s).*[\\[\\]{}*?\\\\:].*")) {
        throw new IOException("Spark cannot read back a path with any of [ ] { } * ? \\ : in it");
      }
      if (!Storage.fileSystem(root, hadoop).mkdirs(folder)) {
        throw new IOException("the folder cannot be made");
      }
      ServedFiles.requireWritable(spark, folder, CURE);
      return folder.toString();
    } catch (IOException e) {
      throw failed("Scratch files", folder, e);
    }
  }

  private void removeAbandonedDrafts(FileSystem files) throws IOException {
    long yesterday = Instant.now().minus(Duration.ofDays(1)).toEpochMilli();
    for (FileStatus draft :
        files.listStatus(root, path -> path.getName().startsWith(Draft.PREFIX))) {
      // Object stores give a folder no time.
      if (draft.getModificationTime() > 0 && draft.getModificationTime() < yesterday) {
        files.delete(draft.getPath(), true);
      }
    }
  }

  /** On a cluster, a place that is known or likely to be within the executors' reach. */
  private Path root() {
    Optional<Path> named = Settings.get("IMPORTS").map(Storage::path);
    var own = Storage.path(Settings.home().resolve("build/imports").toString());
    if (named.isPresent() || spark.sparkContext().isLocal()) {
      return named.orElse(own);
    }
    URI shared = FileSystem.getDefaultUri(hadoop);
    return Settings.get("MODELS")
        .map(models -> new Path(Storage.path(models), "_imports"))
        .orElse(
            "file".equals(shared.getScheme())
                ? own
                : new Path(
                    new Path(shared),
                    "/user/" + spark.sparkContext().sparkUser() + "/.sparkbook/imports"));
  }

  private static SparkbookException failed(String what, Path place, IOException cause) {
    return new SparkbookException(
        "%s cannot be kept in %s: %s. %s"
            .formatted(what, Secrets.hideParts(place.toString()), Words.cause(cause), CURE));
  }
}
