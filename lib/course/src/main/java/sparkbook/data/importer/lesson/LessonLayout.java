package sparkbook.data.importer.lesson;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import sparkbook.data.importer.FileGroup;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.formats.TextLayout;

/** The form in which a lesson's cell reads a data set with plain Spark. */
public interface LessonLayout {
  /** The columns that are checked for the lesson. */
  default StructType columns(Definition definition) {
    return definition.schema();
  }

  /** Whether the cell would read just the checked rows from these files, which lost no record. */
  boolean holds(Importer checked, String path);

  /** Whether the input is one text file as Spark's readers assume it, with this header or none. */
  static boolean isOnePlainFile(Importer checked, List<String> header, List<String> columns) {
    FileGroup group = checked.groups().get(0);
    return checked.groups().size() == 1
        && group.files().size() == 1
        && group.shape().layout() instanceof TextLayout text
        && text.isPlain(header, columns);
  }

  /** Writes checked rows into a new folder, and returns what the account must add. */
  List<String> write(Dataset<Row> rows, String folder);
}
