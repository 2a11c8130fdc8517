package sparkbook.kernel.records;

import static org.apache.commons.lang3.exception.ExceptionUtils.getRootCause;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import sparkbook.SparkbookException;
import sparkbook.common.Schemas;

/** A record, as a row or a struct with a field for each component. */
final class RecordConversion extends Conversion {
  private final List<Conversion> parts;
  private final List<Method> accessors;
  private final Constructor<?> constructor;

  RecordConversion(String place, Class<?> declared, List<Conversion> parts) {
    super(place, declared);
    this.parts = parts;
    accessors =
        Arrays.stream(declared.getRecordComponents()).map(RecordConversion::accessor).toList();
    var types = accessors.stream().map(Method::getReturnType).toArray(Class<?>[]::new);
    constructor = Failable.get(() -> declared.getDeclaredConstructor(types));
    constructor.setAccessible(true);
  }

  static Method accessor(RecordComponent component) {
    Method accessor = component.getAccessor();
    accessor.setAccessible(true);
    return accessor;
  }

  static Object valueOf(Method accessor, Object record) {
    try {
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new SparkbookException(
          "%s.%s() threw %s"
              .formatted(record.getClass().getSimpleName(), accessor.getName(), getRootCause(e)),
          e);
    }
  }

  int size() {
    return parts.size();
  }

  @Override
  StructType type() {
    var places = IntStream.range(0, size()).boxed().toList();
    return Schemas.of(places, i -> accessors.get(i).getName(), i -> parts.get(i).type());
  }

  Object writeComponent(Object record, int index) {
    return parts.get(index).write(valueOf(accessors.get(index), record));
  }

  @Override
  Row writeNonNull(Object record) {
    var values = new Object[size()];
    Arrays.setAll(values, i -> writeComponent(record, i));
    return RowFactory.create(values);
  }

  /** For each component, the place of the one field that has its name. */
  int[] positionsIn(StructType struct, boolean caseSensitive) {
    return IntStream.range(0, size())
        .map(i -> position(i, struct.fieldNames(), caseSensitive))
        .toArray();
  }

  private int position(int component, String[] fields, boolean caseSensitive) {
    String name = accessors.get(component).getName();
    int[] found =
        IntStream.range(0, fields.length)
            .filter(i -> caseSensitive ? fields[i].equals(name) : fields[i].equalsIgnoreCase(name))
            .toArray();
    if (found.length != 1) {
      String problem =
          found.length == 0
              ? "has no column of its name among (%s): add or rename one"
              : "has several columns of its name among (%s): drop or rename all but one";
      throw parts.get(component).refusal(problem.replace("%s", String.join(", ", fields)));
    }
    return found[0];
  }

  @Override
  UnaryOperator<Object> nonNullReader(DataType column, boolean caseSensitive) {
    if (!(column instanceof StructType struct)) {
      throw wrongColumn(column);
    }
    int[] positions = positionsIn(struct, caseSensitive);
    List<UnaryOperator<Object>> readers =
        IntStream.range(0, size())
            .mapToObj(
                i -> parts.get(i).reader(struct.apply(positions[i]).dataType(), caseSensitive))
            .toList();
    return row -> {
      var arguments = new Object[positions.length];
      Arrays.setAll(arguments, i -> readers.get(i).apply(((Row) row).get(positions[i])));
      return construct(arguments);
    };
  }

  private Object construct(Object[] arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new SparkbookException(
          "The constructor of %s refused a row: %s"
              .formatted(declared().getSimpleName(), getRootCause(e)),
          e);
    }
  }
}
