package sparkbook.checks;

import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.spark_partition_id;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireColumns;
import static sparkbook.checks.Judge.requireCount;
import static sparkbook.checks.Judge.requireRows;

import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The checks of lesson 11. */
public final class Lesson11 {
  /** Runs a query, and counts the rows that the database sends for it. */
  public interface Meter {
    long rowsSentFor(Dataset<Row> query) throws SQLException;
  }

  /** The constructor of the project's Trip. */
  public interface Trips<T> {
    T make(LocalDateTime pickup, double fare, double distance);
  }

  private Lesson11() {}

  public static void checkHourly(Dataset<Row> answer, Dataset<Row> firstMonth, Meter meter) {
    judge(
        () -> {
          require(
              answer != null && answer.columns().length == 2,
              answer == null ? null : List.of(answer.columns()),
              "two columns: the hour, and then its number of trips",
              "");
          var wanted = firstMonth.groupBy("pickup_hour").count().toDF("hour", "trips");
          requireRows(answer.toDF("hour", "trips"), wanted, "Each hour needs one row.");
          long sent = meter.rowsSentFor(answer);
          long hours = wanted.count();
          require(
              sent <= hours,
              "that the database sent " + Judge.text(sent) + " rows",
              hours,
              "Let it do the counting.");
        });
  }

  public static void checkWatch(Dataset<Row> answer, PipelineModel inUse, Dataset<Row> trips) {
    judge(
        () ->
            requireRows(
                answer,
                inUse
                    .transform(Job.forTraining(inUse, trips))
                    .groupBy("month")
                    .agg(expr("sqrt(avg(pow(prediction - tip_amount, 2))) AS rmse")),
                "Score TipPipeline.forTraining(trips), group by month, and take the root of the mean squared error."));
  }

  public static void checkRefusals(Dataset<Row> answer, PipelineModel model, String inbox) {
    judge(
        () -> {
          require(
              answer != null && answer.isStreaming(),
              answer == null ? null : "a table that does not stream",
              "one that begins with spark.readStream()",
              "");
          SparkSession spark = answer.sparkSession();
          var trips = spark.read().option("recursiveFileLookup", true).parquet(inbox);
          String[] columns = trips.columns();
          requireColumns(answer, columns);
          String name = "check_" + UUID.randomUUID().toString().replace('-', '_');
          var query =
              answer
                  .selectExpr(columns)
                  .writeStream()
                  .format("memory")
                  .queryName(name)
                  .option(
                      "checkpointLocation", new Path(new Path(inbox).getParent(), name).toString())
                  .start();
          List<Row> found;
          try {
            query.processAllAvailable();
            found = spark.table(name).collectAsList();
          } finally {
            query.stop();
            spark.catalog().dropTempView(name);
          }
          var wanted =
              Job.score(model, trips)
                  .filter("prediction IS NULL")
                  .selectExpr(columns)
                  .collectAsList();
          require(
              found.size() == wanted.size() && found.containsAll(wanted),
              Judge.text(found.size()) + " trips in your stream",
              "the " + Judge.text(wanted.size()) + " whose prediction is null",
              "");
        });
  }

  public static <T> void checkShare(Predicate<T> answer, Trips<T> trips) {
    judge(
        () -> {
          var midnight = LocalDateTime.parse("2015-09-01T00:00");
          var chosen = new ArrayList<Set<Integer>>();
          var byOwnHash = new HashMap<Integer, Set<Boolean>>();
          // Asked again in another order, each trip is a new object with the same values.
          for (int step : new int[] {1, 2003}) {
            chosen.add(
                IntStream.range(0, 5000)
                    .mapToObj(i -> i * step % 5000)
                    .filter(
                        number -> {
                          var random = new SplittableRandom(number);
                          T trip =
                              trips.make(
                                  midnight.plusSeconds(random.nextInt(2_000_000)),
                                  3 + random.nextInt(90) / 2.0,
                                  (1 + random.nextInt(900)) / 100.0);
                          boolean isChosen = answer.test(trip);
                          byOwnHash
                              .computeIfAbsent(trip.hashCode() % 100, any -> new HashSet<>())
                              .add(isChosen);
                          return isChosen;
                        })
                    .collect(Collectors.toSet()));
          }
          require(
              chosen.get(0).equals(chosen.get(1)),
              "a trip that got the other model when it was asked again",
              "the same model",
              "Let the trip's own values decide.");
          require(
              byOwnHash.values().stream().anyMatch(answers -> answers.size() > 1)
                  || chosen.get(0).size() % 5000 == 0,
              "a choice by the record's own hashCode",
              "one that is the same in another run",
              "Java does not promise that for a record. It does for a String.");
          double share = chosen.get(0).size() / 5000.0;
          require(
              Math.abs(share - 0.1) < 0.03,
              "a share of " + Judge.text(share) + " chosen",
              "about 0.1",
              "");
        });
  }

  public static void checkEven(Dataset<Row> answer, Dataset<Row> rated, Dataset<Row> rates) {
    judge(
        () -> {
          requireColumns(answer, "fare_amount", "name");
          var tasks =
              answer
                  .select(spark_partition_id().as("task"))
                  .groupBy("task")
                  .count()
                  .collectAsList()
                  .stream()
                  .mapToLong(task -> task.getLong(1))
                  .summaryStatistics();
          String busiest = Judge.text(tasks.getMax()) + " rows in the busiest task";
          require(
              answer.queryExecution().executedPlan().toString().contains("BroadcastHashJoin"),
              "another kind of join, with " + busiest,
              "a broadcast join",
              "");
          long wanted = rated.join(rates, "rate").count();
          requireCount(tasks.getSum(), "rows", wanted, "Each trip with a known rate needs one.");
          require(
              tasks.getMax() <= wanted / 4,
              busiest,
              "at most " + Judge.text(wanted / 4),
              "A broadcast join keeps the trips' partitions. Repartition them, and not by the key.");
        });
  }
}
