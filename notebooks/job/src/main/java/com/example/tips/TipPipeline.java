package com.example.tips;

import static org.apache.spark.sql.functions.expr;

import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.OneHotEncoder;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** From taxi trips to a predicted tip. It knows nothing of files or of the session. */
public final class TipPipeline {
  /** The columns that we use of the Taxi and Limousine Commission's Parquet files. */
  public static final String SCHEMA =
      """
      tpep_pickup_datetime TIMESTAMP, payment_type BIGINT,
      trip_distance DOUBLE, fare_amount DOUBLE, tip_amount DOUBLE""";

  private TipPipeline() {}

  /** The plausible trips that were paid by card, with the hour in the session's zone. */
  public static Dataset<Row> clean(Dataset<Row> rawTrips) {
    return rawTrips
        .filter("payment_type = 1 AND tpep_pickup_datetime IS NOT NULL")
        .filter("tip_amount >= 0 AND tip_amount < 30")
        .filter("fare_amount >= 1 AND fare_amount < 150")
        .filter("trip_distance > 0 AND trip_distance < 100")
        .withColumn("pickup_hour", expr("hour(tpep_pickup_datetime)"));
  }

  /** True for a quarter of the trips, and for the same ones in any partitioning. */
  public static Column isHeldOut() {
    return expr("pmod(xxhash64(tpep_pickup_datetime, trip_distance), 4) = 0");
  }

  /** The stages, not yet fitted. */
  public static Pipeline create() {
    PipelineStage[] stages = {
      new TimeOfDay().setInputCol("pickup_hour").setOutputCol("time_of_day"),
      new StringIndexer().setInputCol("time_of_day").setOutputCol("code").setHandleInvalid("keep"),
      new OneHotEncoder().setInputCol("code").setOutputCol("time"),
      new VectorAssembler()
          .setInputCols(new String[] {"fare_amount", "trip_distance", "time"})
          .setOutputCol("features"),
      new LinearRegression().setLabelCol("tip_amount").setRegParam(0.01)
    };
    return new Pipeline().setStages(stages);
  }
}
