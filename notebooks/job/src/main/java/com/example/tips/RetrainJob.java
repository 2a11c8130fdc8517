package com.example.tips;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import com.example.tips.ModelRegistry.Entry;
import java.io.IOException;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Optional;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Runs when a month has ended, and promotes a new model if that beats the one in use. */
public final class RetrainJob {
  private static final int FEWEST_TRIPS = 100;

  private RetrainJob() {}

  public static void main(String[] args) throws IOException {
    boolean isJudging =
        args.length == 4 && args[0].equals("judge") && args[2].matches("\\d{4}-\\d\\d");
    if (!isJudging && !(args.length == 3 && args[0].equals("roll-back"))) {
      throw new IllegalArgumentException(
          "Usage: RetrainJob judge REGISTRY YYYY-MM TRIPS, or RetrainJob roll-back REGISTRY MODEL");
    }
    try (SparkSession spark = SparkSession.builder().appName("Retrain tips").getOrCreate()) {
      var registry = new ModelRegistry(spark, args[1]);
      if (isJudging) {
        Dataset<Row> trips = spark.read().schema(TipPipeline.SCHEMA).parquet(args[3]);
        System.out.println(retrain(trips, YearMonth.parse(args[2]), registry));
      } else {
        registry.rollBackTo(args[2]);
      }
    }
  }

  /** Fits a model to the month before this one, after which it is named, and judges it on this. */
  public static Entry retrain(Dataset<Row> trips, YearMonth month, ModelRegistry registry)
      throws IOException {
    Optional<Entry> decided = registry.decisionOn(month);
    if (decided.isPresent()) {
      return decided.get();
    }
    Dataset<Row> train = tripsOf(trips, month.minusMonths(1));
    Dataset<Row> test = tripsOf(trips, month);
    PipelineModel challenger = TipPipeline.create().fit(train);

    String inUse = registry.inUse().orElse(null);
    Dataset<Row> byChampion =
        inUse == null
            ? test.withColumn("prediction", lit(train.agg(avg("tip_amount")).first().get(0)))
            : TipPipeline.score(registry.model(inUse), test);
    Dataset<Row> byBoth =
        TipPipeline.score(challenger, byChampion.withColumnRenamed("prediction", "champion"));
    Contest contest = Contest.of(byBoth.withColumnRenamed("prediction", "challenger"));

    if (contest.challengerWins()) {
      inUse = registry.save(month.minusMonths(1).toString(), challenger);
    }
    // The entry comes last, so a run that dies before it has decided nothing.
    return registry.append(entryOf(month, contest, inUse));
  }

  private static Entry entryOf(YearMonth month, Contest contest, String inUse) {
    return new Entry(
        month.toString(),
        contest.challengerWins() ? "promoted" : "refused",
        inUse,
        contest.championRmse(),
        contest.challengerRmse(),
        contest.zScore());
  }

  private static Dataset<Row> tripsOf(Dataset<Row> trips, YearMonth month) {
    Column pickup = col("tpep_pickup_datetime");
    Dataset<Row> chosen =
        TipPipeline.forTraining(trips)
            .filter(pickup.geq(startOf(month)).and(pickup.lt(startOf(month.plusMonths(1)))));
    if (chosen.select(pickup).takeAsList(FEWEST_TRIPS).size() < FEWEST_TRIPS) {
      throw new IllegalArgumentException(
          month + " has fewer than " + FEWEST_TRIPS + " plausible card trips.");
    }
    return chosen;
  }

  private static Instant startOf(YearMonth month) {
    return month.atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC);
  }
}
