package sparkbook.data.importer.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static sparkbook.data.importer.values.Unreadable.require;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.regex.Pattern;
import sparkbook.data.importer.values.Options;

/** Tells a file's format by how it starts. */
public final class Formats {
  static final String NO_WORKBOOK =
      "is an archive, or a spreadsheet with a password or in another format than .xlsx; unpack it, or save it as a plain .xlsx";

  private static final Map<String, String> REFUSED =
      Map.of(
          "\320\317\021\340", NO_WORKBOOK,
          "\037\213", "is compressed with gzip; unpack it, or end its name in .gz",
          "%PDF", "is a PDF document, not a data file",
          "version https://git-lfs", "is a Git LFS pointer, not the data; run \"git lfs pull\"",
          "\\s*<(!|\\?xml|[a-zA-Z]+[\\s>])", "is a web page or XML; download the raw file instead",
          "(?i)(?:\\s*+%.*+)*+\\s*+@relation\\s", "is in Weka's ARFF; save it as CSV");
  private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*(\\{|]\\s*$)|\\{\\s*[\"}])");

  /** Null for text with separators, whose {@link Dialect} only the whole file shows. */
  public static Format of(DataFile file, Options options, boolean isSparse) throws IOException {
    String raw = new String(file.start(1 << 14), ISO_8859_1);
    REFUSED.forEach((is, why) -> require(!Pattern.compile(is).matcher(raw).lookingAt(), why));
    if (raw.startsWith("PAR1") || raw.startsWith("PK\3\4")) {
      return raw.startsWith("PK") ? Workbook.of(file, options) : Parquet.of(file);
    }
    String encoding = TextFile.encoding(file, options);
    String start = TextFile.start(file, encoding).strip();
    require(!start.isEmpty(), "is empty");
    if (JSON.matcher(start).lookingAt()) {
      return new Json("JSON, " + encoding, encoding, start.startsWith("["), new LinkedHashSet<>());
    }
    return isSparse ? new Dialect(encoding, Dialect.SPARSE, Dialect.NONE, true) : null;
  }
}
