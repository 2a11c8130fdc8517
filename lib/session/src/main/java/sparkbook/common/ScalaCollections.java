package sparkbook.common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.function.Failable;
import scala.Tuple2;
import scala.collection.Iterable;
import scala.collection.immutable.Map$;
import scala.collection.immutable.Nil$;

/** Scala's collections as Java's, and back, by calls that Scala 2.12 and 2.13 have in common. */
public final class ScalaCollections {
  private ScalaCollections() {}

  /** Takes any object, since a Seq is another class in each Scala. */
  public static <T> List<T> list(Object sequence, Class<T> element) {
    List<T> list = new ArrayList<>();
    for (var each = ((Iterable<?>) sequence).iterator(); each.hasNext(); ) {
      list.add(element.cast(each.next()));
    }
    return list;
  }

  public static <K, V> Map<K, V> map(Iterable<Tuple2<K, V>> pairs) {
    Map<K, V> map = new LinkedHashMap<>();
    pairs.foreach(pair -> map.put(pair._1(), pair._2()));
    return map;
  }

  public static <T> scala.collection.immutable.List<T> toScala(List<? extends T> items) {
    @SuppressWarnings("unchecked") // It is empty.
    var result = (scala.collection.immutable.List<T>) (Object) Nil$.MODULE$;
    for (int i = items.size() - 1; i >= 0; i--) {
      result = result.$colon$colon(items.get(i));
    }
    return result;
  }

  @SuppressWarnings("unchecked")
  public static <K, V> scala.collection.immutable.Map<K, V> toScala(Map<K, V> entries) {
    Object result = Map$.MODULE$.empty();
    var type = scala.collection.immutable.Map.class;
    var updated = Failable.get(() -> type.getMethod("updated", Object.class, Object.class));
    for (var entry : entries.entrySet()) {
      result = Failable.apply(map -> updated.invoke(map, entry.getKey(), entry.getValue()), result);
    }
    return (scala.collection.immutable.Map<K, V>) result;
  }
}
