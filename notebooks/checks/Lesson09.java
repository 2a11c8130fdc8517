package sparkbook.checks;

import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireRows;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.SQLTransformer;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The checks of lesson 09. */
public final class Lesson09 {
  private Lesson09() {}

  public static <T> void checkTipper(
      DoubleFunction<T> make, BiFunction<T, JavaRDD<Double>, JavaRDD<Double>> tips) {
    judge(
        () -> {
          var fares =
              JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext())
                  .parallelize(List.of(8.0, 20.0), 1);
          // Both are made first, which a rate in a static field does not survive.
          List<T> tippers = List.of(make.apply(0.25), make.apply(0.5));
          require(
              !(tippers.get(0) instanceof Serializable),
              "a class that is Serializable",
              "one that sends only the number",
              "");
          var found = new ArrayList<Double>();
          try {
            tippers.forEach(tipper -> found.addAll(tips.apply(tipper, fares).collect()));
          } catch (Exception failure) {
            require(
                !String.valueOf(failure.getMessage()).contains("not serializable"),
                "a lambda that captures the whole Tipper, since it reads this.rate",
                "one that reads a local variable",
                "");
            throw failure;
          }
          var wanted = List.of(2.0, 5.0, 4.0, 10.0);
          require(
              found.equals(wanted),
              "the tips " + found,
              wanted,
              "Two Tippers, of 0.25 and 0.5, each got the fares 8 and 20.");
        });
  }

  public static void checkTenth(Column answer, Dataset<Row> trips) {
    judge(
        () -> {
          require(answer != null, null, "a Column", "");
          var tried =
              Stream.of(trips.coalesce(1), trips.repartition(3))
                  .map(
                      cut ->
                          cut.withColumn("chosen", answer)
                              .selectExpr(
                                  "count(*)",
                                  "count_if(chosen)",
                                  "sum(if(chosen, hash(tpep_pickup_datetime), 0))")
                              .first())
                  .toList();
          require(
              tried.get(0).equals(tried.get(1)),
              "other trips held out from three partitions than from one",
              "the same",
              "Let each row's own values decide.");
          double rows = (double) tried.get(0).getLong(0);
          double share = (double) tried.get(0).getLong(1) / rows;
          require(
              Math.abs(share - 0.1) < 0.01 + 4 * Math.sqrt(0.09 / rows),
              "a share of " + Judge.text(share) + " held out",
              "about 0.1",
              "");
        });
  }

  public static void checkTest(Consumer<Transformer> answer) {
    judge(
        () -> {
          require(
              answer != null,
              null,
              "a lambda that gives the stage some hours, and checks its answer",
              "");
          for (int[] rush : new int[][] {{7, 10}, {6, 10}, {8, 10}, {7, 9}, {7, 11}}) {
            boolean isRight = rush[0] == 7 && rush[1] == 10;
            require(
                passes(answer, rush[0], rush[1]) == isRight,
                "that your test %s a stage whose AMRush is from %d to %d"
                    .formatted(isRight ? "fails" : "passes", rush[0], rush[1]),
                isRight ? "it to pass" : "an AssertionError",
                "");
          }
        });
  }

  private static boolean passes(Consumer<Transformer> test, int from, int to) {
    String statement =
        """
        SELECT *, CASE WHEN pickup_hour BETWEEN %d AND %d THEN 'AMRush'
            WHEN pickup_hour BETWEEN 10 AND 15 THEN 'Afternoon'
            WHEN pickup_hour BETWEEN 16 AND 19 THEN 'PMRush'
            ELSE 'Night' END AS time_of_day
        FROM __THIS__"""
            .formatted(from, to);
    try {
      test.accept(new SQLTransformer().setStatement(statement));
      return true;
    } catch (AssertionError caught) {
      return false;
    }
  }

  public static void checkScored(Dataset<Row> answer, PipelineModel loaded, Dataset<Row> newTrips) {
    judge(
        () ->
            requireRows(
                answer,
                Job.score(loaded, newTrips).select("fare_amount", "prediction"),
                "Each trip needs one row, with the loaded model's prediction. Do not filter on the tip."));
  }
}
