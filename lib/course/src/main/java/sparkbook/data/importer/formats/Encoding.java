package sparkbook.data.importer.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/**
 * A text file's encoding. Spark reads any but a wide one as Latin-1, which keeps every byte, and
 * the cells are decoded afterwards. So an accent far past the head is still read rightly, and Spark
 * 4's short list of charsets does not matter.
 *
 * @param declared whether a mark or a setting says so; if not, stray bytes are Windows-1252
 */
record Encoding(String name, boolean declared) implements Serializable {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final Pattern GARBLED = Pattern.compile("[À-ÿ][^\\p{ASCII}]{4,}");

  static Encoding of(byte[] head, boolean whole, String setting) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return new Encoding("UTF-32", true);
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return new Encoding(UTF_16.name(), true);
    }
    if (start.startsWith("efbbbf")) {
      return new Encoding(UTF_8.name(), true);
    }
    // With no mark, UTF-16 shows in the zero byte beside each Latin letter.
    if (start.matches("((?!00)..00){2}") || start.matches("(00(?!00)..){2}")) {
      return new Encoding((start.startsWith("00") ? UTF_16BE : UTF_16LE).name(), true);
    }
    if (setting != null) {
      return new Encoding(setting, true);
    }
    // Windows-1252 now and then holds a valid UTF-8 sequence, and UTF-8 a stray byte.
    String text = new String(head, UTF_8);
    long invalid = text.indexOf('\ufffd') < 0 ? 0 : StringUtils.countMatches(text, '\ufffd');
    long valid = invalid == 0 ? 0 : text.chars().filter(c -> c > 127).count() - invalid;
    // A head may end in mid-character.
    return new Encoding((invalid > valid + (whole ? 0 : 1) ? WINDOWS : UTF_8).name(), false);
  }

  /** Another alphabet, taken as Windows-1252, gives whole words of accents and signs. */
  void requireLikely(String head) {
    Matcher garbled = GARBLED.matcher(declared || name.equals(UTF_8.name()) ? "" : head);
    if (garbled.find()) {
      throw new Unreadable(
          "is neither Unicode nor Windows-1252, which gives "
              + Words.quote(garbled.group())
              + "; set ENCODING to its code page");
    }
  }

  boolean isWide() {
    return name.startsWith("UTF-16") || name.startsWith("UTF-32");
  }

  String forSpark() {
    return isWide() ? name : ISO_8859_1.name();
  }

  String words() {
    return declared || name.equals(UTF_8.name()) ? name : "taken as Windows-1252 (see ENCODING)";
  }

  String decodeHead(byte[] head) {
    String text = new String(head, Charset.forName(name));
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  /** A cell as Spark read it, decoded; null if it is no text in this encoding. */
  String decode(String cell) {
    if (isWide()) {
      return cell;
    }
    byte[] bytes = cell.getBytes(ISO_8859_1);
    if (new String(bytes, US_ASCII).equals(cell)) {
      return cell;
    }
    var in = ByteBuffer.wrap(bytes);
    var text = CharBuffer.allocate(bytes.length);
    var decoder = Charset.forName(name).newDecoder();
    while (decoder.decode(in, text, true).isError()) {
      char stray = new String(new byte[] {in.get()}, WINDOWS).charAt(0);
      if (declared || stray == '\ufffd') {
        return null;
      }
      text.put(stray);
    }
    return text.flip().toString();
  }

  Entry rejection(String undecodable) {
    String reason = "the record is not text in " + name + " (set ENCODING)";
    return Entry.leftOut(Entry.Fate.DAMAGED, reason, undecodable);
  }
}
