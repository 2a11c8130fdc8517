package sparkbook.data;

import java.io.IOException;
import java.io.PrintStream;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.session.Storage;

/** Copies the data that a notebook would use here to a root that serves as {@code DATA}. */
final class Upload {
  private Upload() {}

  static void all(SparkSession spark, String root, PrintStream out) {
    Configuration hadoop = spark.sessionState().newHadoopConf();
    if (!Locations.withoutSecrets(root).equals(root)) {
      throw new SparkbookException("TO cannot hold a key: put it into spark-defaults.conf.");
    }
    for (Catalog set : Catalog.values()) {
      var folder = new Path(Storage.path(root), set.id());
      try {
        FileSystem files = Storage.fileSystem(folder, hadoop);
        if (files.exists(folder)) {
          out.println(folder + " exists, and is left as it is.");
        } else {
          Source source = set.locate(spark);
          copy(source, files, folder);
          out.println(folder + ": " + source.description());
        }
      } catch (IOException e) {
        throw new SparkbookException("Cannot write " + folder + ": " + Words.cause(e) + ".", e);
      }
    }
    out.println("Use DATA=" + root);
  }

  /** Under another name first, so that a copy cut short never passes for the data set. */
  private static void copy(Source source, FileSystem files, Path folder) throws IOException {
    var draft = new Path(folder.getParent(), "_unfinished-" + UUID.randomUUID());
    try {
      // On Azure this also makes a container that does not exist yet.
      files.mkdirs(draft);
      Path base = commonFolder(source);
      for (DataFile file : source.allFiles()) {
        String relative = file.path().toUri().getPath().substring(base.toUri().getPath().length());
        var target = new Path(draft, new Path(null, null, relative.replaceFirst("^/", "")));
        FileSystem from = file.path().getFileSystem(file.hadoop());
        FileUtil.copy(from, file.path(), files, target, false, file.hadoop());
      }
      if (!files.rename(draft, folder)) {
        throw new IOException("the copy could not be moved into place");
      }
    } finally {
      files.delete(draft, true);
    }
  }

  /** Subfolders are kept, since files in two of them may share a name. */
  private static Path commonFolder(Source source) {
    Path base = source.allFiles().get(0).path().getParent();
    for (DataFile file : source.allFiles()) {
      while (!base.isRoot() && !file.path().toString().startsWith(base + "/")) {
        base = base.getParent();
      }
    }
    return base;
  }
}
