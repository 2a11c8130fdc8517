package com.example.tips;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Two ways from one plausible trip to its tip. Both are safe to call from several threads. */
public final class Predictors {
  private static final StructType COLUMNS =
      StructType.fromDDL("seconds BIGINT, fare_amount DOUBLE, trip_distance DOUBLE");

  private Predictors() {}

  /** Runs the whole pipeline on a table of one row. It suits any model, and needs the session. */
  public static ToDoubleFunction<Trip> byTransform(SparkSession spark, PipelineModel model) {
    return trip -> transform(spark, model, List.of(trip)).first().<Double>getAs("prediction");
  }

  /** Calls the last stage with a vector. Once made, it needs no session. */
  public static ToDoubleFunction<Trip> byPredict(SparkSession spark, PipelineModel model) {
    if (!(model.stages()[model.stages().length - 1] instanceof LinearRegressionModel line)) {
      throw new IllegalArgumentException(
          "The model does not end in a linear regression: use byTransform.");
    }
    // The pipeline itself encodes each hour, and says where the two numbers go.
    Dataset<Row> day = transform(spark, model, eachHour("2015-01-01T00:00", 10, 2));
    List<Vector> byHour =
        day.collectAsList().stream().map(row -> row.<Vector>getAs("features")).toList();
    var slots = AttributeGroup.fromStructField(day.schema().apply("features"));
    int fare = slots.indexOf("fare_amount");
    int distance = slots.indexOf("trip_distance");

    ToDoubleFunction<Trip> predictor =
        trip -> {
          double[] features = byHour.get(trip.pickup().getHour()).toArray().clone();
          features[fare] = trip.fare();
          features[distance] = trip.distance();
          return line.predict(Vectors.dense(features));
        };
    requireAgreement(spark, model, predictor);
    return predictor;
  }

  /** A pipeline that has gained a feature, such as the weekday, must not be served wrongly. */
  private static void requireAgreement(
      SparkSession spark, PipelineModel model, ToDoubleFunction<Trip> predictor) {
    List<Trip> trips = eachHour("2016-07-17T00:40", 47.5, 13.3);
    List<Row> rows = transform(spark, model, trips).collectAsList();
    for (int hour = 0; hour < trips.size(); hour++) {
      double wanted = rows.get(hour).<Double>getAs("prediction");
      if (!(Math.abs(predictor.applyAsDouble(trips.get(hour)) - wanted) < 1e-9)) {
        throw new IllegalArgumentException(
            "The model needs more than the hour, the fare and the distance: use byTransform.");
      }
    }
  }

  private static List<Trip> eachHour(String first, double fare, double distance) {
    return IntStream.range(0, 24)
        .mapToObj(hour -> new Trip(LocalDateTime.parse(first).plusHours(hour), fare, distance))
        .toList();
  }

  private static Dataset<Row> transform(SparkSession spark, PipelineModel model, List<Trip> trips) {
    Dataset<Row> rows =
        spark
            .createDataFrame(trips.stream().map(Predictors::rowOf).toList(), COLUMNS)
            .selectExpr("timestamp_seconds(seconds) AS tpep_pickup_datetime", "*");
    return model.transform(TipPipeline.withHour(rows));
  }

  private static Row rowOf(Trip trip) {
    return RowFactory.create(
        trip.pickup().toEpochSecond(ZoneOffset.UTC), trip.fare(), trip.distance());
  }
}
