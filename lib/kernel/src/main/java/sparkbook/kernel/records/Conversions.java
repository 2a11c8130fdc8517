package sparkbook.kernel.records;

import com.google.common.reflect.TypeToken;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import sparkbook.SparkbookException;

/** Chooses the conversion for each Java type in a record, or refuses the type. */
final class Conversions {
  /** Stops a generic record that holds an ever longer type of its own kind. */
  private static final int DEEPEST = 50;

  private static final Set<Class<?>> MOMENTS =
      Set.of(ZonedDateTime.class, OffsetDateTime.class, Date.class, Calendar.class);

  private final Deque<Type> enclosing = new ArrayDeque<>();
  private final boolean hasTimeType;
  private final List<?> rows;

  private Conversions(boolean hasTimeType, List<?> rows) {
    this.hasTimeType = hasTimeType;
    this.rows = rows;
  }

  /** The rows, if there are any, settle the size of decimals and the record's type variables. */
  static RecordConversion of(Class<?> type, boolean hasTimeType, List<?> rows) {
    if (!type.isRecord()) {
      throw new SparkbookException(type.getSimpleName() + " is not a record class.");
    }
    return new Conversions(hasTimeType, rows).record(type.getSimpleName(), TypeToken.of(type));
  }

  private Conversion of(String place, TypeToken<?> type) {
    if (type.getType() instanceof WildcardType wildcard) {
      return of(place, TypeToken.of(wildcard.getUpperBounds()[0]));
    }
    if (type.getType() instanceof TypeVariable<?> variable) {
      // Guava stands a variable of its own in for a wildcard.
      if (!(variable.getGenericDeclaration() instanceof Class<?> owner && owner.isRecord())) {
        return of(place, TypeToken.of(variable.getBounds()[0]));
      }
      throw new SparkbookException(
          "%s has the type variable %s, which says nothing of its Spark type: declare it with a"
                  .formatted(place, variable.getName())
              + " definite type.");
    }
    Class<?> raw = type.getRawType();
    Optional<Scalar> scalar = Scalar.of(raw, hasTimeType);
    if (scalar.isPresent()) {
      return new ScalarConversion(place, raw, scalar.get());
    } else if (raw == BigDecimal.class || raw == BigInteger.class) {
      return new DecimalConversion(place, raw, !rows.isEmpty());
    } else if (raw.isRecord()) {
      return record(place, type);
    } else if (raw.isArray()) {
      return new ArrayConversion(place, raw, of(place + "[]", type.getComponentType()));
    } else if (Collection.class.isAssignableFrom(raw)) {
      return new ArrayConversion(
          place, raw, of(place + "[]", argument(place, type, Collection.class, 0)));
    } else if (Map.class.isAssignableFrom(raw)) {
      return new MapConversion(
          place,
          raw,
          of(place + "[key]", argument(place, type, Map.class, 0)),
          of(place + "[value]", argument(place, type, Map.class, 1)));
    } else if (raw == Optional.class) {
      return new OptionalConversion(place, of(place, argument(place, type, Optional.class, 0)));
    }
    throw new SparkbookException(
        "%s is declared as %s, for which Spark has no type: use %s."
            .formatted(
                place,
                raw.getName(),
                MOMENTS.contains(raw)
                    ? "an Instant"
                    : "a String, a number, a record or another type that docs/records.md lists"));
  }

  private RecordConversion record(String place, TypeToken<?> type) {
    Class<?> raw = type.getRawType();
    if (enclosing.contains(type.getType()) || enclosing.size() > DEEPEST) {
      throw new SparkbookException(
          "%s holds %s within itself, and a Spark type cannot be recursive: hold its id instead."
              .formatted(place, raw.getSimpleName()));
    }
    boolean isRow = enclosing.isEmpty();
    enclosing.push(type.getType());
    List<Conversion> parts = new ArrayList<>();
    for (RecordComponent component : raw.getRecordComponents()) {
      Type declared = component.getGenericType();
      parts.add(
          of(
              place + "." + component.getName(),
              type.resolveType(
                  isRow && declared instanceof TypeVariable ? classInRows(component) : declared)));
    }
    enclosing.pop();
    return new RecordConversion(place, raw, parts);
  }

  /** Java keeps no type arguments of a row, but its values may all be of one class. */
  private Type classInRows(RecordComponent component) {
    var accessor = RecordConversion.accessor(component);
    List<Class<?>> classes =
        rows.stream()
            .map(row -> RecordConversion.valueOf(accessor, row))
            .filter(Objects::nonNull)
            .<Class<?>>map(v -> v instanceof Enum<?> e ? e.getDeclaringClass() : v.getClass())
            .distinct()
            .toList();
    return classes.size() == 1 && classes.get(0).getTypeParameters().length == 0
        ? classes.get(0)
        : component.getGenericType();
  }

  private static TypeToken<?> argument(String place, TypeToken<?> type, Class<?> of, int index) {
    if (type.getType() instanceof Class<?> raw && raw.getTypeParameters().length > 0) {
      throw new SparkbookException(
          "%s is a raw %s: say what it holds, as in %s<%s>."
              .formatted(
                  place,
                  raw.getSimpleName(),
                  raw.getSimpleName(),
                  of == Map.class ? "String, Long" : "String"));
    }
    return type.resolveType(of.getTypeParameters()[index]);
  }
}
