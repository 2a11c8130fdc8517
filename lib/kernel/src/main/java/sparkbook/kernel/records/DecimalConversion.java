package sparkbook.kernel.records;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;

/** A BigDecimal or BigInteger, which is never rounded. */
final class DecimalConversion extends Conversion {
  private static final int MOST_DIGITS = 38;
  private static final int USUAL_SCALE = 18;

  private final boolean followsValues;
  private final int fixedScale;

  private boolean hasValues;
  private long wholeDigits;
  private long neededScale;
  private long writtenScale;

  DecimalConversion(String place, Class<?> declared, boolean inTable) {
    super(place, declared);
    followsValues = inTable && declared == BigDecimal.class;
    fixedScale = declared == BigDecimal.class ? USUAL_SCALE : 0;
  }

  @Override
  DataType type() {
    if (!hasValues) {
      return DataTypes.createDecimalType(MOST_DIGITS, fixedScale);
    }
    // The zeros of 9.50 stay for as long as there is room.
    int scale = (int) Math.min(writtenScale, MOST_DIGITS - wholeDigits);
    return DataTypes.createDecimalType((int) Math.max(1, wholeDigits + scale), scale);
  }

  @Override
  Object writeNonNull(Object value) {
    BigDecimal given = value instanceof BigInteger i ? new BigDecimal(i) : (BigDecimal) value;
    BigDecimal shortest = given.stripTrailingZeros();
    long whole = given.signum() == 0 ? 0 : (long) shortest.precision() - shortest.scale();
    int scale = Math.max(0, shortest.scale());
    if (followsValues) {
      hasValues = true;
      wholeDigits = Math.max(wholeDigits, whole);
      neededScale = Math.max(neededScale, scale);
      writtenScale = Math.max(writtenScale, given.scale());
      if (wholeDigits + neededScale > MOST_DIGITS) {
        throw refusal(
            "needs %s digits before the point and %s after it, and Spark's decimals have %s in all:"
                    .formatted(wholeDigits, neededScale, MOST_DIGITS)
                + " round it with setScale, or use a double or a String");
      }
    } else if (scale > fixedScale || whole > MOST_DIGITS - fixedScale) {
      throw refusal(
          "cannot keep %s exactly in %s: %suse a double or a String"
              .formatted(
                  given,
                  type().simpleString(),
                  scale > fixedScale ? "round it with setScale, or " : ""));
    }
    return shortest.setScale(scale);
  }

  @Override
  UnaryOperator<Object> nonNullReader(DataType column, boolean caseSensitive) {
    if (!(column instanceof DecimalType || column instanceof IntegralType)) {
      throw wrongColumn(column);
    }
    return value -> {
      BigDecimal number =
          value instanceof BigDecimal d ? d : BigDecimal.valueOf(((Number) value).longValue());
      return declared() == BigDecimal.class ? number : whole(number);
    };
  }

  private BigInteger whole(BigDecimal number) {
    if (number.stripTrailingZeros().scale() > 0) {
      throw refusal("cannot take " + number + ", which is not whole: declare it as a BigDecimal");
    }
    return number.toBigInteger();
  }
}
