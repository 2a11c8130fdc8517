package sparkbook.kernel.shipping;

import com.google.common.collect.Maps;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Knows the field of each top-level variable. One that is declared again with its type starts from
 * its earlier value, so an initializer that throws does not cost it.
 */
public final class ValueKeeper {
  private final Map<String, Field> holders = new HashMap<>();

  synchronized void adopt(Class<?> wrapper) throws IllegalAccessException {
    for (Field holder : wrapper.getDeclaredFields()) {
      if (!Modifier.isStatic(holder.getModifiers()) || holder.isSynthetic()) {
        continue;
      }
      Field earlier = holders.put(holder.getName(), holder);
      Object value = earlier == null ? null : Variable.read(earlier);
      if (value != null && earlier.getGenericType().equals(holder.getGenericType())) {
        holder.setAccessible(true);
        holder.set(null, value);
      }
    }
  }

  /** The value of a top-level variable, or null if there is none. */
  public synchronized Object valueOf(String name) {
    return holders.containsKey(name) ? Variable.read(holders.get(name)) : null;
  }

  synchronized Stream<Object> all() {
    return holders.values().stream().map(Variable::read).toList().stream();
  }

  /** The type that each was last loaded with. */
  public synchronized Map<String, Type> types() {
    return new HashMap<>(Maps.transformValues(holders, Field::getGenericType));
  }
}
