package sparkbook.data.importer.formats;

import java.io.IOException;
import java.io.InputStream;
import sparkbook.data.importer.values.Unreadable;

/** What Spark must know before it cuts a file at its line ends: it holds each line in memory. */
final class LineCheck {
  /** A character takes up to four bytes. Shorter lines that are too long do no harm. */
  private static final int MOST_BYTES = 4 * Dialect.LONGEST_RECORD;

  /** Refuses a line that is far too long, and says if one was seen that leaves a quote open. */
  static boolean findsOpenQuote(DataFile file, Head head) throws IOException {
    // Of a large file that can be cut, only the line across each cut is read.
    boolean atCuts = file.size() > TextLayout.SPLIT_BYTES && !head.isCompressed();
    byte[] block = new byte[1 << 16];
    long length = 0;
    long position = 0;
    boolean open = false;
    boolean found = false;
    try (InputStream in = file.open()) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        int lastEnd = -1;
        for (int i = 0; i < count; i++) {
          byte b = block[i];
          if (b == '"') {
            open = !open;
          } else if (b == '\n' || b == '\r') {
            found |= open;
            lastEnd = i;
          }
        }
        length = lastEnd < 0 ? length + count : count - lastEnd;
        position += count;
        if (length > MOST_BYTES) {
          throw new Unreadable(FileFaults.tooLong(""));
        }
        if (atCuts && lastEnd >= 0) {
          position += in.skip(Math.min(TextLayout.SPLIT_BYTES, file.size() - position));
        }
      }
    }
    return found || open;
  }
}
