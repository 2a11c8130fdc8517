package sparkbook.kernel.shipping;

import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.reflect.FieldUtils;

/**
 * All that a value holds at one moment. Comparing with it takes a small part of the time of
 * deserializing, so a large copy that a task has left as it was can go to the next task.
 */
final class Snapshot {
  /** Lists what an object holds directly, as an array. Null if some of that cannot be seen. */
  private interface Opener {
    Object partsOf(Object whole) throws IllegalAccessException;
  }

  private record Opened(Object whole, Opener opener, Object parts) {}

  private static final Opener IMMUTABLE = whole -> new Object[0];
  private static final ClassValue<Opener> OPENERS =
      new ClassValue<>() {
        @Override
        protected Opener computeValue(Class<?> type) {
          return openerOf(type);
        }
      };

  private final List<Opened> opened = new ArrayList<>();

  /** Empty if the value holds an object of the JDK with hidden state, such as a Random. */
  static Optional<Snapshot> of(Object value) {
    var snapshot = new Snapshot();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Object> waiting = new ArrayList<>(Collections.singleton(value));
    while (!waiting.isEmpty()) {
      Object whole = waiting.remove(waiting.size() - 1);
      if (!isImmutable(whole) && seen.add(whole)) {
        Opener opener = OPENERS.get(whole.getClass());
        Object parts = partsOf(whole, opener);
        if (parts == null) {
          return Optional.empty();
        } else if (parts instanceof Object[] objects) {
          Collections.addAll(waiting, objects);
        }
        snapshot.opened.add(new Opened(whole, opener, parts));
      }
    }
    return Optional.of(snapshot);
  }

  boolean stillHolds() {
    return opened.stream().allMatch(each -> areSame(each.parts, partsOf(each.whole, each.opener)));
  }

  @SuppressWarnings("ReferenceEquality") // An equal object may still differ.
  private static boolean areSame(Object before, Object now) {
    return (before instanceof Object[] these && now instanceof Object[] those)
        ? Arrays.equals(
            these, those, (a, b) -> (a == b || (isImmutable(a) && Objects.equals(a, b))) ? 0 : 1)
        : Objects.deepEquals(before, now);
  }

  private static boolean isImmutable(Object value) {
    return value == null || OPENERS.get(value.getClass()).equals(IMMUTABLE);
  }

  private static Object partsOf(Object whole, Opener opener) {
    try {
      return opener.partsOf(whole);
    } catch (IllegalAccessException | RuntimeException | OutOfMemoryError e) {
      // The copy is then not reused.
      return null;
    }
  }

  private static Opener openerOf(Class<?> type) {
    boolean isJdks = type.getPackageName().matches("java[.]util([.]concurrent)?");
    if (type.isArray()) {
      return array -> {
        Object copy = Array.newInstance(type.getComponentType(), Array.getLength(array));
        System.arraycopy(array, 0, copy, 0, Array.getLength(array));
        return copy;
      };
    } else if (ClassUtils.isPrimitiveWrapper(type)
        || Enum.class.isAssignableFrom(type)
        || type.getName().matches("java[.](lang[.]String|math[.].*|time[.].*|util[.]UUID)")) {
      return IMMUTABLE;
    } else if (isJdks && Collection.class.isAssignableFrom(type)) {
      return items -> ((Collection<?>) items).toArray();
    } else if (isJdks && Map.class.isAssignableFrom(type)) {
      return map -> {
        List<Object> parts = new ArrayList<>(2 * ((Map<?, ?>) map).size());
        ((Map<?, ?>) map).forEach((key, value) -> Collections.addAll(parts, key, value));
        return parts.toArray();
      };
    }
    var fields =
        FieldUtils.getAllFieldsList(type).stream()
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .toList();
    if (fields.stream().anyMatch(field -> field.getDeclaringClass().getModule().isNamed())) {
      return whole -> null;
    }
    fields.forEach(field -> field.setAccessible(true));
    return whole -> {
      var parts = new Object[fields.size()];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = fields.get(i).get(whole);
      }
      return parts;
    };
  }
}
