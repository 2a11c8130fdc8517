package sparkbook.tables;

import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.reflect.MethodUtils;
import scala.Option;
import sparkbook.common.ScalaCollections;

/** Spark's case classes by the names of their fields, which differ by Spark and by Scala. */
final class CaseClasses {

  /**
   * An instance with these fields, and Spark's defaults for the rest. Names that this Spark lacks
   * are passed over. Null, lists and maps become Scala's own.
   */
  static <T> T make(Class<T> type, Map<String, ?> fields) {
    Constructor<?> primary = primaryConstructor(type);
    Parameter[] parameters = primary.getParameters();
    Object[] arguments = new Object[parameters.length];
    try {
      Object companion = Class.forName(type.getName() + "$").getField("MODULE$").get(null);
      for (int i = 0; i < parameters.length; i++) {
        String name = parameters[i].getName();
        if (parameters[i].getType() == Option.class) {
          arguments[i] = Option.apply(toScala(fields.get(name)));
        } else if (fields.get(name) != null) {
          arguments[i] = toScala(fields.get(name));
        } else {
          arguments[i] = MethodUtils.invokeMethod(companion, "apply$default$" + (i + 1));
        }
      }
      return type.cast(primary.newInstance(arguments));
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot make a " + type.getSimpleName(), e);
    }
  }

  static Constructor<?> primaryConstructor(Class<?> type) {
    return Arrays.stream(type.getConstructors())
        .max(Comparator.comparing(Constructor::getParameterCount))
        .orElseThrow();
  }

  /** A field's value without its Option, or null if that is empty. */
  static Object field(Object instance, String name) {
    try {
      Object value = instance.getClass().getMethod(name).invoke(instance);
      return value instanceof Option<?> option ? (option.isEmpty() ? null : option.get()) : value;
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("This Spark does not know " + name, e);
    }
  }

  private static Object toScala(Object value) {
    if (value instanceof List<?> list) {
      return ScalaCollections.toScala(list);
    }
    return value instanceof Map<?, ?> map ? ScalaCollections.toScala(map) : value;
  }
}
