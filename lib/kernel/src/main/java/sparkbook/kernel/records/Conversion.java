package sparkbook.kernel.records;

import java.util.function.UnaryOperator;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.UserDefinedType;
import sparkbook.SparkbookException;

/**
 * How one place in a record, such as {@code Order.lines[].price}, goes to Spark and back.
 *
 * <p>Spark's side is what a {@code Row} holds, with dates and times as {@code java.time} values.
 */
abstract class Conversion {
  private final String place;
  private final Class<?> declared;

  Conversion(String place, Class<?> declared) {
    this.place = place;
    this.declared = declared;
  }

  /** A table's decimals follow the values, so ask once they have all been written. */
  abstract DataType type();

  abstract Object writeNonNull(Object value);

  /** Reads values that are not null, or refuses a column of this type. */
  abstract UnaryOperator<Object> nonNullReader(DataType column, boolean caseSensitive);

  Object readNull() {
    if (declared.isPrimitive()) {
      throw refusal(
          "is a primitive %s, and a row has null there: box it, or drop or fill the nulls"
              .formatted(declared));
    }
    return null;
  }

  final Object write(Object value) {
    return value == null ? null : writeNonNull(value);
  }

  final UnaryOperator<Object> reader(DataType column, boolean caseSensitive) {
    if (column instanceof NullType) {
      return value -> readNull();
    }
    UnaryOperator<Object> nonNull = nonNullReader(column, caseSensitive);
    return value -> value == null ? readNull() : nonNull.apply(value);
  }

  final Class<?> declared() {
    return declared;
  }

  final SparkbookException refusal(String problem) {
    return new SparkbookException(place + " " + problem + ".");
  }

  final SparkbookException wrongColumn(DataType column) {
    return refusal(
        "needs %s, and its column holds %s: convert the column, or change the component's type"
            .formatted(describe(type()), describe(column)));
  }

  /** Spark has one name, "vector", for the vectors of both its libraries. */
  private static String describe(DataType type) {
    return type instanceof UserDefinedType<?> own ? own.userClass().getName() : type.simpleString();
  }
}
