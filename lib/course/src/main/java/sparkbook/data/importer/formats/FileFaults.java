package sparkbook.data.importer.formats;

import static org.apache.commons.lang3.exception.ExceptionUtils.rethrow;

import java.io.EOFException;
import java.io.IOException;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.function.FailableSupplier;
import sparkbook.SparkbookException;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/** Tells the faults of a file, which no retry mends, from those of a machine or a network. */
public final class FileFaults {
  /** Runs a step, and says in a sentence what is wrong with its file. Other errors pass. */
  public static <T> T inWords(String subject, FailableSupplier<T, Exception> step) {
    try {
      return step.get();
    } catch (Exception e) {
      Throwable root = ExceptionUtils.getRootCause(e);
      boolean isOurs = root instanceof Unreadable || root instanceof IOException || isDamage(root);
      String kind = isDamage(root) ? "is damaged or incomplete: " : "cannot be read: ";
      String fault = root instanceof Unreadable ? root.getMessage() : kind + Words.cause(root);
      boolean passes = e instanceof SparkbookException || !isOurs;
      return rethrow(passes ? e : new SparkbookException(subject + " " + fault + "."));
    }
  }

  /** Decoders throw whatever damaged bytes lead them to. A failed read starts further down. */
  private static boolean isDamage(Throwable root) {
    String decoder = "(?i).*(\\.parquet\\.|snappy|zstd|compress|vectorized|excel|xml|\\.zip\\.).*";
    var callers = Stream.of(root.getStackTrace()).map(StackTraceElement::getClassName);
    var own = callers.filter(name -> !name.matches("java\\.(util|nio|lang)\\.[A-Z].*|jdk\\..*"));
    return root instanceof EOFException || own.limit(1).anyMatch(name -> name.matches(decoder));
  }
}
