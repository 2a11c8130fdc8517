package sparkbook.data;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import sparkbook.SparkbookException;

/** One input file, as the driver sees it. */
record DataFile(Path path, long size, Configuration hadoop) {
  private static final String SYNTHETIC = "synthetic-";

  String name() {
    return path.getName();
  }

  /** Made-up data says so in its file's name, which stays with it when it is copied. */
  boolean isSynthetic() {
    return name().startsWith(SYNTHETIC);
  }

  /** The name that the file has in its publisher's layout. */
  String plainName() {
    return name().substring(isSynthetic() ? SYNTHETIC.length() : 0);
  }

  InputStream open() throws IOException {
    return path.getFileSystem(hadoop).open(path);
  }

  /** The path for Spark's readers, which take every path as a glob. */
  String literalPath() {
    return path.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }

  /** An error whose sentence starts with this file's name. */
  SparkbookException fault(String predicate) {
    return new SparkbookException(Words.quote(name()) + " " + predicate + ".");
  }

  SparkbookException unreadable(Exception cause) {
    return fault("cannot be read: " + Words.cause(cause));
  }
}
