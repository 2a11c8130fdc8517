package sparkbook.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.util.StatCounter;

/** What one column holds. The parts of a table are profiled apart, and merged. */
public final class Profile implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_VALUES = 1000;

  /** For a date, these are days since 1970. */
  public final StatCounter numbers = new StatCounter();

  /** The number of words in each text. */
  public final StatCounter words = new StatCounter();

  private final StatCounter magnitudes = new StatCounter();
  private final HashMap<Object, Long> counts = new HashMap<>();
  private long rows;
  private boolean isWhole = true;

  public static boolean isDate(DataType type) {
    return type.typeName().matches("date|timestamp.*");
  }

  /** A column as {@link #add} takes it: a number or a date as a double, and the rest as text. */
  public static Column value(Column column, DataType type) {
    return isDate(type)
        ? column.cast("timestamp").cast("double").divide(86_400)
        : column.cast(type instanceof NumericType ? "double" : "string");
  }

  /** Whether a {@link #value} is empty, as NaN, infinity and blank text are too. */
  public static boolean isEmpty(Object value) {
    return value instanceof Double n ? !Double.isFinite(n) : StringUtils.isBlank((String) value);
  }

  /** A profile for each column of these {@link #value}s, in one pass. */
  public static Profile[] of(Dataset<Row> values) {
    var none = Stream.generate(Profile::new).limit(values.columns().length).toArray(Profile[]::new);
    return values.javaRDD().treeAggregate(none, Profile::addRow, Profile::merge);
  }

  public static Profile[] addRow(Profile[] columns, Row row) {
    Arrays.setAll(columns, at -> columns[at].add(row.get(at)));
    return columns;
  }

  public Profile add(Object value) {
    rows++;
    if (isEmpty(value)) {
      return this;
    } else if (value instanceof Double number) {
      numbers.merge(number);
      isWhole &= number % 1 == 0;
      if (number != 0) {
        magnitudes.merge(Math.log10(Math.abs(number)));
      }
    } else {
      words.merge(1.0 + StringUtils.countMatches(value.toString().strip(), ' '));
    }
    count(value, 1);
    return this;
  }

  /** The share of the cells that are not empty. */
  public double filled() {
    return (double) (numbers.count() + words.count()) / Math.max(1, rows);
  }

  /** The different values, the commonest first. Past a thousand, the others are left out. */
  public List<String> values() {
    var byCount = Comparator.comparing((Object it) -> -counts.get(it)).thenComparing(it -> "" + it);
    return counts.keySet().stream().sorted(byCount).map(Object::toString).toList();
  }

  public boolean isWhole() {
    return isWhole && numbers.count() > 0;
  }

  public boolean isYears() {
    return isWhole() && numbers.min() >= 1500 && numbers.max() <= 2200;
  }

  /** Whether this is text whose values repeat. */
  public boolean hasCategories() {
    return counts.size() <= MOST_VALUES && counts.size() < 0.7 * words.count();
  }

  /** What a model's note keeps, and {@link Known} reads. A time has no upper limit. */
  public Metadata description(boolean isTime) {
    var facts = new MetadataBuilder().putDouble("filled", filled());
    if (hasCategories()) {
      // Good and Turing: a value is new about as often as the values that were seen just once.
      double single = Collections.frequency(counts.values(), 1L);
      facts.putStringArray("categories", values().toArray(String[]::new));
      facts.putDouble("newShare", (single + 1) / (words.count() + 1));
    } else if (numbers.count() > 0) {
      facts.putDouble("least", numbers.min()).putDouble("most", numbers.max());
      if (magnitudes.count() > 0) {
        // Small values that were seen, such as a first month, are usual however few they were.
        double width = Math.max(1, 3 * magnitudes.stdev());
        facts.putDouble(
            "small", Math.pow(10, Math.min(magnitudes.min() - 0.3, magnitudes.mean() - width)));
        facts.putDouble("large", Math.pow(10, magnitudes.mean() + width));
      }
      facts.putBoolean("isTime", isTime || isYears()).putBoolean("isWhole", isWhole);
    }
    return facts.build();
  }

  private void count(Object value, long times) {
    if (counts.size() <= MOST_VALUES) {
      counts.merge(value, times, Long::sum);
    }
  }

  private static Profile[] merge(Profile[] columns, Profile[] others) {
    for (int at = 0; at < columns.length; at++) {
      columns[at].rows += others[at].rows;
      columns[at].isWhole &= others[at].isWhole;
      columns[at].numbers.merge(others[at].numbers);
      columns[at].words.merge(others[at].words);
      columns[at].magnitudes.merge(others[at].magnitudes);
      others[at].counts.forEach(columns[at]::count);
    }
    return columns;
  }
}
