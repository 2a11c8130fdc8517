package sparkbook.data;

import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameReader;

/** How one file is laid out, as its head shows, and how Spark is to read it. */
interface Layout {
  static Layout of(DataFile file, Table table) {
    Head head = Head.of(file);
    if (head.isParquet()) {
      return new ParquetLayout(file);
    }
    return head.isJson() ? new JsonLayout(file, head, table) : new TextLayout(file, head, table);
  }

  List<String> columns();

  String words();

  /** The file's records in order, with cells as in {@link #columns}: at least the used ones. */
  JavaRDD<Entry> records(DataFrameReader reader, Set<Integer> used);

  /** How the cells that are bound write their numbers and dates. */
  default Conventions conventions(Binding binding, JavaRDD<Entry> records) {
    return Conventions.ofTypedFile();
  }
}
