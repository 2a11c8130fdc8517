package sparkbook.kernel.records;

import static scala.jdk.javaapi.CollectionConverters.asScala;

import java.lang.reflect.Modifier;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.encoders.Codec;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.objects.Invoke;
import org.apache.spark.sql.types.AbstractDataType;
import org.apache.spark.sql.types.ObjectType;
import org.apache.spark.sql.types.StructType;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/** A record's encoder: Spark 4's TransformingEncoder, but also for a class that is not public. */
record CodecEncoder<T>(RecordCodec<T> codec, StructType dataType) implements StructEncoder<T> {

  @Override
  public ClassTag<T> clsTag() {
    return ClassTag$.MODULE$.apply(objectType().cls());
  }

  @Override
  public Expression toCatalyst(Expression input) {
    return new RowsByName(dataType).toCatalyst(call("encode", input, new ObjectType(Row.class)));
  }

  @Override
  public Expression fromCatalyst(Expression path) {
    return call("decode", new RowsByName(dataType).fromCatalyst(path), objectType());
  }

  private Expression call(String method, Expression argument, ObjectType result) {
    return new Invoke(
        new Literal(codec, new ObjectType(Codec.class)),
        method,
        result,
        asScala(List.of(argument)).toList(),
        asScala(List.<AbstractDataType>of()).toList(),
        /* propagateNull= */ true,
        /* returnNullable= */ true,
        /* isDeterministic= */ true);
  }

  private ObjectType objectType() {
    Class<T> type = codec.type();
    return Modifier.isPublic(type.getModifiers()) ? new ObjectType(type) : new Hidden(type);
  }

  /**
   * To generated code, which cannot name the class, this is any Record. To the optimizer, which
   * hands objects from one step to the next if their types are equal, it is that class alone.
   */
  private static final class Hidden extends ObjectType {
    private static final long serialVersionUID = 1L;

    private final Class<?> type;

    Hidden(Class<?> type) {
      super(Record.class);
      this.type = type;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Hidden hidden && hidden.type == type;
    }

    @Override
    public int hashCode() {
      return type.getName().hashCode();
    }
  }
}
