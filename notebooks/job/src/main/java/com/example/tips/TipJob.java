package com.example.tips;

import static org.apache.spark.sql.functions.not;

import java.io.IOException;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Fits the tip model, and writes it to OUTPUT/model and its score to OUTPUT/score. */
public final class TipJob {
  private TipJob() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      throw new IllegalArgumentException("Usage: TipJob TRIPS OUTPUT");
    }
    // No master is named here: spark-submit supplies it.
    try (SparkSession spark = SparkSession.builder().appName("Taxi tips").getOrCreate()) {
      run(spark, args[0], args[1]);
    }
  }

  static void run(SparkSession spark, String input, String output) throws IOException {
    Dataset<Row> rawTrips = spark.read().schema(TipPipeline.SCHEMA).parquet(input);
    Dataset<Row> trips = TipPipeline.forTraining(rawTrips);
    Dataset<Row> train = trips.filter(not(TipPipeline.isHeldOut()));
    Dataset<Row> test = trips.filter(TipPipeline.isHeldOut());
    if (train.isEmpty() || test.isEmpty()) {
      throw new IllegalArgumentException(input + " has too few plausible card trips.");
    }

    PipelineModel model = TipPipeline.create().fit(train);
    model.write().save(output + "/model");
    model
        .transform(test)
        .selectExpr("count(*) AS trips", "sqrt(avg(pow(prediction - tip_amount, 2))) AS rmse")
        .write()
        .json(output + "/score");
  }
}
