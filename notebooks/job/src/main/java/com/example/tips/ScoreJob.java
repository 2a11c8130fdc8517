package com.example.tips;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryException;

/** Scores Parquet files of trips with the model in use: once, or as they arrive in a folder. */
public final class ScoreJob {
  private ScoreJob() {}

  public static void main(String[] args)
      throws IOException, TimeoutException, StreamingQueryException {
    if (args.length != 4 || !List.of("batch", "stream").contains(args[0])) {
      throw new IllegalArgumentException("Usage: ScoreJob batch|stream REGISTRY TRIPS OUTPUT");
    }
    try (SparkSession spark = SparkSession.builder().appName("Score tips").getOrCreate()) {
      PipelineModel model = new ModelRegistry(spark, args[1]).modelInUse();
      if (args[0].equals("batch")) {
        batch(spark, model, args[2], args[3]);
      } else {
        stream(spark, model, args[2], args[3]).awaitTermination();
      }
    }
  }

  /** Fails rather than replace an earlier run's output. */
  public static void batch(SparkSession spark, PipelineModel model, String input, String output) {
    Dataset<Row> trips = spark.read().schema(TipPipeline.SCHEMA).parquet(input);
    TipPipeline.score(model, trips).write().parquet(output);
  }

  /** Goes on from where the last query with this output stopped. */
  public static StreamingQuery stream(
      SparkSession spark, PipelineModel model, String inbox, String output)
      throws TimeoutException {
    Dataset<Row> trips = spark.readStream().schema(TipPipeline.SCHEMA).parquet(inbox);
    return TipPipeline.score(model, trips)
        .writeStream()
        .format("parquet")
        .option("path", output)
        // Inside the output: a new checkpoint with an old output would skip trips in silence.
        .option("checkpointLocation", output + "/_checkpoint")
        .start();
  }
}
