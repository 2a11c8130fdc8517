package com.example.tips;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.when;

import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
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

  static final double FARE_FROM = 1;
  static final double FARE_BELOW = 150;
  static final double DISTANCE_BELOW = 100;

  private TipPipeline() {}

  /** The plausible trips whose tip is on record. New trips have none, and go to {@link #score}. */
  public static Dataset<Row> forTraining(Dataset<Row> trips) {
    return withHour(trips)
        .filter(isPlausible())
        .filter("payment_type = 1 AND tip_amount >= 0 AND tip_amount < 30");
  }

  /** Every trip, with a prediction that is null unless the trip is plausible. */
  public static Dataset<Row> score(PipelineModel model, Dataset<Row> trips) {
    Column[] own = Stream.of(trips.columns()).map(name -> col(name)).toArray(Column[]::new);
    Column tip = when(isPlausible(), col("prediction")).as("prediction");
    return model.transform(withHour(trips)).select(ArrayUtils.add(own, tip));
  }

  /** The files hold the meter's clock as if it were UTC. hour() would use the session's zone. */
  static Dataset<Row> withHour(Dataset<Row> trips) {
    return trips.withColumn(
        "pickup_hour", expr("int(pmod(unix_seconds(tpep_pickup_datetime), 86400) div 3600)"));
  }

  private static Column isPlausible() {
    Column fare = col("fare_amount");
    Column distance = col("trip_distance");
    return col("tpep_pickup_datetime")
        .isNotNull()
        .and(fare.geq(FARE_FROM).and(fare.lt(FARE_BELOW)))
        .and(distance.gt(0).and(distance.lt(DISTANCE_BELOW)));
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
          .setOutputCol("features")
          .setHandleInvalid("keep"),
      new LinearRegression().setLabelCol("tip_amount").setRegParam(0.01)
    };
    return new Pipeline().setStages(stages);
  }
}
