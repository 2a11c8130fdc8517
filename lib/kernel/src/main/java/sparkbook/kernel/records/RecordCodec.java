package sparkbook.kernel.records;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.encoders.Codec;
import org.apache.spark.sql.catalyst.expressions.GenericRow;

/** Turns records into rows and back inside Spark 4's plans. Only the record's class travels. */
final class RecordCodec<T> implements Codec<T, Row> {
  private static final long serialVersionUID = 1L;

  private final Class<T> type;
  private final boolean hasTimeType;
  private final transient RecordConversion conversion;
  private final transient UnaryOperator<Object> reader;

  RecordCodec(Class<T> type, boolean hasTimeType) {
    this.type = type;
    this.hasTimeType = hasTimeType;
    conversion = Conversions.of(type, hasTimeType, List.of());
    reader = conversion.reader(conversion.type(), true);
  }

  Encoder<T> encoder() {
    return new CodecEncoder<>(this, conversion.type());
  }

  Class<T> type() {
    return type;
  }

  @Override
  public Row encode(T record) {
    return new LazyRow(conversion, record);
  }

  @Override
  public T decode(Row row) {
    return type.cast(reader.apply(row));
  }

  /** Equal codecs make equal plans, which is how Spark finds a cached Dataset. */
  @Override
  public boolean equals(Object other) {
    return other instanceof RecordCodec<?> codec
        && codec.type == type
        && codec.hasTimeType == hasTimeType;
  }

  @Override
  public int hashCode() {
    return type.getName().hashCode();
  }

  @Override
  public String toString() {
    return type.getSimpleName();
  }

  private Object readResolve() {
    return new RecordCodec<>(type, hasTimeType);
  }

  /** Spark encodes a record anew for each column, so only the column it asks for is converted. */
  @SuppressWarnings("serial")
  private static final class LazyRow extends GenericRow {
    private final RecordConversion conversion;
    private final Object record;

    LazyRow(RecordConversion conversion, Object record) {
      this.conversion = conversion;
      this.record = record;
    }

    @Override
    public int length() {
      return conversion.size();
    }

    @Override
    public Object get(int index) {
      return conversion.writeComponent(record, index);
    }
  }
}
