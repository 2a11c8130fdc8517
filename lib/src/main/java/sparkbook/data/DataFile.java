package sparkbook.data;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import sparkbook.SparkbookException;

/** One input file, as the driver sees it. */
record DataFile(Path path, long size, Configuration hadoop) {
  String name() {
    return path.getName();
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
