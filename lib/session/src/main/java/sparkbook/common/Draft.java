package sparkbook.common;

import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * A folder in which something is written, and from which it is renamed into place once it is whole.
 * Only its owner can enter it, and closing it deletes what is left. Spark's readers pass over its
 * name, so a kill does no harm.
 */
public record Draft(FileSystem files, Path folder) implements AutoCloseable {
  private static final String PREFIX = "_unfinished-";

  public static Draft in(FileSystem files, Path parent) throws IOException {
    var folder = new Path(parent, PREFIX + UUID.randomUUID().toString().substring(0, 8));
    makePrivateFolder(files, folder);
    return new Draft(files, folder);
  }

  /** On Azure this also makes a container that does not exist yet. */
  public static void makePrivateFolder(FileSystem files, Path folder) throws IOException {
    // Apart, or HDFS would close the folders above it too.
    files.mkdirs(folder.getParent());
    if (!files.mkdirs(folder, new FsPermission("700"))) {
      throw new IOException("the folder " + folder.getParent() + " cannot be written to");
    }
  }

  /** Eight characters that no other draft has. */
  public String id() {
    return folder.getName().substring(PREFIX.length());
  }

  public Path path(String name) {
    return new Path(folder, new Path(null, null, name));
  }

  public Path write(String name, byte[] bytes) throws IOException {
    try (var out = files.create(path(name))) {
      out.write(bytes);
      out.hsync();
    }
    return path(name);
  }

  /** For a target that is not there yet. */
  public void publish(Path written, Path target) throws IOException {
    rename(files, written, target);
  }

  /** For a file. Whatever fails, the earlier one or the new one is left whole. */
  public void replace(Path written, Path target) throws IOException {
    if (files instanceof ChecksumFileSystem summed) {
      // Hadoop would leave a .crc file beside it, and refuse to read it once it is edited.
      summed.getRawFileSystem().delete(summed.getChecksumFile(target), false);
      rename(summed.getRawFileSystem(), written, target);
    } else if (files.getUri().getScheme().equals("file") || !files.exists(target)) {
      publish(written, target);
    } else if (files.getUri().getScheme().equals("hdfs")) {
      FileUtil.rename(files, written, target, Options.Rename.OVERWRITE);
    } else {
      replaceInTwoSteps(written, target);
    }
  }

  private void replaceInTwoSteps(Path written, Path target) throws IOException {
    Path aside = target.suffix(".earlier-" + id());
    try {
      publish(target, aside);
      publish(written, target);
    } catch (IOException | RuntimeException e) {
      if (!putBack(aside, target)) {
        throw new IOException(e.getMessage() + ". The earlier file is kept as " + aside, e);
      }
      throw e;
    }
    files.delete(aside, false);
  }

  private boolean putBack(Path aside, Path target) {
    try {
      return !files.exists(aside) || (!files.exists(target) && files.rename(aside, target));
    } catch (IOException | RuntimeException stillFailing) {
      return false;
    }
  }

  private static void rename(FileSystem files, Path from, Path to) throws IOException {
    if (!files.rename(from, to)) {
      throw new IOException("it could not be moved to " + to);
    }
  }

  @Override
  public void close() throws IOException {
    files.delete(folder, true);
  }
}
