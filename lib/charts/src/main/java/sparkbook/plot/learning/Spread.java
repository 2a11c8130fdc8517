package sparkbook.plot.learning;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.monotonically_increasing_id;

import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Text;
import sparkbook.plot.columns.ChartData;

/**
 * The scores that share a key, such as those of one model's folds. The mean is NaN for no score,
 * and the sample standard deviation for fewer than two.
 */
record Spread(
    Object key, long count, long leftOut, double mean, double deviation, List<Double> dots) {
  private static final int MAX_DOTS = 50;

  /** One spread for each key, in the order of the keys' first rows. */
  static List<Spread> of(Dataset<?> data, Column key, String keyName, String score, int limit) {
    List<Row> rows =
        data.select(
                key.as("key"),
                ChartData.number(data, score).as("score"),
                monotonically_increasing_id().as("place"))
            .selectExpr(
                "*",
                "row_number() OVER (PARTITION BY key ORDER BY score NULLS LAST) AS rank",
                "count(score) OVER (PARTITION BY key) AS n")
            .withColumn(
                "dot",
                expr(
                    "IF(pmod((rank - 1) * %1$sL, greatest(n - 1, 1)) < %1$s, score, NULL)"
                        .formatted(MAX_DOTS - 1)))
            .groupBy("key")
            .agg(
                expr("count(score)"),
                expr("count(*) - count(score)"),
                expr("coalesce(avg(score), double('NaN'))"),
                expr("coalesce(stddev_samp(score), double('NaN'))"),
                expr("sort_array(collect_list(dot))"),
                expr("min(place) AS first"))
            .orderBy(col("first"))
            .limit(limit + 1)
            .collectAsList();
    if (rows.size() > limit) {
      throw ChartData.tooMany(keyName, limit);
    }
    if (rows.stream().allMatch(row -> row.getLong(1) == 0)) {
      throw ChartData.nothingToDraw(List.of(score));
    }
    List<Spread> spreads = rows.stream().map(Spread::of).toList();
    if (spreads.stream().anyMatch(Spread::overflows)) {
      throw new SparkbookException(
          "Column \"" + score + "\" holds numbers too large to have a mean and a spread.");
    }
    return spreads;
  }

  private static Spread of(Row row) {
    return new Spread(
        row.get(0),
        row.getLong(1),
        row.getLong(2),
        row.getDouble(3),
        row.getDouble(4),
        row.getList(5));
  }

  private boolean overflows() {
    return count > 1 && !Double.isFinite(mean + deviation);
  }

  double low() {
    return count > 1 ? mean - deviation : mean;
  }

  double high() {
    return count > 1 ? mean + deviation : mean;
  }

  /** The mean has as many decimals as give the deviation two digits. */
  String inWords() {
    if (count < 2) {
      return count == 0 ? "no value" : Text.number(mean) + " (one score)";
    }
    if (deviation <= 1e-9 * Math.abs(mean)) {
      return Text.number(mean) + " ± 0";
    }
    if (Math.abs(mean) + deviation >= Text.HUGE) {
      return Text.number(mean) + " ± " + Text.number(deviation);
    }
    String format = "%,." + Math.max(0, 1 - (int) Math.floor(Math.log10(deviation))) + "f";
    return String.format(Locale.US, format + " ± " + format, mean, deviation);
  }

  /** Names the spread, which is drawn as "Bars" or "Bands". */
  static String note(String drawnAs, List<Spread> spreads) {
    if (spreads.stream().allMatch(spread -> spread.count < 2)) {
      return "";
    }
    return drawnAs
        + " reach one standard deviation either side of the mean; faint dots are "
        + (spreads.stream().anyMatch(spread -> spread.count > MAX_DOTS)
            ? "up to " + MAX_DOTS + " single scores, evenly spaced in rank"
            : "the single scores");
  }
}
