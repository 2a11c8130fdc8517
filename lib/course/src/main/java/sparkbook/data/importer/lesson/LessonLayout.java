package sparkbook.data.importer.lesson;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.columns.Definition;

/** The form in which a lesson's cell reads a data set with plain Spark. */
public interface LessonLayout {
  /** The columns that are checked for the lesson. */
  default StructType columns(Definition definition) {
    return definition.schema();
  }

  /** Whether the cell would read just the checked rows from these files, if no record is lost. */
  boolean holds(Importer checked, String path);

  /** Writes checked rows into a new folder, and returns the lines that the account must add. */
  String write(Dataset<Row> rows, String folder);
}
