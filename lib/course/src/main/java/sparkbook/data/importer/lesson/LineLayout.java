package sparkbook.data.importer.lesson;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.values.Kind;

/**
 * One text file with a record on each line, so plain that a lesson may split the lines itself.
 *
 * @param line a pattern for every line below the header
 * @param respell turns checked rows into the cells of such lines
 */
public record LineLayout(
    Definition definition, boolean hasHeader, String line, UnaryOperator<Dataset<Row>> respell)
    implements LessonLayout {
  /** What {@code Integer.parseInt} reads as the importer does. */
  public static final String WHOLE = "-?\\d{1,9}";

  /** Likewise for {@code Double.parseDouble}. */
  public static final String NUMBER = "-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";

  public LineLayout(Definition definition, boolean hasHeader, String line) {
    this(definition, hasHeader, line, rows -> rows);
  }

  /** Lines that hold only numbers. */
  public static LineLayout ofNumbers(Definition definition) {
    String line = String.join(",", Collections.nCopies(definition.fields().size(), NUMBER));
    return new LineLayout(definition, false, line);
  }

  @Override
  public boolean holds(Importer checked, String path) {
    List<String> header = hasHeader ? definition.positions() : List.of();
    if (!LessonLayout.isOnePlainFile(checked, header, definition.positions())) {
      return false;
    }
    // The whole file, as the lesson gets it. Only the header may differ from the pattern.
    var pattern = Pattern.compile(line);
    var context = JavaSparkContext.fromSparkContext(checked.rows().sparkSession().sparkContext());
    JavaRDD<String> lines = context.textFile(path);
    List<String> odd = lines.filter(each -> !pattern.matcher(each).matches()).take(2);
    return odd.equals(hasHeader ? List.of(String.join(",", header)) : List.of())
        && (!hasHeader || lines.first().equals(odd.get(0)));
  }

  @Override
  public List<String> write(Dataset<Row> rows, String folder) {
    // One file, since textFile takes the files of a folder in no fixed order.
    var writer = respell.apply(rows).coalesce(1).write().option("header", hasHeader);
    boolean isSparse =
        definition.fields().stream().anyMatch(field -> field.kind().equals(Kind.FEATURES));
    writer.format(isSparse ? "libsvm" : "csv").save(folder);
    return List.of();
  }
}
