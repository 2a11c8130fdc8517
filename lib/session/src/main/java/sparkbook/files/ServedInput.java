package sparkbook.files;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileRange;

/**
 * A file of the driver's, as an executor reads it. Each read is a message, so it needs a buffer.
 */
final class ServedInput extends FSInputStream {
  private final FileClient driver;
  private final String path;
  private final long size;
  private long position;

  ServedInput(FileClient driver, String path, long size) {
    this.driver = driver;
    this.path = path;
    this.size = size;
  }

  @Override
  public int read(long from, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    if (length == 0) {
      return 0;
    }
    if (from >= size) {
      return -1;
    }
    int wanted = (int) Math.min(length, size - from);
    byte[] bytes = driver.ask(new FileRequest.Read(path, from, wanted), byte[].class);
    if (bytes.length == 0) {
      throw new IOException(path + " was cut short while a task was reading it.");
    }
    System.arraycopy(bytes, 0, into, offset, bytes.length);
    return bytes.length;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = read(position, into, offset, length);
    position += Math.max(count, 0);
    return count;
  }

  @Override
  public int read() throws IOException {
    var one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  /**
   * Hadoop's default refuses ranges that overlap, as those of checksums do. Hadoop 3.3.4 has none.
   */
  @Override
  public void readVectored(List<? extends FileRange> ranges, IntFunction<ByteBuffer> allocate)
      throws IOException {
    for (FileRange range : ranges) {
      var bytes = new byte[range.getLength()];
      readFully(range.getOffset(), bytes);
      range.setData(
          CompletableFuture.completedFuture(allocate.apply(bytes.length).put(bytes).flip()));
    }
  }

  @Override
  public int available() {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, size - position));
  }

  @Override
  public void seek(long to) throws IOException {
    if (to < 0) {
      throw new EOFException("Cannot seek to a negative offset in " + path);
    }
    position = to;
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public boolean seekToNewSource(long to) {
    return false;
  }
}
