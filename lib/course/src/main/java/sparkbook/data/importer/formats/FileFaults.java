package sparkbook.data.importer.formats;

import com.univocity.parsers.common.TextParsingException;
import java.io.EOFException;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.ZipException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.parquet.ParquetRuntimeException;
import sparkbook.data.importer.values.Words;

/** Tells the faults of a file, which no retry mends, from those of a machine or a network. */
public final class FileFaults {
  private FileFaults() {}

  /** A sentence's predicate; {@code recordsRead} is negative if it is not known. */
  public static Optional<String> describe(Throwable error, long recordsRead) {
    var causes = ExceptionUtils.getThrowableList(error);
    String near = recordsRead < 0 ? "" : " near record " + Words.number(recordsRead + 1);
    for (Throwable cause : causes) {
      // The parser's further lines hold its settings and the user's text.
      String message = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
      if (cause instanceof ChecksumException) {
        return Optional.of("no longer matches the hidden .crc file that Hadoop keeps beside it");
      }
      if (cause instanceof EOFException
          || cause instanceof ZipException
          || cause instanceof ParquetRuntimeException
          || isFromDecoder(cause)) {
        return Optional.of("is damaged or incomplete");
      }
      if (message.startsWith("Illegal Parquet type") && message.contains("NANOS")) {
        return Optional.of("has times in nanoseconds, which this version of Spark cannot read");
      }
      if (cause instanceof TextParsingException && message.contains("exceeds the maximum")) {
        return Optional.of(tooLong(near));
      }
      if (cause instanceof TextParsingException
          && cause.getCause() instanceof ArrayIndexOutOfBoundsException) {
        return Optional.of("has a record with far too many cells" + near);
      }
      // Whatever else the parser objects to by itself is a quote out of place.
      if (cause instanceof TextParsingException && cause.getCause() == null) {
        return Optional.of("has a quote that is not closed, or not doubled," + near);
      }
    }
    return Optional.empty();
  }

  /** As {@link #describe}, but any other error is thrown again. */
  public static String describeOrRethrow(Exception error, long recordsRead) {
    return describe(error, recordsRead).orElseGet(() -> ExceptionUtils.rethrow(error));
  }

  /** Decoders throw whatever damaged bytes lead them to. A failed read starts further down. */
  private static boolean isFromDecoder(Throwable cause) {
    return cause.getCause() == null
        && Arrays.stream(cause.getStackTrace())
            .map(StackTraceElement::getClassName)
            .filter(
                name ->
                    !name.matches("java\\.(util|nio|lang)\\.[A-Z].*|jdk\\.internal\\.util\\..*"))
            .limit(1)
            .anyMatch(
                name -> name.matches("(?i).*(parquet|snappy|zstd|\\.io\\.compress|vectorized).*"));
  }

  static String tooLong(String where) {
    return "has a record of more than "
        + Words.number(Dialect.LONGEST_RECORD)
        + " characters"
        + where
        + ", so a quote is probably not closed";
  }
}
