package sparkbook.kernel.records;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;

/** A map, whose keys Spark wants distinct and not null. */
final class MapConversion extends Conversion {
  private final Conversion keys;
  private final Conversion values;
  private final boolean isSorted;

  MapConversion(String place, Class<?> declared, Conversion keys, Conversion values) {
    super(place, declared);
    this.keys = keys;
    this.values = values;
    isSorted = !declared.isAssignableFrom(LinkedHashMap.class);
    if (isSorted && !declared.isAssignableFrom(TreeMap.class)) {
      throw refusal("is declared as " + declared.getName() + ": use a Map");
    }
  }

  /** Refuses keys or members that differ in Java and not in Spark, as 1.0 and 1.00 do. */
  static void requireDistinct(Conversion owner, List<Object> written) {
    Set<Object> seen = new HashSet<>();
    for (Object value : written) {
      if (!seen.add(asSparkCompares(value))) {
        throw owner.refusal("holds two values that Spark takes for one, " + value + ": merge them");
      }
    }
  }

  private static Object asSparkCompares(Object value) {
    if (value instanceof Double || value instanceof Float) {
      // Adding zero turns -0.0 into 0.0.
      return ((Number) value).doubleValue() + 0.0;
    }
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
  }

  @Override
  DataType type() {
    return DataTypes.createMapType(keys.type(), values.type());
  }

  @Override
  Object writeNonNull(Object map) {
    List<Object> writtenKeys = new ArrayList<>();
    Map<Object, Object> written = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : ((Map<?, ?>) map).entrySet()) {
      Object key = keys.write(entry.getKey());
      if (key == null) {
        throw refusal("has a null key, which Spark's maps cannot have: remove or replace it");
      }
      writtenKeys.add(key);
      written.put(key, values.write(entry.getValue()));
    }
    requireDistinct(keys, writtenKeys);
    return written;
  }

  @Override
  UnaryOperator<Object> nonNullReader(DataType column, boolean caseSensitive) {
    if (!(column instanceof MapType type)) {
      throw wrongColumn(column);
    }
    UnaryOperator<Object> keyReader = keys.reader(type.keyType(), caseSensitive);
    UnaryOperator<Object> valueReader = values.reader(type.valueType(), caseSensitive);
    return map -> {
      Map<?, ?> found = map instanceof Map<?, ?> own ? own : RowFactory.create(map).getJavaMap(0);
      Map<Object, Object> read = isSorted ? new TreeMap<>() : new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : found.entrySet()) {
        Object key = keyReader.apply(entry.getKey());
        if (isSorted && !(key instanceof Comparable)) {
          throw refusal("is sorted, and " + key + " has no natural order: declare it as a Map");
        }
        if (read.containsKey(key)) {
          throw refusal(
              "would get the key " + key + " twice: give it a type that tells them apart");
        }
        read.put(key, valueReader.apply(entry.getValue()));
      }
      return read;
    };
  }
}
