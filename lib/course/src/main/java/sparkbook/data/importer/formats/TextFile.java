package sparkbook.data.importer.formats;

import static java.nio.charset.CodingErrorAction.REPLACE;
import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;
import static sparkbook.data.importer.values.Option.ENCODING;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;
import sparkbook.data.importer.values.Options;
import sparkbook.data.importer.values.Unreadable;

/** A file as text, with a line feed for every kind of line end. */
public final class TextFile extends FilterReader {
  static final int LONGEST_RECORD = 1_000_000;

  private final String encoding;
  private final long longestLine;
  private long line = 1;
  private long length;
  private char last;

  /**
   * A byte that does not decode becomes a zero, so that {@link #read} can stop at its very line.
   */
  TextFile(DataFile file, String encoding, long longestLine) throws IOException {
    super(new InputStreamReader(file.open(), decoder(encoding).replaceWith("\0")));
    this.encoding = encoding;
    this.longestLine = longestLine;
  }

  /** UTF-8, unless a byte-order mark or the setting says otherwise. */
  @SuppressWarnings("deprecation") // Spark 3's commons-io has no builder.
  public static String encoding(DataFile file, Options options) throws IOException {
    try (var in = new BOMInputStream(file.open(), UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)) {
      return in.hasBOM() ? in.getBOMCharsetName() : options.given().getOrDefault(ENCODING, "UTF-8");
    }
  }

  /** The first characters, of which the last line may be cut short. */
  public static String start(DataFile file, String encoding) throws IOException {
    try (var in = new TextFile(file, encoding, LONGEST_RECORD)) {
      var start = new char[1 << 18];
      return new String(start, 0, IOUtils.read(in, start));
    }
  }

  /** A record for each line. */
  Stream<Entry> lines(BiFunction<Integer, String, Entry> parser) {
    var in = new LineNumberReader(this);
    Function<String, Entry> parse = text -> parser.apply(in.getLineNumber(), text);
    return Format.stream(in, () -> Optional.ofNullable(in.readLine()).map(parse).orElse(null));
  }

  @Override
  public int read(char[] block, int start, int most) throws IOException {
    int count = in.read(block, start, most);
    int end = start;
    for (int i = start; i < start + count; i++) {
      char c = block[i];
      if (c == 0) {
        throw new Unreadable(
            "has a byte that is no text in %s in line %,d. If it is not damaged, name its encoding, such as %s for Excel's plain CSV",
            encoding, line, ENCODING.cure("windows-1252"));
      } else if (length > longestLine) {
        throw new Unreadable("has a line %,d past the limit of 1,000,000 characters", line);
      } else if (c != '\ufeff' && !(c == '\n' && last == '\r')) {
        // Files that were joined end to end repeat their byte-order mark.
        boolean isEnd = c == '\n' || c == '\r';
        block[end++] = isEnd ? '\n' : c;
        line += isEnd ? 1 : 0;
        length = isEnd ? 0 : length + 1;
      }
      last = c;
    }
    return count <= 0 ? count : end == start ? read(block, start, most) : end - start;
  }

  private static CharsetDecoder decoder(String encoding) {
    CharsetDecoder decoder = Charset.forName(encoding).newDecoder();
    return decoder.onMalformedInput(REPLACE).onUnmappableCharacter(REPLACE);
  }
}
