package sparkbook.plot.columns;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import sparkbook.plot.canvas.Text;

/** A seeded sample of rows, which is the same for any partitioning. */
public record Sample(List<Row> rows) {
  // Equal rows are numbered first, or they would all be in the sample or all be out of it.
  private static final String ORDER =
      "xxhash64(1234, %1$s, row_number() OVER (PARTITION BY %1$s ORDER BY %2$s))";

  /** The columns must have plain names. */
  public static Sample of(Dataset<Row> all, int size) {
    String[] columns = all.columns();
    return new Sample(
        all.withColumn(
                "draw", functions.expr(ORDER.formatted(String.join(", ", columns), columns[0])))
            .orderBy("draw", columns)
            .limit(size)
            .collectAsList());
  }

  public double[] column(int index) {
    return rows.stream().mapToDouble(row -> row.getDouble(index)).toArray();
  }

  /** The rows of one category. */
  public Sample where(int index, String category) {
    return new Sample(
        rows.stream().filter(row -> Text.category(row.get(index)).equals(category)).toList());
  }

  /** The note that says that this is only a part of so many rows, or nothing. */
  public String note(long all) {
    return all > rows.size()
        ? "Seeded sample of " + Text.number(rows.size()) + " of " + Text.count(all, "row")
        : "";
  }
}
