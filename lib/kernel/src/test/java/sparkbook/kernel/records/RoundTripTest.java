package sparkbook.kernel.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Array;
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
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import sparkbook.LocalSpark;

/** Seeded random records come back from Spark as they went in. */
@ParameterizedClass
@ValueSource(
    classes = {
      RoundTripTest.Primitives.class,
      RoundTripTest.Boxes.class,
      RoundTripTest.Times.class,
      RoundTripTest.Algebra.class,
      RoundTripTest.Nested.class
    })
class RoundTripTest {
  enum Size {
    SMALL,
    LARGE {
      @Override
      public String toString() {
        return "not its name";
      }
    }
  }

  public record Primitives(boolean z, byte b, short s, int i, long l, float f, double d, char c) {}

  record Boxes(
      Boolean z,
      Byte b,
      Short s,
      Integer i,
      Long l,
      Float f,
      Double d,
      Character c,
      String text,
      UUID id,
      Size size,
      BigDecimal decimal,
      BigInteger integer) {}

  record Times(
      LocalDate day,
      YearMonth month,
      Instant instant,
      LocalDateTime local,
      LocalTime time,
      Date sqlDay,
      Timestamp sqlTime,
      Duration duration,
      Period period) {}

  record Algebra(
      Vector vector,
      Matrix matrix,
      org.apache.spark.mllib.linalg.Vector oldVector,
      org.apache.spark.mllib.linalg.Matrix oldMatrix,
      List<Vector> vectors) {}

  record Line(int count, BigDecimal price, LocalDate day) {}

  record Key(Size size, long number) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Nested(
      Line line,
      byte[] bytes,
      int[][] grid,
      char[] letters,
      Line[] array,
      List<List<Instant>> lists,
      Set<Size> set,
      Map<String, List<Line>> byName,
      Map<Key, Map<LocalDate, BigDecimal>> byKey,
      Optional<Line> optional,
      List<Optional<String>> optionals) {}

  private final SparkSession spark = LocalSpark.session();
  private final Class<Record> type;

  RoundTripTest(Class<Record> type) {
    this.type = type;
  }

  @Test
  void throughATable() {
    for (int seed = 0; seed < 8; seed++) {
      List<Record> given = new RandomRecords(seed).list(type, seed * seed);
      Dataset<Row> table = RecordTables.toDataset(spark, given, type);
      assertSame(RecordTables.toList(reversed(table), type), given, seed);
    }
  }

  @Test
  void throughTasksWithAnEncoder() {
    List<Record> given = new RandomRecords(100).list(type, 200);
    Encoder<Record> encoder = RecordEncoders.of(type);
    Dataset<Record> mapped =
        reversed(RecordTables.toDataset(spark, given))
            .coalesce(1)
            .as(encoder)
            .map((MapFunction<Record, Record>) record -> record, encoder);
    assertSame(mapped.collectAsList(), given, 100);
    assertSame(RecordTables.toList(spark.createDataset(given, encoder), type), given, 100);
  }

  private static Dataset<Row> reversed(Dataset<Row> table) {
    List<String> names = Arrays.asList(table.columns());
    Collections.reverse(names);
    return table.select(names.stream().map(functions::col).toArray(Column[]::new));
  }

  private static void assertSame(List<Record> found, List<Record> given, int seed) {
    assertThat(found).as("seed %s", seed).hasSameSizeAs(given);
    for (int row = 0; row < given.size(); row++) {
      assertThat(content(found.get(row)))
          .as("seed %s, row %s", seed, row)
          .isEqualTo(content(given.get(row)));
    }
  }

  /** What equals should compare: an array's elements, a decimal's value, a vector's kind too. */
  private static Object content(Object value) {
    if (value instanceof Record) {
      return Arrays.stream(value.getClass().getRecordComponents())
          .map(part -> content(RecordConversion.valueOf(RecordConversion.accessor(part), value)))
          .toList();
    } else if (value instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros();
    } else if (value instanceof Optional<?> optional) {
      return optional.map(RoundTripTest::content);
    } else if (value instanceof List<?> list) {
      return list.stream().map(RoundTripTest::content).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, Object> contents = new HashMap<>();
      map.forEach((key, held) -> contents.put(key, content(held)));
      return contents;
    } else if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> content(Array.get(value, i)))
          .toList();
    } else if (value != null && value.getClass().getPackageName().endsWith(".linalg")) {
      return List.of(value.getClass(), value);
    }
    return value;
  }
}
