package sparkbook.data.sets;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.columns.PlainDefinition;
import sparkbook.data.importer.lesson.LessonLayout;

/** Any table that a user brings. The importer finds its columns, and a lesson reads Parquet. */
public record OwnTable() implements LessonLayout {
  public static CourseData set() {
    return new CourseData(new PlainDefinition("table", null, List.of()), new OwnTable(), Map.of());
  }

  @Override
  public boolean holds(Importer checked, String path) {
    return checked.isPlainParquet(path);
  }

  @Override
  public String write(Dataset<Row> rows, String folder) {
    // A large dictionary is slow to search, and saves little.
    rows.write().option("parquet.dictionary.page.size", 1 << 15).parquet(folder);
    return "";
  }
}
