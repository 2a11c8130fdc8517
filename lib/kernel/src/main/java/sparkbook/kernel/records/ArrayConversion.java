package sparkbook.kernel.records;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** An array or a collection, as Spark's array. */
final class ArrayConversion extends Conversion {
  private final Conversion element;
  private final Supplier<Collection<Object>> empty;

  ArrayConversion(String place, Class<?> declared, Conversion element) {
    super(place, declared);
    this.element = element;
    empty =
        Stream.<Supplier<Collection<Object>>>of(ArrayList::new, LinkedHashSet::new, TreeSet::new)
            .filter(kind -> declared.isArray() || declared.isInstance(kind.get()))
            .findFirst()
            .orElseThrow(
                () -> refusal("is declared as " + declared.getName() + ": use a List or a Set"));
  }

  @Override
  DataType type() {
    return DataTypes.createArrayType(element.type());
  }

  @Override
  Object writeNonNull(Object value) {
    Stream<?> elements =
        value instanceof Collection<?> collection
            ? collection.stream()
            : IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i));
    List<Object> written = elements.map(element::write).toList();
    if (Set.class.isAssignableFrom(declared())) {
      MapConversion.requireDistinct(this, written);
    }
    return written;
  }

  @Override
  UnaryOperator<Object> nonNullReader(DataType column, boolean caseSensitive) {
    if (!(column instanceof ArrayType array)) {
      throw wrongColumn(column);
    }
    UnaryOperator<Object> reader = element.reader(array.elementType(), caseSensitive);
    return value -> {
      // Row converts Scala's collections the same way under Scala 2.12 and 2.13.
      List<?> found = value instanceof List<?> list ? list : RowFactory.create(value).getList(0);
      List<Object> elements = found.stream().map(reader).toList();
      return declared().isArray() ? array(elements) : collection(elements);
    };
  }

  private Object array(List<Object> elements) {
    Object array = Array.newInstance(declared().getComponentType(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, elements.get(i));
    }
    return array;
  }

  private Collection<Object> collection(List<Object> elements) {
    Collection<Object> collection = empty.get();
    for (Object next : elements) {
      if (collection instanceof TreeSet && !(next instanceof Comparable)) {
        throw refusal("is sorted, and " + next + " has no natural order: declare it as a Set");
      }
      if (!collection.add(next)) {
        throw refusal("is a set, and a row has " + next + " twice: use array_distinct, or a List");
      }
    }
    return collection;
  }
}
