package sparkbook.plot.columns;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import sparkbook.Columns;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Text;

/** A few aggregated rows on the driver, in the Dataset's order: key columns, then numbers. */
public record ChartData(List<String> keyColumns, List<String> valueColumns, List<Row> rows) {

  /** A numeric column as doubles, null where there is no finite value to draw. */
  public static Column number(Dataset<?> data, String name) {
    if (!(Columns.type(data, name) instanceof NumericType)) {
      throw Columns.wrongType(data, name, "numbers");
    }
    Column value = Columns.named(data, name).cast("double");
    return when(abs(value).leq(Double.MAX_VALUE), value);
  }

  /** A column as categories: numbers as they are, all else as Spark spells it. */
  public static Column key(Dataset<?> data, String name) {
    Column column = Columns.named(data, name);
    return Columns.type(data, name) instanceof NumericType ? column : column.cast("string");
  }

  /** A category for a legend, where text speaks for itself and a number needs its column. */
  public static String seriesName(Dataset<?> data, String column, String category) {
    return Columns.type(data, column).typeName().equals("string")
        ? category
        : column + " = " + category;
  }

  public static SparkbookException tooMany(String column, int limit) {
    return new SparkbookException(
        "Column \"%s\" has more than %s different values, the most that this chart can show; keep fewer."
            .formatted(column, limit));
  }

  public static SparkbookException nothingToDraw(List<String> columns) {
    return new SparkbookException(
        "There is nothing to draw: no row has a value in \""
            + String.join("\" and \"", columns)
            + "\".");
  }

  public static ChartData collect(
      Dataset<?> data, List<String> keys, List<String> values, int limit) {
    if (values.isEmpty()) {
      throw new SparkbookException("Name a column of values to draw by \"" + keys.get(0) + "\".");
    }
    List<Column> columns = new ArrayList<>();
    keys.forEach(name -> columns.add(key(data, name)));
    values.forEach(name -> columns.add(number(data, name)));
    List<Row> rows = data.select(columns.toArray(Column[]::new)).limit(limit + 1).collectAsList();
    String cure = "; aggregate first, with groupBy(\"" + String.join("\", \"", keys) + "\")";
    if (rows.size() > limit) {
      throw new SparkbookException(
          "This chart takes at most " + Text.count(limit, "row") + cure + ", or keep fewer.");
    }
    Set<List<String>> seen = new HashSet<>();
    for (Row row : rows) {
      List<String> key = new ArrayList<>();
      for (int i = 0; i < keys.size(); i++) {
        key.add(Text.category(row.get(i)));
      }
      if (!seen.add(key)) {
        throw new SparkbookException(
            "More than one row has \"" + String.join("\" with \"", key) + "\"" + cure + ".");
      }
    }
    ChartData table = new ChartData(keys, values, rows);
    if (table.missing() == (long) rows.size() * values.size()) {
      throw nothingToDraw(values);
    }
    return table;
  }

  List<String> names(int keyColumn) {
    return rows.stream().map(row -> Text.category(row.get(keyColumn))).toList();
  }

  /** One of the value columns, with NaN where it has no value. */
  public double[] values(int valueColumn) {
    int index = keyColumns.size() + valueColumn;
    return rows.stream()
        .mapToDouble(r -> r.isNullAt(index) ? Double.NaN : r.getDouble(index))
        .toArray();
  }

  /** Says where a series is lowest and highest, for alt text. */
  static String extremes(String series, List<String> names, double[] values) {
    int low = -1;
    int high = -1;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        low = low < 0 || values[i] < values[low] ? i : low;
        high = high < 0 || values[i] > values[high] ? i : high;
      }
    }
    return low < 0
        ? series + " has no values"
        : "%s is highest at %s (%s) and lowest at %s (%s)"
            .formatted(
                series,
                names.get(high),
                Text.number(values[high]),
                names.get(low),
                Text.number(values[low]));
  }

  long missing() {
    long missing = 0;
    for (int i = 0; i < valueColumns.size(); i++) {
      missing += DoubleStream.of(values(i)).filter(Double::isNaN).count();
    }
    return missing;
  }
}
