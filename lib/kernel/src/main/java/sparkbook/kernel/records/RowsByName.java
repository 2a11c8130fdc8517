package sparkbook.kernel.records;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.DeserializerBuildHelper;
import org.apache.spark.sql.catalyst.SerializerBuildHelper;
import org.apache.spark.sql.catalyst.analysis.GetColumnByOrdinal;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders.EncoderField;
import org.apache.spark.sql.catalyst.encoders.RowEncoder;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.objects.CreateExternalRow;
import org.apache.spark.sql.catalyst.expressions.objects.NewInstance;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import sparkbook.common.ScalaCollections;

/**
 * Spark 4's encoder of rows, but reading fields by name and with up-casts, as for a case class.
 *
 * <p>Spark's own reads rows by position, and would swap two columns in silence. Its encoder of case
 * classes calls their constructor from generated code, which cannot reach a record that is not
 * public. This takes one half of each.
 */
record RowsByName(StructType dataType) implements StructEncoder<Row> {

  @Override
  public ClassTag<Row> clsTag() {
    return ClassTag$.MODULE$.apply(Row.class);
  }

  @Override
  public Expression toCatalyst(Expression input) {
    Expression writer =
        SerializerBuildHelper.createSerializer(new AgnosticEncoders.RowEncoder(fields()));
    return replace(writer, BoundReference.class, input);
  }

  @Override
  public Expression fromCatalyst(Expression path) {
    var asCaseClass = new AgnosticEncoders.ProductEncoder<>(clsTag(), fields(), Option.empty());
    var reader = (If) DeserializerBuildHelper.createDeserializer(asCaseClass);
    var row = new CreateExternalRow(((NewInstance) reader.falseValue()).arguments(), dataType);
    return replace(
        new If(reader.predicate(), reader.trueValue(), row), GetColumnByOrdinal.class, path);
  }

  private Seq<EncoderField> fields() {
    return ScalaCollections.toScala(
        Arrays.stream(dataType.fields()).map(RowsByName::field).toList());
  }

  private static EncoderField field(StructField field) {
    AgnosticEncoder<?> encoder = encoder(field.dataType());
    return new EncoderField(
        field.name(), encoder, true, Metadata.empty(), Option.empty(), Option.empty());
  }

  private static AgnosticEncoder<?> encoder(DataType type) {
    if (type instanceof StructType struct) {
      return new RowsByName(struct);
    } else if (type instanceof ArrayType array) {
      return new AgnosticEncoders.IterableEncoder<>(
          ClassTag$.MODULE$.apply(List.class), encoder(array.elementType()), true, false);
    } else if (type instanceof MapType map) {
      return new AgnosticEncoders.MapEncoder<>(
          ClassTag$.MODULE$.apply(Map.class),
          encoder(map.keyType()),
          encoder(map.valueType()),
          true);
    } else if (type instanceof DateType) {
      return AgnosticEncoders.STRICT_LOCAL_DATE_ENCODER();
    } else if (type instanceof TimestampType) {
      return AgnosticEncoders.STRICT_INSTANT_ENCODER();
    }
    var row = (AgnosticEncoders.RowEncoder) RowEncoder.encoderFor(new StructType().add("_", type));
    return row.fields().head().enc();
  }

  /** Puts our input where Spark's expression has its own. */
  private static Expression replace(Expression tree, Class<?> placeholder, Expression input) {
    return placeholder.isInstance(tree)
        ? input
        : tree.mapChildren(child -> replace(child, placeholder, input));
  }
}
