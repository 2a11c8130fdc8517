package sparkbook.kernel.render;

import static org.apache.commons.lang3.ClassUtils.primitiveToWrapper;
import static org.apache.commons.lang3.exception.ExceptionUtils.getRootCause;

import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A list of records as a table to look at. Spark never gets these rows, so no type is refused. */
public final class Records {
  private static final Map<Class<?>, DataType> TYPES =
      Map.of(
          Boolean.class, DataTypes.BooleanType,
          Byte.class, DataTypes.ByteType,
          Short.class, DataTypes.ShortType,
          Integer.class, DataTypes.IntegerType,
          Long.class, DataTypes.LongType,
          Float.class, DataTypes.FloatType,
          Double.class, DataTypes.DoubleType,
          String.class, DataTypes.StringType);

  private Records() {}

  /** Takes one or more records of one class. A component of a type not listed above is text. */
  public static ResultTable table(List<?> records) {
    Class<?> type = records.get(0).getClass();
    var schema = new StructType();
    for (RecordComponent component : type.getRecordComponents()) {
      schema =
          schema.add(
              component.getName(),
              TYPES.getOrDefault(primitiveToWrapper(component.getType()), DataTypes.StringType));
    }
    List<Row> rows = new ArrayList<>();
    for (Object record : records) {
      List<Object> values = new ArrayList<>();
      for (RecordComponent component : type.getRecordComponents()) {
        Object value = read(component.getAccessor(), record);
        values.add(
            value == null || TYPES.containsKey(primitiveToWrapper(component.getType()))
                ? value
                : Values.text(value));
      }
      rows.add(RowFactory.create(values.toArray()));
    }
    return new ResultTable(schema, rows, false);
  }

  private static Object read(Method accessor, Object record) {
    try {
      accessor.setAccessible(true);
      return accessor.invoke(record);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      return "threw " + getRootCause(e);
    }
  }
}
