package sparkbook.files;

import java.io.IOException;
import java.util.Set;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * {@code file:} on the driver. It is the plain disk, but notices when Spark prepares a job on it,
 * whichever of Spark's APIs was called.
 */
final class DriverDisk extends RawLocalFileSystem {
  /** The methods of Spark and Hadoop that make a job's output folder, or clear it. */
  static final Set<String> BEFORE_A_WRITE =
      Set.of("setupJob", "setCheckpointDir", "deleteWithJob", "handleOverwrite");

  private final AccessCheck access;

  DriverDisk(AccessCheck access) {
    this.access = access;
  }

  /** Only a scheduler wants to know where a file's blocks lie. */
  @Override
  public BlockLocation[] getFileBlockLocations(FileStatus file, long start, long length)
      throws IOException {
    if (file != null && file.isFile()) {
      access.beforeReading(pathToFile(file.getPath()).toPath());
    }
    return super.getFileBlockLocations(file, start, length);
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    return mkdirs(path, null);
  }

  @Override
  public boolean mkdirs(Path path, FsPermission permission) throws IOException {
    checkIfJobOutput(path);
    return super.mkdirs(path, permission);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    checkIfJobOutput(path);
    return super.delete(path, recursive);
  }

  private void checkIfJobOutput(Path path) throws IOException {
    if (StackWalker.getInstance().walk(calls -> calls.anyMatch(DriverDisk::preparesAWrite))) {
      String folder =
          pathToFile(path).getPath().replaceFirst("/(_temporary|[.]spark-staging).*", "");
      access.beforeWriting(java.nio.file.Path.of(folder));
    }
  }

  private static boolean preparesAWrite(StackWalker.StackFrame call) {
    return BEFORE_A_WRITE.contains(call.getMethodName())
        && call.getClassName().startsWith("org.apache.");
  }
}
