package sparkbook.files;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * The driver's answers. They are of the JDK's and Hadoop's types alone, since an executor's RPC
 * threads cannot load ours. A failure is answered with its exception.
 */
record FileServer(ServedFolders folders, RawLocalFileSystem disk) {
  /** The most bytes that one message carries. */
  static final int CHUNK = 1 << 20;

  Object answer(FileRequest request) {
    try {
      Object answer = look(request);
      return answer != null ? answer : change(request);
    } catch (FileAlreadyExistsException e) {
      // The one that Hadoop's contract names.
      return new org.apache.hadoop.fs.FileAlreadyExistsException(e.getMessage());
    } catch (IOException e) {
      return e;
    }
  }

  /** Null for a request that changes something. */
  private Object look(FileRequest request) throws IOException {
    if (request instanceof FileRequest.WritableRoot asked) {
      return folders.writableRoot(Path.of(asked.path())).map(Path::toString).orElse("");
    } else if (request instanceof FileRequest.Sees asked) {
      return Token.exists(asked.token());
    } else if (request instanceof FileRequest.Status asked) {
      return plain(disk.getFileStatus(hadoop(readable(asked.path()))));
    } else if (request instanceof FileRequest.Children asked) {
      return Arrays.stream(disk.listStatus(hadoop(readable(asked.path()))))
          .map(FileServer::plain)
          .toArray(FileStatus[]::new);
    } else if (request instanceof FileRequest.Read asked) {
      return read(readable(asked.path()), asked.offset(), asked.length());
    }
    return null;
  }

  private boolean change(FileRequest request) throws IOException {
    if (request instanceof FileRequest.Create asked) {
      Path file = writable(asked.path());
      Files.createDirectories(file.getParent());
      if (asked.overwrite()) {
        Files.write(file, new byte[0]);
      } else {
        Files.createFile(file);
      }
      return true;
    } else if (request instanceof FileRequest.Write asked) {
      write(writable(asked.path()), asked.offset(), asked.bytes());
      return true;
    } else if (request instanceof FileRequest.MakeFolder asked) {
      return Files.isDirectory(Files.createDirectories(ServedFolders.real(writable(asked.path()))));
    } else if (request instanceof FileRequest.Rename asked) {
      return rename(writable(asked.path()), writable(asked.target()));
    }
    var asked = (FileRequest.Delete) request;
    return disk.delete(hadoop(writable(asked.path())), asked.recursive());
  }

  /** Hadoop's own falls back on a copy, which follows links out of the served folders. */
  private static boolean rename(Path source, Path target) throws IOException {
    if (!Files.exists(source, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileNotFoundException(source + " does not exist");
    }
    Files.createDirectories(target.getParent());
    if (source.toFile().renameTo(target.toFile())) {
      return true;
    }
    // As in Hadoop, a folder that is there takes the source in.
    Files.move(source, Files.isDirectory(target) ? target.resolve(source.getFileName()) : target);
    return true;
  }

  private static byte[] read(Path file, long offset, int length) throws IOException {
    try (var in = new RandomAccessFile(file.toFile(), "r")) {
      var bytes =
          new byte[(int) Math.max(0, Math.min(Math.min(length, CHUNK), in.length() - offset))];
      in.seek(offset);
      in.readFully(bytes);
      return bytes;
    }
  }

  private static void write(Path file, long offset, byte[] bytes) throws IOException {
    if (!Files.exists(file)) {
      throw new FileNotFoundException(file + " was removed while a task was writing it");
    }
    try (var out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (var rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        out.write(rest, offset + rest.position());
      }
    }
  }

  private Path readable(String name) throws AccessDeniedException {
    return allowed(name, folders.mayRead(Path.of(name)));
  }

  private Path writable(String name) throws AccessDeniedException {
    return allowed(name, folders.writableRoot(Path.of(name)).isPresent());
  }

  /** Hadoop drops a {@code ..} before links are followed, and so would go to another file. */
  private static Path allowed(String name, boolean isServed) throws AccessDeniedException {
    Path path = Path.of(name);
    if (!isServed || !path.isAbsolute() || !path.equals(path.normalize())) {
      throw new AccessDeniedException(name, null, "the driver does not serve it");
    }
    return path;
  }

  private static org.apache.hadoop.fs.Path hadoop(Path path) {
    return new org.apache.hadoop.fs.Path("file", null, path.toString());
  }

  /** Without the owner and permissions, for which Hadoop would start a process. */
  private static FileStatus plain(FileStatus status) {
    return new FileStatus(
        status.getLen(),
        status.isDirectory(),
        status.getReplication(),
        status.getBlockSize(),
        status.getModificationTime(),
        status.getPath());
  }
}
