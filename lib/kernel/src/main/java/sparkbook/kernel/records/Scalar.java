package sparkbook.kernel.records;

import static java.time.temporal.ChronoUnit.MICROS;
import static java.util.Map.entry;
import static org.apache.commons.lang3.ClassUtils.primitiveToWrapper;
import static org.apache.spark.sql.catalyst.util.DateTimeUtils.fromJavaTimestamp;
import static org.apache.spark.sql.catalyst.util.DateTimeUtils.instantToMicros;
import static org.apache.spark.sql.catalyst.util.DateTimeUtils.microsToInstant;
import static org.apache.spark.sql.catalyst.util.DateTimeUtils.toJavaTimestamp;
import static org.apache.spark.sql.catalyst.util.IntervalUtils.durationToMicros;
import static org.apache.spark.sql.catalyst.util.IntervalUtils.microsToDuration;
import static org.apache.spark.sql.types.DataTypes.BinaryType;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.ByteType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.ShortType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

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
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.mllib.linalg.MatrixUDT;
import org.apache.spark.mllib.linalg.VectorUDT;
import org.apache.spark.package$;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * A Java type that is one value to Spark. Either function throws an unchecked exception for a value
 * that it cannot keep, and {@code limit} then tells the user which values can be written.
 */
record Scalar(
    DataType type, UnaryOperator<Object> toSpark, UnaryOperator<Object> toJava, String limit) {
  private static final String MICROSECONDS =
      "Spark keeps whole microseconds, for up to 292,000 years, so call"
          + " truncatedTo(ChronoUnit.MICROS) or use a String";
  private static final String WHOLE_CHARACTERS =
      "Spark's text is UTF-8, which has no half of a surrogate pair, so use a byte[] or a number";

  private static final Map<Class<?>, Scalar> BY_CLASS =
      Map.ofEntries(
          entry(Boolean.class, plain(BooleanType)),
          entry(Byte.class, plain(ByteType)),
          entry(Short.class, plain(ShortType)),
          entry(Integer.class, plain(IntegerType)),
          entry(Long.class, plain(LongType)),
          entry(Float.class, plain(FloatType)),
          entry(Double.class, plain(DoubleType)),
          entry(byte[].class, plain(BinaryType)),
          entry(String.class, limited(StringType, Scalar::isWholeText, WHOLE_CHARACTERS)),
          entry(Character.class, character()),
          entry(UUID.class, text(Scalar::uuid)),
          entry(YearMonth.class, text(YearMonth::parse)),
          entry(
              LocalDate.class,
              limited(
                  DateType,
                  (LocalDate day) -> day.toEpochDay() == (int) day.toEpochDay(),
                  "Spark's dates span 5 million years each way, so use null for no date")),
          entry(Instant.class, limited(TimestampType, Scalar::isInMicros, MICROSECONDS)),
          entry(LocalDateTime.class, localDateTime()),
          entry(
              Duration.class,
              limited(
                  DataTypes.createDayTimeIntervalType(),
                  (Duration span) -> microsToDuration(durationToMicros(span)).equals(span),
                  MICROSECONDS)),
          entry(
              Period.class,
              limited(
                  DataTypes.createYearMonthIntervalType(),
                  (Period p) ->
                      Period.ofMonths((int) p.toTotalMonths()).normalized().equals(p.normalized()),
                  "Spark keeps only a Period's months, as an int, so put days in a Duration")),
          entry(
              Date.class,
              reversible(
                  DateType,
                  Date::toLocalDate,
                  (LocalDate day) -> Date.valueOf(day),
                  "a Spark date is a Gregorian day with no time, so use a LocalDate or Instant")),
          entry(
              Timestamp.class,
              reversible(
                  TimestampType,
                  (Timestamp time) -> microsToInstant(fromJavaTimestamp(time)),
                  (Instant time) -> toJavaTimestamp(instantToMicros(time)),
                  "Spark keeps whole microseconds of Gregorian days, so round it with setNanos")));

  /** Whether the session has SQL's TIME, which a setting can turn off. */
  static boolean hasTimeType(SQLConf settings) {
    String key = "spark.sql.timeType.enabled";
    return settings.isModifiable(key) && Boolean.parseBoolean(settings.getConfString(key));
  }

  static Optional<Scalar> of(Class<?> type, boolean hasTimeType) {
    if (type.isEnum()) {
      Map<String, Object> constants =
          Arrays.stream(type.getEnumConstants())
              .collect(Collectors.toMap(Scalar::name, constant -> constant));
      return Optional.of(
          new Scalar(
              StringType,
              Scalar::name,
              name -> Optional.ofNullable(constants.get(name)).orElseThrow(),
              ""));
    } else if (type == LocalTime.class) {
      return Optional.of(hasTimeType ? localTime() : text(LocalTime::parse));
    }
    return Optional.ofNullable(BY_CLASS.get(primitiveToWrapper(type))).or(() -> algebra(type));
  }

  private static Optional<Scalar> algebra(Class<?> type) {
    DataType found = null;
    if (Vector.class.isAssignableFrom(type)) {
      found = SQLDataTypes.VectorType();
    } else if (Matrix.class.isAssignableFrom(type)) {
      found = SQLDataTypes.MatrixType();
    } else if (org.apache.spark.mllib.linalg.Vector.class.isAssignableFrom(type)) {
      found = new VectorUDT();
    } else if (org.apache.spark.mllib.linalg.Matrix.class.isAssignableFrom(type)) {
      found = new MatrixUDT();
    }
    // A DenseVector component cannot take a sparse value.
    return Optional.ofNullable(found).map(udt -> new Scalar(udt, v -> v, type::cast, ""));
  }

  private static Scalar localDateTime() {
    if (package$.MODULE$.SPARK_VERSION().startsWith("3.3.")) {
      return text(LocalDateTime::parse);
    }
    return limited(
        DataTypes.TimestampNTZType,
        (LocalDateTime time) -> isInMicros(time.toInstant(ZoneOffset.UTC)),
        MICROSECONDS);
  }

  private static Scalar localTime() {
    return limited(
        DataType.fromDDL("time(6)"),
        (LocalTime time) -> time.truncatedTo(MICROS).equals(time),
        "Spark keeps whole microseconds, so call truncatedTo(ChronoUnit.MICROS)");
  }

  private static Scalar character() {
    return new Scalar(
        StringType,
        letter -> checked(letter.toString(), Scalar::isWholeText),
        text -> checked((String) text, letters -> letters.length() == 1).charAt(0),
        WHOLE_CHARACTERS);
  }

  /** UUID's own parser pads a short group, and cuts a long one. */
  private static UUID uuid(String text) {
    return checked(UUID.fromString(text), id -> id.toString().equalsIgnoreCase(text));
  }

  private static Scalar plain(DataType type) {
    return new Scalar(type, value -> value, value -> value, "");
  }

  private static Scalar text(Function<String, Object> parse) {
    return new Scalar(StringType, Object::toString, text -> parse.apply((String) text), "");
  }

  @SuppressWarnings("unchecked")
  private static <J> Scalar limited(DataType type, Predicate<J> fits, String limit) {
    return new Scalar(type, value -> checked((J) value, fits), value -> value, limit);
  }

  /** Takes only values that the other function would give back. */
  @SuppressWarnings("unchecked")
  private static <J, S> Scalar reversible(
      DataType type, Function<J, S> there, Function<S, J> back, String limit) {
    return new Scalar(
        type,
        value -> checked(there.apply((J) value), result -> back.apply(result).equals(value)),
        value -> checked(back.apply((S) value), result -> there.apply(result).equals(value)),
        limit);
  }

  private static <T> T checked(T value, Predicate<T> holds) {
    if (!holds.test(value)) {
      throw new IllegalArgumentException();
    }
    return value;
  }

  private static String name(Object constant) {
    return ((Enum<?>) constant).name();
  }

  private static boolean isInMicros(Instant time) {
    return microsToInstant(instantToMicros(time)).equals(time);
  }

  private static boolean isWholeText(String text) {
    return text.codePoints().noneMatch(point -> Character.getType(point) == Character.SURROGATE);
  }
}
