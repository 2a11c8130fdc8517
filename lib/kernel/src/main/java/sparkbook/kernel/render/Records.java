package sparkbook.kernel.render;

import static org.apache.commons.lang3.ClassUtils.primitiveToWrapper;
import static org.apache.commons.lang3.exception.ExceptionUtils.getRootCause;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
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
import org.apache.spark.sql.types.NumericType;
import sparkbook.common.Schemas;

/** A list of records as a table to look at. Spark never gets these rows, so no type is refused. */
final class Records {
  private static final Map<Class<?>, DataType> TYPES =
      Map.of(
          Boolean.class, DataTypes.BooleanType,
          Byte.class, DataTypes.ByteType,
          Short.class, DataTypes.ShortType,
          Integer.class, DataTypes.IntegerType,
          Long.class, DataTypes.LongType,
          Float.class, DataTypes.FloatType,
          Double.class, DataTypes.DoubleType);

  /** Null unless the list holds records of one class. A component of an unlisted type is text. */
  static DisplayData display(List<?> list) {
    if (list.isEmpty()
        || !(list.get(0) instanceof Record first)
        || !list.stream().allMatch(first.getClass()::isInstance)) {
      return null;
    }
    List<RecordComponent> components = List.of(first.getClass().getRecordComponents());
    var schema = Schemas.of(components, RecordComponent::getName, Records::typeOf);
    int limit = Math.max(1, Renderers.tableRows());
    List<Row> rows = new ArrayList<>();
    for (Object record : list.subList(0, Math.min(list.size(), limit))) {
      rows.add(RowFactory.create(components.stream().map(each -> cell(each, record)).toArray()));
    }
    return new ResultTable(schema, rows, limit < list.size()).display("");
  }

  private static DataType typeOf(RecordComponent component) {
    return TYPES.getOrDefault(primitiveToWrapper(component.getType()), DataTypes.StringType);
  }

  private static Object cell(RecordComponent component, Object record) {
    Object value = read(component.getAccessor(), record);
    return value == null || typeOf(component) instanceof NumericType ? value : Values.text(value);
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
