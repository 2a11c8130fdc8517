package sparkbook.data.importer.lesson;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import sparkbook.data.importer.Importer;

/** The form in which a lesson's cell reads a data set with plain Spark. */
public interface LessonLayout {
  /** The columns that are checked for the lesson. */
  StructType columns();

  /** Whether the cell would read just the checked rows from these files, which lost no record. */
  boolean holds(Importer checked, String path);

  /** Writes checked rows into a new folder, and returns what the account must add. */
  List<String> write(Dataset<Row> rows, String folder);
}
