package sparkbook.data.importer.lesson;

import static java.util.Collections.nCopies;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.columns.Definition;

/**
 * One text file with a record on each line, so plain that a lesson may split the lines itself.
 *
 * @param line a pattern for every line below the header
 * @param respell turns checked rows into the cells of such lines
 */
public record LineLayout(
    Definition set, boolean hasHeader, String line, UnaryOperator<Dataset<Row>> respell)
    implements LessonLayout {
  /** What {@code Integer.parseInt} reads as the importer does. */
  public static final String WHOLE = "-?\\d{1,9}";

  /** Likewise for {@code Double.parseDouble}. */
  public static final String NUMBER = "-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";

  public LineLayout(Definition set, boolean hasHeader, String line) {
    this(set, hasHeader, line, rows -> rows);
  }

  /** Lines that hold only numbers. */
  public static LineLayout ofNumbers(Definition set) {
    return new LineLayout(set, false, String.join(",", nCopies(set.fields().size(), NUMBER)));
  }

  /** Of the whole file, as the lesson gets it, only the header may differ from the pattern. */
  @Override
  public boolean holds(Importer checked, String path) {
    var pattern = Pattern.compile(line);
    var lines = JavaSparkContext.fromSparkContext(checked.session.sparkContext()).textFile(path);
    JavaRDD<String> odd = lines.filter(each -> !pattern.matcher(each).matches());
    List<String> header = hasHeader ? List.of(String.join(",", set.positions())) : List.of();
    return checked.isOnePlainFile(hasHeader) && odd.take(2).equals(header);
  }

  /** As one file, since textFile takes the files of a folder in no fixed order. */
  @Override
  public String write(Dataset<Row> rows, String folder) {
    var writer = respell.apply(rows).coalesce(1).write().option("header", hasHeader);
    writer.format(set.isSparse() ? "libsvm" : "csv").save(folder);
    return "";
  }
}
