package sparkbook.data.importer.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.lang3.function.FailableSupplier;

/** How a file's bytes become records. */
public interface Format extends Serializable {
  /** Of a table. Spark needs minutes and gigabytes to plan for many more. */
  int MOST_COLUMNS = 1_000;

  String TOO_WIDE = "has more than 1,000 columns, which is the limit for a table";

  /**
   * Every record, empty ones too; but none of Parquet, which Spark reads. The stream must be
   * closed, and may throw {@link Unreadable}.
   */
  default Stream<Entry> records(DataFile file) throws IOException {
    return Stream.empty();
  }

  /** What the account calls it. */
  String words();

  /** The columns, if the format names them itself and so has no header or footer; or else null. */
  default List<String> names() {
    return null;
  }

  /** The records up to the first null. */
  static Stream<Entry> stream(Closeable source, FailableSupplier<Entry, IOException> next) {
    return Stream.iterate(Failable.get(next), Objects::nonNull, last -> Failable.get(next))
        .onClose(() -> Failable.run(source::close));
  }
}
