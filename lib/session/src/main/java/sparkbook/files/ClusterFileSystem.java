package sparkbook.files;

import org.apache.hadoop.fs.LocalFileSystem;

/** Hadoop's {@code file:} scheme on a cluster. It is public because Hadoop makes it by name. */
public final class ClusterFileSystem extends LocalFileSystem {
  public ClusterFileSystem() {
    super(FilesPlugin.disk());
  }
}
