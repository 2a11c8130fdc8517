package sparkbook.files;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** A new file of the driver's, as an executor writes it. Each write is a message. */
final class ServedOutput extends OutputStream {
  private final FileClient driver;
  private final String path;
  private long position;

  ServedOutput(FileClient driver, String path) {
    this.driver = driver;
    this.path = path;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int from = offset + done;
      byte[] chunk =
          Arrays.copyOfRange(bytes, from, from + Math.min(FileServer.CHUNK, length - done));
      driver.ask(new FileRequest.Write(path, position, chunk), Boolean.class);
      position += chunk.length;
      done += chunk.length;
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }
}
