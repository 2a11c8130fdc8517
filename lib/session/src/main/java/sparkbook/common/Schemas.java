package sparkbook.common;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Schemas whose columns are all nullable. */
public final class Schemas {
  private Schemas() {}

  public static <T> StructType of(
      List<T> columns, Function<T, String> name, Function<T, DataType> type) {
    var schema = new StructType();
    for (T column : columns) {
      schema = schema.add(name.apply(column), type.apply(column));
    }
    return schema;
  }

  public static StructType texts(List<String> names) {
    return of(names, name -> name, name -> DataTypes.StringType);
  }
}
