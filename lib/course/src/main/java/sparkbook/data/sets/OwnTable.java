package sparkbook.data.sets;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import sparkbook.data.fetch.AtomicFiles.Content;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.lesson.LessonLayout;

/** Any table that a user brings. The importer finds its columns, and a lesson reads Parquet. */
public record OwnTable() implements CourseData, LessonLayout {
  @Override
  public String name() {
    return "table";
  }

  @Override
  public List<Field> fields() {
    return List.of();
  }

  @Override
  public boolean isOwnTable() {
    return true;
  }

  @Override
  public LessonLayout lessonLayout() {
    return this;
  }

  @Override
  public Map<String, Content> builtIn() {
    return Map.of();
  }

  @Override
  public StructType columns() {
    return schema();
  }

  @Override
  public boolean holds(Importer checked, String path) {
    return checked.isCheckedByColumn();
  }

  @Override
  public List<String> write(Dataset<Row> rows, String folder) {
    rows.write().parquet(folder);
    return List.of();
  }
}
