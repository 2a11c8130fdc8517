package sparkbook;

/** A fault that the user can mend. Its message names the cause, and a cell shows nothing else. */
public final class SparkbookException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SparkbookException(String message) {
    super(message);
  }

  public SparkbookException(String message, Throwable cause) {
    super(message, cause);
  }
}
