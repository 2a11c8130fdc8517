package sparkbook.data.importer;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.Serializable;
import java.util.HashMap;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;

/** What one stored column holds: its nulls, its extremes and, for a column of codes, each code. */
final class ColumnProfile implements Serializable {
  private static final long serialVersionUID = 1L;
  static final int MOST_CODES = 200;

  /** How often each code occurs. It stops growing past {@link #MOST_CODES}. */
  final HashMap<Object, long[]> codes = new HashMap<>();

  long nulls;

  /** A count of time loses its last digits here. */
  double least = Double.POSITIVE_INFINITY;

  double greatest = Double.NEGATIVE_INFINITY;

  /** One of the values that are no whole numbers, or 0. */
  double fraction;

  boolean hasNan;

  void add(ColumnVector column, int rows, boolean isCode) {
    DataType type = column.dataType();
    boolean isText = type.equals(StringType);
    boolean isDouble = type.equals(DoubleType);
    boolean isInt = type.equals(IntegerType);
    boolean hasNull = column.hasNull();
    // Nearly every code is a small number, which needs no map.
    long[] small = new long[isCode ? 128 : 0];
    for (int row = 0; row < rows; row++) {
      if (hasNull && column.isNullAt(row)) {
        nulls++;
      } else if (isText) {
        count(column.getUTF8String(row).toString(), 1);
      } else {
        double value =
            isDouble
                ? column.getDouble(row)
                : isInt ? column.getInt(row) : (double) column.getLong(row);
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
        if (value != (double) (long) value) {
          fraction = value;
          hasNan |= Double.isNaN(value);
        } else if (value >= 0 && value < small.length) {
          small[(int) value]++;
        } else if (isCode) {
          count(value, 1);
        }
      }
    }
    IntStream.range(0, small.length)
        .filter(code -> small[code] > 0)
        .forEach(code -> count((double) code, small[code]));
  }

  void add(ColumnProfile other) {
    nulls += other.nulls;
    hasNan |= other.hasNan;
    least = Math.min(least, other.least);
    greatest = Math.max(greatest, other.greatest);
    fraction = fraction == 0 ? other.fraction : fraction;
    other.codes.forEach((code, times) -> count(code, times[0]));
  }

  private void count(Object code, long times) {
    if (codes.size() <= MOST_CODES) {
      codes.computeIfAbsent(code, key -> new long[1])[0] += times;
    }
  }
}
