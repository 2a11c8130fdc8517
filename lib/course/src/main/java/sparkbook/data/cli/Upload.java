package sparkbook.data.cli;

import java.io.IOException;
import java.io.PrintStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.common.Draft;
import sparkbook.common.Secrets;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.values.Words;
import sparkbook.data.sets.CourseData;
import sparkbook.data.sets.FoundData;
import sparkbook.session.Privacy;
import sparkbook.session.Storage;

/** {@code make upload}: copies the data sets to a root that serves as {@code DATA}. */
final class Upload {
  static void all(SparkSession spark, String root, PrintStream out) {
    if (!Secrets.hideParts(root).equals(root)) {
      throw new SparkbookException("TO cannot hold a key: put it into spark-defaults.conf.");
    }
    for (CourseData set : CourseData.all()) {
      var folder = new Path(Storage.path(root), set.name());
      try {
        FileSystem files = Storage.fileSystem(folder, spark);
        if (files.exists(folder)) {
          out.println(folder + " exists, and is left as it is.");
        } else {
          FoundData data = FoundData.locate(spark, set);
          copy(data, files, folder);
          out.println(folder + ": " + data.description());
        }
      } catch (IOException e) {
        throw new SparkbookException("Cannot write " + folder + ": " + Words.cause(e) + ".", e);
      }
    }
    out.println("Use DATA=" + root);
  }

  /** Under another name first, so that a copy cut short never passes for the data set. */
  private static void copy(FoundData data, FileSystem files, Path folder) throws IOException {
    var source = data.allFiles();
    // Subfolders are kept, since files in two of them may share a name, or take a column from it.
    Path base = DataFile.commonFolder(source);
    try (var draft = Draft.in(files, folder.getParent())) {
      for (DataFile file : source) {
        var target = draft.path("set/" + file.below(base));
        FileUtil.copy(file.system(), file.path(), files, target, false, file.hadoop().value());
      }
      if (data.isMorePrivateThan(folder)) {
        Privacy.restrict(files, draft.path("set"));
      }
      draft.publish(draft.path("set"), folder);
    }
  }
}
