package sparkbook.kernel.render;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import sparkbook.common.Resources;

/** The script that sorts a table in the browser, and turns it into a chart. */
final class Switcher {
  /** In every output, so that one still works after the others are cleared. */
  private static final String SCRIPT =
      Resources.text(Switcher.class, "switcher.js")
          .lines()
          .map(String::strip)
          .filter(line -> !line.startsWith("//"))
          .collect(joining());

  /** What follows the table; nothing if there are no two rows to compare. */
  static String html(ResultTable table) {
    StructField[] fields = table.schema().fields();
    String numeric =
        IntStream.range(0, fields.length)
            .filter(column -> fields[column].dataType() instanceof NumericType)
            .mapToObj(Integer::toString)
            .collect(joining(" "));
    if (table.rows().size() < 2) {
      return "";
    }
    return "<span data-numeric=\"%s\"%s></span><script>%s</script>"
        .formatted(numeric, table.hasMore() ? " data-partial" : "", SCRIPT);
  }
}
