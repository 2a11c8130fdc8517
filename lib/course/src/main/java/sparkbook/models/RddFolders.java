package sparkbook.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.SparkSession;
import org.slf4j.LoggerFactory;

/**
 * The folders of the RDD API's models. Its save and load escape a path as a URI and never unescape
 * it, so they take {@code my models} for {@code my%20models}, which is another folder.
 */
final class RddFolders {
  static final List<String> PARTS = List.of("data", "metadata");

  /** Whether the class is one of MLlib's own, all of which save {@link #PARTS}. */
  static boolean isMllib(String modelClass) {
    return modelClass.startsWith("org.apache.spark.mllib.");
  }

  /** The path to give to a model class's save and load: the folder's own, if that will do. */
  static String pathFor(String modelClass, SparkSession spark, FileSystem files, Path folder) {
    boolean escapes = !modelClass.equals(PipelineModel.class.getName());
    // Pipelines too are read by textFile in Spark 3, and its glob takes a colon for a scheme's.
    boolean hasColon = folder.toUri().getPath().contains(":");
    if (!hasColon && (!escapes || escaped(folder).equals(folder))) {
      return folder.toString();
    }
    // A mount point of Hadoop's viewfs. Executors get it with the rest of the configuration.
    String target = files.makeQualified(folder).toUri().toString();
    // Hadoop caches a mount table by its name, so each folder has a table of its own.
    String table = "sparkbook-" + UUID.nameUUIDFromBytes(target.getBytes(UTF_8));
    spark
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.viewfs.mounttable." + table + ".link./model", target);
    return "viewfs://" + table + "/model";
  }

  /** Where the RDD API really goes when it is given this folder. */
  static Path escaped(Path folder) {
    return new Path(folder.toUri().toString());
  }

  /** Moves in the parts that the first release left in {@code stray}. True if none is missing. */
  static boolean recover(FileSystem files, Path version, Path stray) throws IOException {
    for (String part : PARTS) {
      var home = new Path(version, part);
      if (!files.exists(home)) {
        try {
          move(files, new Path(stray, part), home);
        } catch (IOException e) {
          // It is gone, the store is read-only, or another kernel has just moved it.
          LoggerFactory.getLogger(RddFolders.class).warn("Moving {} home failed", stray, e);
        }
        if (!files.exists(home)) {
          return false;
        }
      }
    }
    return true;
  }

  /** By way of a copy, since a kill could cut short a rename from one disk to another. */
  private static void move(FileSystem files, Path from, Path to) throws IOException {
    var copy = new Path(to.getParent(), "_" + UUID.randomUUID());
    if (FileUtil.copy(files, from, files, copy, false, files.getConf()) && files.rename(copy, to)) {
      files.delete(from, true);
      // The folders above it were made by the same mistake.
      Path above = from.getParent();
      while (files.listStatus(above).length == 0 && files.delete(above, false)) {
        above = above.getParent();
      }
    }
  }
}
