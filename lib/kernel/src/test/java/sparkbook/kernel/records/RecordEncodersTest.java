package sparkbook.kernel.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.ReduceFunction;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.Test;
import scala.Tuple2;
import sparkbook.LocalSpark;

/** Typed operations on Datasets of records. */
class RecordEncodersTest {
  public record Sale(String item, String shop, int count) {}

  private record Shop(String name) {}

  private record Basket(List<Sale> sales) {}

  private static final Sale TEA = new Sale("tea", "north", 2);
  private static final Sale JAM = new Sale("jam", "north", 3);
  private static final Sale NAMELESS = new Sale(null, "south", 5);

  private final SparkSession spark = LocalSpark.session().newSession();
  private final Dataset<Sale> sales =
      spark.createDataset(List.of(TEA, JAM, NAMELESS), encoder(Sale.class));

  @Test
  void filtersGroupsAndReduces() {
    assertThat((Sale[]) sales.filter((FilterFunction<Sale>) s -> s.count() > 2).collect())
        .containsExactly(JAM, NAMELESS);
    assertThat(
            sales
                .groupByKey((MapFunction<Sale, Shop>) s -> new Shop(s.shop()), encoder(Shop.class))
                .reduceGroups(
                    (ReduceFunction<Sale>) (a, b) -> new Sale("all", "", a.count() + b.count()))
                .collectAsList())
        .containsExactlyInAnyOrder(
            new Tuple2<>(new Shop("north"), new Sale("all", "", 5)),
            new Tuple2<>(new Shop("south"), NAMELESS));
  }

  @Test
  void anOuterJoinGivesNullForAMissingRecord() {
    Dataset<Shop> shops = spark.createDataset(List.of(new Shop("north")), encoder(Shop.class));
    assertThat(
            sales
                .joinWith(shops, sales.col("shop").equalTo(shops.col("name")), "left")
                .collectAsList())
        .contains(new Tuple2<>(TEA, new Shop("north")), new Tuple2<>(NAMELESS, null));
  }

  @Test
  void readsByNameAtEveryDepth() {
    String sale = "2Y AS COUNT, 'north' AS shop, 0 AS extra, 'tea' AS item";
    assertThat(select(sale, Sale.class).first()).isEqualTo(TEA);
    assertThat(select("array(struct(" + sale + "), null) AS sales", Basket.class).first())
        .isEqualTo(new Basket(Arrays.asList(TEA, null)));
  }

  @Test
  void oneRecordBecomesAnotherOfTheSameColumns() {
    record Brand(String name) {}
    Dataset<Shop> shops =
        sales.map((MapFunction<Sale, Shop>) s -> new Shop(s.shop()), encoder(Shop.class));
    assertThat(
            shops
                .filter((FilterFunction<Shop>) shop -> !shop.name().isEmpty())
                .as(encoder(Brand.class))
                .filter((FilterFunction<Brand>) brand -> brand.name().startsWith("s"))
                .map((MapFunction<Brand, Brand>) brand -> brand, encoder(Brand.class))
                .collectAsList())
        .containsExactly(new Brand("south"));
  }

  @Test
  void worksWithoutGeneratedCode() {
    spark.conf().set("spark.sql.codegen.wholeStage", false);
    spark.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
    MapFunction<Sale, Basket> pack = sale -> new Basket(List.of(sale));
    assertThat(sales.map(pack, encoder(Basket.class)).first()).isEqualTo(new Basket(List.of(TEA)));
  }

  @Test
  void anEqualPlanFindsTheCache() {
    MapFunction<Sale, Sale> same = sale -> sale;
    Dataset<Sale> cached = sales.map(same, encoder(Sale.class)).cache();
    assertThat(sales.map(same, encoder(Sale.class)).storageLevel())
        .isNotEqualTo(StorageLevel.NONE());
    cached.unpersist();
  }

  @Test
  void refusesColumnsThatDoNotFit() {
    assertThatThrownBy(() -> select("'a' item, 'b' shop", Sale.class))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining("`count`");
    assertThatThrownBy(() -> select("'a' item, 'b' shop, 1L count", Sale.class))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining("Cannot up cast count");
    assertThatThrownBy(() -> select("'a' item, 'b' shop, int(null) count", Sale.class).first())
        .hasStackTraceContaining("Sale.count is a primitive int");
  }

  @Test
  void neverRoundsADecimal() {
    record Bill(BigDecimal amount) {}
    assertThat(encoder(Bill.class).schema().simpleString()).contains("decimal(38,18)");
    assertThat(select("1E-30BD amount", Bill.class).first().amount()).isEqualTo("1E-30");
    for (String amount : List.of("1E-19", "1E+20")) {
      List<Bill> bills = List.of(new Bill(new BigDecimal(amount)));
      assertThatThrownBy(() -> spark.createDataset(bills, encoder(Bill.class)))
          .hasStackTraceContaining("Bill.amount cannot keep " + amount + " exactly");
    }
  }

  @Test
  void refusesANullRecord() {
    assertThatThrownBy(
            () -> sales.map((MapFunction<Sale, Shop>) s -> null, encoder(Shop.class)).first())
        .hasStackTraceContaining("NOT_NULL_ASSERT_VIOLATION");
  }

  private static <T extends Record> Encoder<T> encoder(Class<T> type) {
    return RecordEncoders.of(type);
  }

  private <T extends Record> Dataset<T> select(String columns, Class<T> type) {
    return spark.sql("SELECT " + columns).as(encoder(type));
  }
}
