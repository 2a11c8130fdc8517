package sparkbook.data.importer.lesson;

import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import sparkbook.common.Draft;
import sparkbook.files.ServedFiles;
import sparkbook.session.Storage;

/** This JVM's private folder beside the copies. It is never deleted, since cells write there. */
public final class Scratch {
  private static final String NAME = "scratch-" + UUID.randomUUID().toString().substring(0, 8);

  /** Under a name that Spark's writers and its readers both take literally. */
  public static String folder(SparkSession spark) {
    var own = new Path(Copies.root(spark), NAME);
    try {
      if (own.toUri().getPath().matches("(?s).*[\\[\\]{}*?\\\\:].*")) {
        throw new IOException("Spark cannot read back a path with any of [ ] { } * ? \\ : in it");
      }
      FileSystem files = Storage.fileSystem(own, spark);
      Draft.makePrivateFolder(files, own);
      // One level down, since a cell that overwrites its folder would make it anew, open to all.
      var folder = new Path(own, "files");
      files.mkdirs(folder);
      ServedFiles.allowWriting(spark, own);
      ServedFiles.requireWritable(spark, own, Copies.CURE);
      return folder.toString();
    } catch (IOException e) {
      throw Copies.failed("Scratch files", own.getParent(), e);
    }
  }
}
