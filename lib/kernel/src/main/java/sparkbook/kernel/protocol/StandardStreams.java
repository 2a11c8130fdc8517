package sparkbook.kernel.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.util.function.BiConsumer;
import org.apache.commons.io.output.WriterOutputStream;

/**
 * {@code System.out} and {@code System.err}: the running cell, or else the kernel's terminal. They
 * stay the same objects, since Scala's {@code println} and users' variables hold on to them.
 */
final class StandardStreams {
  private final PrintStream out = route(System.out, CellOutput::writeToStdOut);
  private final PrintStream err = route(System.err, CellOutput::writeToStdErr);
  private volatile CellOutput cell;

  void attach(CellOutput output) {
    cell = output;
    System.setOut(out);
    System.setErr(err);
  }

  void detach() {
    out.flush();
    err.flush();
    cell = null;
  }

  private PrintStream route(PrintStream terminal, BiConsumer<CellOutput, String> write) {
    var text =
        new Writer() {
          @Override
          public void write(char[] characters, int start, int length) {
            String piece = new String(characters, start, length);
            CellOutput running = cell;
            if (running == null) {
              terminal.print(piece);
            } else {
              write.accept(running, piece);
            }
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    @SuppressWarnings("deprecation") // The Commons IO of Spark 3 has no builder.
    OutputStream bytes = new WriterOutputStream(text, UTF_8, 8192, true);
    return new PrintStream(bytes, false, UTF_8) {
      /** A program that closes a writer around it must not silence the cells that follow. */
      @Override
      public void close() {
        flush();
      }
    };
  }
}
