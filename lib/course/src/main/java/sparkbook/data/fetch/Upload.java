package sparkbook.data.fetch;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import sparkbook.SparkbookException;
import sparkbook.common.Draft;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.values.Words;
import sparkbook.session.Storage;

/** Copies a data set's files to a root that serves as {@code DATA}. */
public final class Upload {
  private Upload() {}

  /** Finds the files only if the set's folder is not there yet, and says whether it was made. */
  public static boolean copy(Supplier<List<DataFile>> source, Path folder, Configuration hadoop) {
    try {
      FileSystem files = Storage.fileSystem(folder, hadoop);
      if (files.exists(folder)) {
        return false;
      }
      copy(source.get(), files, folder, hadoop);
      return true;
    } catch (IOException e) {
      throw new SparkbookException("Cannot write " + folder + ": " + Words.cause(e) + ".", e);
    }
  }

  /** Under another name first, so that a copy cut short never passes for the data set. */
  private static void copy(
      List<DataFile> source, FileSystem files, Path folder, Configuration hadoop)
      throws IOException {
    try (var draft = Draft.in(files, folder.getParent())) {
      // Subfolders are kept, since files in two of them may share a name, or take a column from it.
      Path base = DataFile.commonFolder(source);
      while (base.getName().contains("=")) {
        base = base.getParent();
      }
      for (DataFile file : source) {
        var target = draft.path(file.below(base));
        FileUtil.copy(file.system(), file.path(), files, target, false, hadoop);
      }
      draft.publish(draft.folder(), folder);
    }
  }
}
