package com.example.tips;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TipPipelineTest {
  private static SparkSession spark;

  private final TimeOfDay stage = new TimeOfDay().setInputCol("hour").setOutputCol("part");

  @BeforeAll
  static void startSpark() {
    spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 1)
            .getOrCreate();
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  @Test
  void namesTheHoursOnBothSidesOfEachBoundary() {
    assertEquals(Arrays.asList(null, "Night"), partsOf(stage, -1, 0));
    assertEquals(List.of("Night", "AMRush"), partsOf(stage, 6, 7));
    assertEquals(List.of("AMRush", "Afternoon"), partsOf(stage, 10, 11));
    assertEquals(List.of("Afternoon", "PMRush"), partsOf(stage, 15, 16));
    assertEquals(List.of("PMRush", "Night"), partsOf(stage, 19, 20));
    assertEquals(Arrays.asList("Night", null), partsOf(stage, 23, 24));
  }

  @Test
  void refusesHoursThatAreText() {
    Dataset<Row> text = spark.sql("SELECT '8' AS hour");
    assertThrows(IllegalArgumentException.class, () -> stage.transform(text));
  }

  @Test
  void theStageLoadsWithItsParameters(@TempDir Path folder) throws IOException {
    String path = folder.resolve("stage").toString();
    stage.write().save(path);
    assertEquals(List.of("AMRush"), partsOf(TimeOfDay.read().load(path), 8));
  }

  @Test
  void learnsFromCardTripsAndScoresATripWithNoTip() {
    // Card trips tip exactly a fifth. Cash trips, of type 2, record no tip.
    Dataset<Row> rawTrips =
        spark
            .range(200)
            .selectExpr(
                "timestamp_seconds(id * 3600) AS tpep_pickup_datetime",
                "1 + id % 2 AS payment_type",
                "double(1 + id % 7) AS trip_distance",
                "double(5 + id % 45) AS fare_amount",
                "double(5 + id % 45) * 0.2 * (1 - id % 2) AS tip_amount");
    var model = TipPipeline.create().fit(TipPipeline.forTraining(rawTrips));
    Dataset<Row> trip =
        spark.sql(
            "SELECT timestamp(0) AS tpep_pickup_datetime, 3D AS trip_distance, 40D AS fare_amount");
    assertEquals(8.0, TipPipeline.score(model, trip).first().<Double>getAs("prediction"), 0.05);
  }

  private static List<String> partsOf(TimeOfDay stage, Integer... hours) {
    Dataset<Row> rows = spark.createDataset(List.of(hours), Encoders.INT()).toDF("hour");
    return stage.transform(rows).select("part").as(Encoders.STRING()).collectAsList();
  }
}
