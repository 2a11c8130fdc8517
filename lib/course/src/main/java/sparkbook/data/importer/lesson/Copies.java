package sparkbook.data.importer.lesson;

import static java.time.ZoneOffset.UTC;
import static org.apache.hadoop.fs.FileUtil.stat2Paths;
import static sparkbook.data.importer.values.Unreadable.require;
import static sparkbook.session.Storage.path;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.common.Draft;
import sparkbook.common.Secrets;
import sparkbook.data.importer.Account;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.Input;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.lesson.LessonFiles.Request;
import sparkbook.data.importer.values.Words;
import sparkbook.files.ServedFiles;
import sparkbook.session.Privacy;
import sparkbook.session.Settings;
import sparkbook.session.Storage;

/**
 * The checked copies of one input. Each importer writes a folder of its own, which counts only once
 * its account is there. So neither a kill nor a second importer can leave half a copy, even where a
 * rename is a slow copy.
 */
final class Copies {
  static final String CURE = "Set IMPORTS to a folder that you and the executors can write to.";

  /** Spark's readers pass over a name that starts with an underscore. */
  private static final String ACCOUNT = "_account.json";

  /** Raise this with any change to what the importer keeps or writes. */
  private static final int EDITION = 5;

  /** What the files and the settings were before they were read. */
  final String key;

  private final SparkSession spark;
  private final Input input;
  private final Request asked;
  private final Path root;
  private final Path folder;
  private final boolean isPrivate;

  Copies(SparkSession spark, Input input, Request asked) {
    this.spark = spark;
    this.input = input;
    this.asked = asked;
    key = key();
    root = root(spark);
    List<Path> paths = input.files().stream().map(DataFile::path).toList();
    isPrivate = Privacy.isNeeded(paths, root, input.files().get(0).hadoop().value());
    // Users who share IMPORTS cannot share a private copy.
    String user = isPrivate ? "-%08x".formatted(spark.sparkContext().sparkUser().hashCode()) : "";
    folder = new Path(root, input.set().name() + "-" + key + user);
    ServedFiles.allowWriting(spark, root);
  }

  /** Null if there is none. */
  LessonFiles find() {
    try {
      FileSystem files = Storage.fileSystem(root, spark);
      FileStatus[] all = files.exists(folder) ? files.listStatus(folder) : new FileStatus[0];
      for (Path copy : new TreeSet<>(List.of(stat2Paths(all)))) {
        if (files.exists(new Path(copy, ACCOUNT))) {
          // Named apart from the root, so that an executor that may not enter it asks the driver.
          ServedFiles.allowWriting(spark, copy);
          InputStream json = files.open(new Path(copy, ACCOUNT));
          Account account = new ObjectMapper().readValue(json, Account.class);
          return new LessonFiles(key, DataFile.literal(copy.toString()), account, true);
        }
      }
      return null;
    } catch (IOException e) {
      throw failed("A checked copy of the data", root, e);
    }
  }

  LessonFiles add(Importer checked) {
    String colon = "cannot be copied to a path with a colon, which Hadoop cannot read; set IMPORTS";
    require(!root.toUri().getPath().contains(":"), colon);
    try (var draft = Draft.in(Storage.fileSystem(root, spark), root)) {
      ServedFiles.allowWriting(spark, draft.folder());
      ServedFiles.requireWritable(spark, draft.folder(), CURE);
      String notes = asked.layout().write(checked.rows(), draft.path("rows").toString());
      checked.requireFit(asked.options());
      require(key().equals(key), "changed while it was read; try again");
      joinParquet(draft.files(), draft.path("rows"), spark.sessionState().newHadoopConf());
      draft.write(ACCOUNT, new ObjectMapper().writeValueAsBytes(checked.account(notes)));
      if (isPrivate) {
        Privacy.restrict(draft.files(), draft.folder());
      }
      if (find() == null) {
        draft.files().mkdirs(folder);
        draft.publish(draft.path("rows"), new Path(folder, draft.id()));
        draft.publish(draft.path(ACCOUNT), new Path(folder, draft.id() + "/" + ACCOUNT));
      }
      return find();
    } catch (IOException e) {
      throw failed("A checked copy of the data", root, e);
    }
  }

  /**
   * Spark reads the largest of several files first, so only one file keeps the rows' order. Where
   * that is not asked for, there is a file for each 4 MB of input, so that cores can share them.
   */
  @SuppressWarnings("deprecation") // The short calls that both Parquets have.
  private void joinParquet(FileSystem files, Path rows, Configuration hadoop) throws IOException {
    Path[] parts = stat2Paths(files.listStatus(rows, it -> it.getName().endsWith(".parquet")));
    long bytes = asked.isJoined() ? 0 : input.files().stream().mapToLong(DataFile::size).sum();
    int each = 1 + Math.max(0, parts.length - 1) / (1 + (int) (bytes >> 22));
    for (List<Path> some : Iterables.partition(new TreeSet<>(List.of(parts)), each)) {
      var joined = new Path(rows, some.get(0).getName().replace("part-", "rows-"));
      var about = ParquetFileReader.readFooter(hadoop, some.get(0)).getFileMetaData();
      var whole = new ParquetFileWriter(hadoop, about.getSchema(), joined);
      whole.start();
      for (Path part : some) {
        whole.appendFile(hadoop, part);
        files.delete(part, false);
      }
      whole.end(about.getKeyValueMetaData());
    }
  }

  /** The clock decides which instant a time of day is, and the year what a short year means. */
  private String key() {
    var facts = new ArrayList<>(List.of(EDITION, input.skipped(), asked.options(), asked.view()));
    facts.addAll(List.of(asked.columns().json(), asked.layout().getClass(), Year.now(UTC)));
    boolean hasTimes = input.set().isOwnTable() || asked.columns().json().contains("timestamp");
    facts.add(hasTimes ? spark.conf().get("spark.sql.session.timeZone") : "");
    input.files().forEach(file -> facts.add(file.inWords(file::stamp)));
    return DigestUtils.sha256Hex(facts.toString()).substring(0, 16);
  }

  /** On a cluster, a place that is known or likely to be within the executors' reach. */
  static Path root(SparkSession spark) {
    URI shared = FileSystem.getDefaultUri(spark.sessionState().newHadoopConf());
    String user = "/user/" + spark.sparkContext().sparkUser() + "/.sparkbook/imports";
    String own = Settings.home().resolve("build/imports").toString();
    Path home = "file".equals(shared.getScheme()) ? path(own) : new Path(new Path(shared), user);
    Path onCluster = Settings.get("MODELS").map(it -> new Path(path(it), "_imports")).orElse(home);
    Path unset = spark.sparkContext().isLocal() ? path(own) : onCluster;
    return Settings.get("IMPORTS").map(Storage::path).orElse(unset);
  }

  static SparkbookException failed(String what, Path place, IOException e) {
    String fault = what + " cannot be kept in " + Secrets.hideParts(place.toString());
    return new SparkbookException(fault + ": " + Words.cause(e) + ". " + CURE);
  }
}
