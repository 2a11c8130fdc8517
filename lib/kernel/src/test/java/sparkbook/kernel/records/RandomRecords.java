package sparkbook.kernel.records;

import static java.util.Map.entry;
import static org.apache.commons.lang3.ClassUtils.primitiveToWrapper;

import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/** Seeded records of any class, with extreme values, and nulls wherever Java allows them. */
final class RandomRecords {
  private static final Map<Class<?>, Function<Random, Object>> SCALARS =
      Map.ofEntries(
          entry(Boolean.class, Random::nextBoolean),
          entry(Byte.class, r -> (byte) r.nextInt()),
          entry(Short.class, r -> (short) r.nextInt()),
          entry(Integer.class, r -> any(r, r.nextInt(), Integer.MIN_VALUE)),
          entry(Long.class, r -> any(r, r.nextLong(), Long.MAX_VALUE)),
          entry(Float.class, r -> any(r, r.nextFloat(), Float.NaN, -0f, Float.MIN_VALUE)),
          entry(Double.class, r -> any(r, r.nextGaussian(), Double.NaN, -0d, 1 / 0d)),
          entry(Character.class, r -> (char) r.nextInt(Character.MIN_SURROGATE)),
          entry(String.class, r -> any(r, "", "null", " é😀\0\n", "n" + r.nextInt())),
          entry(UUID.class, r -> new UUID(r.nextLong(), r.nextLong())),
          entry(
              BigDecimal.class,
              r -> BigDecimal.valueOf(r.nextLong() >> r.nextInt(64), r.nextInt(-1, 19))),
          entry(BigInteger.class, r -> new BigInteger(126, r).negate()),
          // The second is a day that java.sql's calendar skips.
          entry(
              LocalDate.class,
              r -> any(r, LocalDate.ofEpochDay(r.nextInt()), LocalDate.of(1582, 10, 10))),
          entry(YearMonth.class, r -> YearMonth.of(r.nextInt(1, 9999), r.nextInt(1, 13))),
          entry(Instant.class, RandomRecords::instant),
          entry(LocalDateTime.class, r -> LocalDateTime.ofInstant(instant(r), ZoneOffset.UTC)),
          entry(LocalTime.class, r -> LocalTime.ofInstant(instant(r), ZoneOffset.UTC)),
          entry(Date.class, r -> Date.valueOf(LocalDate.of(r.nextInt(1, 3000), 3, 1))),
          entry(Timestamp.class, r -> new Timestamp(r.nextLong(1L << 42))),
          entry(Duration.class, r -> Duration.of(r.nextLong(), ChronoUnit.MICROS)),
          entry(Period.class, r -> Period.ofMonths(r.nextInt()).normalized()),
          entry(Vector.class, RandomRecords::vector),
          entry(Matrix.class, RandomRecords::matrix),
          entry(
              org.apache.spark.mllib.linalg.Vector.class,
              r -> org.apache.spark.mllib.linalg.Vectors.fromML(vector(r))),
          entry(
              org.apache.spark.mllib.linalg.Matrix.class,
              r -> org.apache.spark.mllib.linalg.Matrices.fromML(matrix(r))));

  private final Random random;

  RandomRecords(long seed) {
    random = new Random(seed);
  }

  <T> List<T> list(Class<T> type, int size) {
    return Stream.generate(() -> type.cast(nonNull(type))).limit(size).toList();
  }

  private Object value(Type type) {
    boolean isPrimitive = type instanceof Class<?> plain && plain.isPrimitive();
    if (type instanceof ParameterizedType generic && generic.getRawType() == Optional.class) {
      return Optional.ofNullable(value(generic.getActualTypeArguments()[0]));
    }
    return !isPrimitive && random.nextInt(5) == 0 ? null : nonNull(type);
  }

  private Object nonNull(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] of = generic.getActualTypeArguments();
      if (generic.getRawType() == Map.class) {
        Map<Object, Object> map = new HashMap<>();
        several(of[1]).forEach(value -> map.put(nonNull(of[0]), value));
        return map;
      }
      return generic.getRawType() == Set.class ? new HashSet<>(several(of[0])) : several(of[0]);
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isArray()) {
      List<Object> elements = several(plain.getComponentType());
      Object array = Array.newInstance(plain.getComponentType(), elements.size());
      for (int i = 0; i < elements.size(); i++) {
        Array.set(array, i, elements.get(i));
      }
      return array;
    } else if (plain.isEnum()) {
      return any(random, (Object[]) plain.getEnumConstants());
    }
    return plain.isRecord() ? record(plain) : SCALARS.get(primitiveToWrapper(plain)).apply(random);
  }

  private List<Object> several(Type type) {
    return Stream.generate(() -> value(type)).limit(random.nextInt(6)).toList();
  }

  private Object record(Class<?> type) {
    var constructor = type.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    try {
      return constructor.newInstance(
          Arrays.stream(type.getRecordComponents())
              .map(RecordComponent::getGenericType)
              .map(this::value)
              .toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Instant instant(Random random) {
    return Instant.EPOCH.plus(random.nextLong() >> random.nextInt(20), ChronoUnit.MICROS);
  }

  private static Vector vector(Random random) {
    Vector dense = Vectors.dense(random.nextGaussian(), 0, random.nextDouble());
    return random.nextBoolean() ? dense : dense.toSparse();
  }

  private static Matrix matrix(Random random) {
    Matrix dense = Matrices.randn(2, 3, random);
    return random.nextBoolean() ? dense.transpose() : dense.toSparse();
  }

  private static Object any(Random random, Object... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
