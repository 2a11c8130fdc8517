package sparkbook.kernel.records;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.types.DataType;

/** An Optional, as its content or null. */
final class OptionalConversion extends Conversion {
  private final Conversion content;

  OptionalConversion(String place, Conversion content) {
    super(place, Optional.class);
    this.content = content;
    if (content instanceof OptionalConversion) {
      throw refusal("is an Optional of an Optional, and Spark has one null: use one Optional");
    }
  }

  @Override
  DataType type() {
    return content.type();
  }

  @Override
  Object writeNonNull(Object value) {
    return content.write(((Optional<?>) value).orElse(null));
  }

  @Override
  UnaryOperator<Object> nonNullReader(DataType column, boolean caseSensitive) {
    UnaryOperator<Object> reader = content.nonNullReader(column, caseSensitive);
    return value -> Optional.of(reader.apply(value));
  }

  @Override
  Object readNull() {
    return Optional.empty();
  }
}
