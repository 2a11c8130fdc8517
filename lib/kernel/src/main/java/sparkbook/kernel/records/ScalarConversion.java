package sparkbook.kernel.records;

import static org.apache.commons.lang3.StringUtils.abbreviate;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;

/** A number, text, time or vector. A narrower number is widened on the way back. */
final class ScalarConversion extends Conversion {
  private static final int MOST_SHOWN = 60;

  private final Scalar scalar;

  ScalarConversion(String place, Class<?> declared, Scalar scalar) {
    super(place, declared);
    this.scalar = scalar;
  }

  @Override
  DataType type() {
    return scalar.type();
  }

  @Override
  Object writeNonNull(Object value) {
    try {
      return scalar.toSpark().apply(value);
    } catch (RuntimeException e) {
      throw refusal("cannot keep " + shown(value) + " exactly: " + scalar.limit());
    }
  }

  @Override
  UnaryOperator<Object> nonNullReader(DataType column, boolean caseSensitive) {
    // By class, so that a collation, an interval's fields or a time's precision may differ.
    if (type() instanceof StringType
        ? column instanceof StringType
        : column.getClass() == type().getClass()) {
      return this::read;
    } else if (column instanceof NumericType
        && type() instanceof NumericType
        && Cast.canUpCast(column, type())) {
      return value -> widen((Number) value);
    }
    throw wrongColumn(column);
  }

  private Object read(Object value) {
    try {
      return scalar.toJava().apply(value);
    } catch (RuntimeException e) {
      throw refusal(
          "cannot take \"%s\", which is no %s: mend or drop that row, or change the component's type"
              .formatted(shown(value), declared().getSimpleName()));
    }
  }

  private Object widen(Number value) {
    Number wide =
        switch (type().typeName()) {
          case "short" -> value.shortValue();
          case "integer" -> value.intValue();
          case "long" -> value.longValue();
          case "float" -> value.floatValue();
          case "double" -> value.doubleValue();
          default -> value.byteValue();
        };
    // Spark counts long to double as an up-cast, though it rounds a large value.
    if ((wide instanceof Float || wide instanceof Double)
        && !(value instanceof Float)
        && new BigDecimal(wide.doubleValue()).compareTo(new BigDecimal(value.toString())) != 0) {
      throw refusal(
          "would round %s as a %s: declare it as a long, or cast the column"
              .formatted(value, type().simpleString()));
    }
    return wide;
  }

  private static String shown(Object value) {
    return abbreviate(value.toString(), MOST_SHOWN);
  }
}
