package sparkbook.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.common.ListSettings;

/**
 * Lets a cluster's executors reach the course's local files. In local mode, and for a path on other
 * storage, these methods do nothing.
 */
public final class ServedFiles {
  private static final String PLUGINS = "spark.plugins";
  private static final String SHARED_WITH_HIVE = "spark.sql.hive.metastore.sharedPrefixes";

  private ServedFiles() {}

  /** Adds the plugin to a session's settings. Its executors need our JAR. */
  public static void enable(SparkConf conf) {
    ListSettings.append(conf, PLUGINS, FilesPlugin.class.getName());
    // Hive's own class loader must find our file system. The default names the JDBC drivers.
    conf.setIfMissing(
        SHARED_WITH_HIVE, "com.mysql.jdbc,org.postgresql,com.microsoft.sqlserver,oracle.jdbc");
    ListSettings.append(conf, SHARED_WITH_HIVE, FilesPlugin.class.getPackageName());
  }

  /** Serves, in every session, whichever local locations these give at the time. */
  public static void alwaysServe(Supplier<List<String>> readable, Supplier<List<String>> writable) {
    ServedFolders.ALWAYS.add(new ServedFolders.StandingLocations(readable, writable));
  }

  /** Serves the files of a data set, or stops if they are too large and not shared. */
  public static void serveData(SparkSession spark, String shown, List<FileStatus> files)
      throws IOException {
    SparkContext context = spark.sparkContext();
    if (!mayBeOutOfReach(context, files.get(0).getPath())) {
      return;
    }
    Optional<FilesPlugin.Driver> driver = FilesPlugin.of(context);
    List<java.nio.file.Path> paths = files.stream().map(file -> local(file.getPath())).toList();
    if (driver.isEmpty()) {
      require(
          unserved(context).executorsHave(paths.get(0)),
          paths.get(0),
          "Copy the data to the cluster's storage with 'make upload TO=...', and set DATA.");
    } else if (AccessCheck.isTooLarge(files.stream().mapToLong(FileStatus::getLen).sum())) {
      driver.get().access.requireOwnCopy(paths.get(0), shown);
      paths.forEach(driver.get().folders::leaveToExecutors);
    } else {
      paths.forEach(driver.get().folders::allowReading);
    }
  }

  /** Lets the executors read a folder. */
  public static void allowReading(SparkSession spark, Path folder) {
    serving(spark, folder).ifPresent(folders -> folders.allowReading(local(folder)));
  }

  /** Lets the executors read and change a folder. */
  public static void allowWriting(SparkSession spark, Path folder) {
    serving(spark, folder).ifPresent(folders -> folders.allowWriting(local(folder)));
  }

  /** As {@link #allowWriting}. In a program's session that lacks the plugin, it must be shared. */
  public static void requireWritable(SparkSession spark, Path folder, String cure)
      throws IOException {
    SparkContext context = spark.sparkContext();
    if (mayBeOutOfReach(context, folder) && FilesPlugin.of(context).isEmpty()) {
      require(unserved(context).executorsShare(local(folder)), local(folder), cure);
    }
    serving(spark, folder)
        .filter(folders -> folders.writableRoot(local(folder)).isEmpty())
        .ifPresent(folders -> folders.allowWriting(local(folder)));
  }

  /** The options of {@code spark-submit} with which a job is served the same files. */
  public static List<String> submitOptions(SparkSession spark) {
    var options = new ArrayList<String>();
    FilesPlugin.of(spark.sparkContext())
        .ifPresent(
            driver -> {
              SparkConf conf = spark.sparkContext().getConf();
              enable(conf);
              ListSettings.appendJarOf(conf, FilesPlugin.class);
              options.addAll(List.of("--jars", conf.get("spark.jars")));
              Stream.of(
                      PLUGINS + "=" + pluginsOfAJob(conf),
                      SHARED_WITH_HIVE + "=" + conf.get(SHARED_WITH_HIVE),
                      FilesPlugin.READABLE + "=" + lines(driver.folders.readableRoots()),
                      FilesPlugin.WRITABLE + "=" + lines(driver.folders.writableRoots()),
                      // Or Spark 4 would give the tasks a second copy of the plugin's classes.
                      "spark.sql.artifact.isolation.enabled=false")
                  .forEach(setting -> options.addAll(List.of("--conf", setting)));
            });
    return List.copyOf(options);
  }

  private static String pluginsOfAJob(SparkConf conf) {
    return Stream.of(conf.get(PLUGINS).split(","))
        .filter(plugin -> !plugin.startsWith("sparkbook.kernel."))
        .collect(Collectors.joining(","));
  }

  private static String lines(Stream<java.nio.file.Path> paths) {
    return paths.map(Object::toString).distinct().collect(Collectors.joining("\n"));
  }

  private static Optional<ServedFolders> serving(SparkSession spark, Path path) {
    return FilesPlugin.of(spark.sparkContext())
        .filter(driver -> mayBeOutOfReach(spark.sparkContext(), path))
        .map(driver -> driver.folders);
  }

  private static boolean mayBeOutOfReach(SparkContext context, Path path) {
    return !context.isLocal() && "file".equals(path.toUri().getScheme());
  }

  private static AccessCheck unserved(SparkContext context) {
    return new AccessCheck(context, new ServedFolders());
  }

  private static void require(boolean isInReach, java.nio.file.Path path, String cure) {
    if (!isInReach) {
      throw new SparkbookException(
          path + " is on this machine's disk, where the executors cannot see it. " + cure);
    }
  }

  private static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }
}
