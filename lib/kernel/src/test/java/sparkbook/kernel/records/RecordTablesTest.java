package sparkbook.kernel.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sparkbook.LocalSpark;
import sparkbook.SparkbookException;

/** The Spark types of records, the rules of the way back, and what is refused. */
class RecordTablesTest {
  record Bill(BigDecimal amount) {}

  record Box<T>(T value) {}

  record Sale(String item, long count) {}

  record Node(List<Node> children) {}

  record Growing<T>(Growing<List<T>> next) {}

  private final SparkSession spark = LocalSpark.session().newSession();

  /** As in a cell. Spark builds an encoder's expressions by the active session's settings. */
  @BeforeEach
  void activate() {
    SparkSession.setActiveSession(spark);
  }

  @AfterEach
  void deactivate() {
    SparkSession.clearActiveSession();
  }

  @Test
  void eachTypeHasItsOwnSparkType() {
    assertThat(types(RoundTripTest.Primitives.class))
        .isEqualTo("z:boolean,b:tinyint,s:smallint,i:int,l:bigint,f:float,d:double,c:string");
    spark.conf().set("spark.sql.timeType.enabled", true);
    assertThat(types(RoundTripTest.Times.class))
        .isEqualTo(
            "day:date,month:string,instant:timestamp,local:timestamp_ntz,time:time(6),sqlDay:date,"
                + "sqlTime:timestamp,duration:interval day to second,period:interval year to month");
    record Held(Box<List<? extends BigInteger>> box, Map<UUID, Optional<Vector>> map) {}
    assertThat(types(Held.class))
        .isEqualTo("box:struct<value:array<decimal(38,0)>>,map:map<string,vector>");
  }

  @Test
  void aLocalTimeIsTextUnlessTheSessionHasTime() {
    record Alarm(LocalTime at) {}
    var alarm = new Alarm(LocalTime.of(7, 30, 0, 1000));
    for (boolean hasTime : List.of(true, false)) {
      spark.conf().set("spark.sql.timeType.enabled", hasTime);
      assertThat(types(Alarm.class)).isEqualTo(hasTime ? "at:time(6)" : "at:string");
      assertThat(RecordTables.toList(table(alarm), Alarm.class)).containsExactly(alarm);
      var encoder = RecordEncoders.of(Alarm.class);
      assertThat(spark.createDataset(List.of(alarm), encoder).repartition(2).first())
          .isEqualTo(alarm);
    }
  }

  @Test
  void decimalsFollowTheValues() {
    assertThat(bills("100.00", "9.50").selectExpr("max(amount)").first().getDecimal(0))
        .isEqualTo(new BigDecimal("100.00"));
    Map.of(
            "decimal(5,2)", bills("100.00", "9.5"),
            "decimal(4,0)", bills("1E+3"),
            "decimal(1,0)", bills("0"),
            "decimal(38,38)", bills("1E-38"),
            "decimal(38,1)", bills("1E+36", "0.5000"),
            "decimal(38,18)", table(new Bill(null)))
        .forEach((type, table) -> assertThat(table.schema().simpleString()).contains(type));
    refused(() -> bills("1E+36", "0.25"), "Bill.amount needs 37 digits before the point and 2");
    refused(() -> bills("1E+999999999"), "Bill.amount needs 1000000000 digits");
  }

  @Test
  void aTypeVariableTakesTheClassOfItsValues() {
    assertThat(table(new Box<>(null), new Box<>(7)).schema().simpleString())
        .isEqualTo("struct<value:int>");
    refused(() -> table(new Box<>(7), new Box<>("a")), "Box.value has the type variable T");
    refused(() -> RecordTables.toList(table(new Box<>(7)), Box.class), "type variable T");
  }

  @Test
  void aValueThatSparkWouldAlterIsRefused() {
    for (Object value :
        List.of(
            Instant.ofEpochSecond(0, 1),
            Instant.MAX.minusNanos(999),
            LocalDate.MAX,
            LocalDateTime.of(2020, 1, 1, 0, 0, 0, 1),
            Duration.ofNanos(1),
            Duration.ofSeconds(Long.MAX_VALUE),
            Period.ofDays(1),
            Period.ofYears(Integer.MAX_VALUE),
            new Date(Date.valueOf("2020-01-01").getTime() + 1),
            Timestamp.valueOf("2020-01-01 00:00:00.000000001"),
            BigInteger.TEN.pow(38),
            "half \ud83d",
            '\ud83d')) {
      refused(() -> table(new Box<>(value)), "Box.value cannot keep");
    }
    record Prices(Map<BigDecimal, String> names) {}
    refused(() -> table(new Prices(Collections.singletonMap(null, ""))), "names has a null key");
    refused(
        () -> table(new Prices(Map.of(new BigDecimal("1.0"), "a", new BigDecimal("1.00"), "b"))),
        "Prices.names[key] holds two values that Spark takes for one");
    record Zeros(Set<Double> members) {}
    refused(() -> table(new Zeros(Set.of(0.0, -0.0))), "Zeros.members holds two values");
  }

  @Test
  void aTypeThatSparkLacksIsRefused() {
    record Anything(List<Box<Object>> boxes) {}
    refused(() -> types(Anything.class), "Anything.boxes[].value is declared as java.lang.Object");
    record Zoned(ZonedDateTime at) {}
    refused(() -> types(Zoned.class), "use an Instant");
    @SuppressWarnings("rawtypes")
    record Raw(List items) {}
    refused(() -> types(Raw.class), "Raw.items is a raw List");
    record Twice(Optional<Optional<String>> name) {}
    refused(() -> types(Twice.class), "Twice.name is an Optional of an Optional");
    record Shared(ConcurrentHashMap<String, String> map) {}
    refused(() -> types(Shared.class), "use a Map");
    refused(() -> types(Node.class), "Node.children[] holds Node within itself");
    refused(() -> types(Growing.class), "cannot be recursive");
  }

  @Test
  void aListMustHoldRecordsOfOneClass() {
    refused(() -> table(), "table(sales, Sale.class)");
    refused(() -> table(new Sale("a", 1), null), "A record is null");
    refused(() -> table(new Sale("a", 1), new Bill(null)), "is not a Sale");
  }

  @Test
  void columnsAreFoundByNameAndWidened() {
    String query = "1 AS extra, 2 AS extra, 3 AS COUNT, 'tea' AS Item";
    assertThat(read(query, Sale.class)).isEqualTo(new Sale("tea", 3));
    spark.conf().set("spark.sql.caseSensitive", true);
    refused(() -> read(query, Sale.class), "Sale.item has no column of its name among (extra,");

    record Wide(double real, BigDecimal exact, Sale sale, SortedSet<Long> set, String none) {}
    Wide wide =
        read(
            "0.5F AS real, 7 AS exact, named_struct('count', 1Y, 'other', 0, 'item', 'a') AS sale,"
                + " array(2, 1) AS set, null AS none",
            Wide.class);
    assertThat(wide.toString())
        .isEqualTo("Wide[real=0.5, exact=7, sale=Sale[item=a, count=1], set=[1, 2], none=null]");
  }

  @Test
  void aRowThatDoesNotFitIsRefused() {
    refused(() -> read("'a' item, 1 count, 2 COUNT", Sale.class), "Sale.count has several columns");
    refused(() -> read("'a' item, 1.5D count", Sale.class), "needs bigint, and its column holds");
    refused(() -> read("'a' item, '1' count", Sale.class), "its column holds string");
    refused(() -> read("'a' item, int(null) count", Sale.class), "Sale.count is a primitive long");
    refused(() -> read("0.1D amount", Bill.class), "Bill.amount needs decimal");
    record Real(double v) {}
    refused(() -> read("9007199254740993 v", Real.class), "would round 9007199254740993");
    record Whole(BigInteger v) {}
    refused(() -> read("1.5 v", Whole.class), "not whole");
    record Sized(RoundTripTest.Size v) {}
    refused(() -> read("'HUGE' v", Sized.class), "\"HUGE\", which is no Size");
    record Letter(char v) {}
    refused(() -> read("'ab' v", Letter.class), "which is no char");
    record Id(UUID v) {}
    refused(() -> read("'1-1-1-1-1' v", Id.class), "which is no UUID");
    record Day(Date v) {}
    refused(() -> read("date'1582-10-10' v", Day.class), "which is no Date");
    record Tags(Set<String> v) {}
    refused(() -> read("array('a', 'a') v", Tags.class), "has a twice");
    record Sorted(SortedMap<Sale, String> v) {}
    refused(() -> read("map(struct('a' item, 1 count), '') v", Sorted.class), "no natural order");
    record Features(Vector value) {}
    refused(
        () -> RecordTables.toList(table(new Box<>(Vectors.zeros(1))), Features.class),
        "holds org.apache.spark.mllib.linalg.Vector");
  }

  @Test
  void theConstructorChecksEachRow() {
    record Age(int years) {
      Age {
        if (years < 0) {
          throw new IllegalArgumentException("not born yet");
        }
      }
    }
    assertThat(read("1 years", Age.class)).isEqualTo(new Age(1));
    refused(() -> read("-1 years", Age.class), "not born yet");
  }

  private Dataset<Row> table(Record... records) {
    return RecordTables.toDataset(spark, Arrays.asList(records));
  }

  private Dataset<Row> bills(String... amounts) {
    return table(Arrays.stream(amounts).map(BigDecimal::new).map(Bill::new).toArray(Bill[]::new));
  }

  private String types(Class<? extends Record> type) {
    String struct = RecordTables.toDataset(spark, List.of(), type).schema().simpleString();
    return struct.substring("struct<".length(), struct.length() - 1);
  }

  private <T extends Record> T read(String columns, Class<T> type) {
    return RecordTables.toList(spark.sql("SELECT " + columns), type).get(0);
  }

  private static void refused(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(SparkbookException.class).hasMessageContaining(message);
  }
}
