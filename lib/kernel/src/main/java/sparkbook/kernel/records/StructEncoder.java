package sparkbook.kernel.records;

import org.apache.spark.sql.types.StructType;

/**
 * An encoder of structs that writes its own expressions. Spark's only hook for that is deprecated.
 */
@SuppressWarnings("deprecation")
interface StructEncoder<T>
    extends org.apache.spark.sql.catalyst.encoders.AgnosticExpressionPathEncoder<T> {
  @Override
  StructType dataType();

  @Override
  default StructType schema() {
    return dataType();
  }

  @Override
  default boolean isPrimitive() {
    return false;
  }

  @Override
  default boolean isStruct() {
    return true;
  }
}
