package sparkbook.data.importer.formats;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.values.Conventions;

/** How a file is laid out, and how Spark is to read it. Files of equal layouts share one scan. */
public interface Layout extends Serializable {
  List<String> columns();

  String words();

  /** How the cells write their numbers and dates. */
  Conventions conventions();

  /** Spark's own scan of such files, for at least the used cells. */
  Dataset<Row> scan(DataFrameReader reader, String[] paths, List<Integer> used);

  /** The records in one piece of that scan, with cells as in {@link #columns}. */
  Iterator<Entry> records(Iterator<InternalRow> rows, List<Integer> used, boolean startsFile);

  /** This layout with any columns that first appear past the head of one of these files. */
  default Layout withAllColumns(DataFrameReader reader, String[] paths) {
    return this;
  }
}
