package sparkbook.evaluation;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.covar_pop;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.kurtosis;
import static org.apache.spark.sql.functions.var_pop;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.RelationalGroupedDataset;
import org.apache.spark.sql.Row;
import sparkbook.metrics.Roc;

/**
 * A score of some rows, which have the columns {@code actual} and {@code prediction}.
 *
 * @param spread the standard error, times the root of the number of rows
 */
public record Estimate(double value, double spread, long rows) {
  private static final int MOST_RANKED_ROWS = 200_000;

  /** The score, and the ends of its 95% interval. */
  public String withInterval(double ceiling) {
    double half = 1.96 * spread / Math.sqrt((double) rows);
    double[] ends = {Math.max(0, value - half), Math.min(ceiling, value + half)};
    return Report.words("%s (95%% interval %s to %s)", value, ends[0], ends[1]);
  }

  /** The share that so many rows are of all. */
  public static Estimate share(long some, long rows) {
    // Two more of each kind, after Agresti and Coull, so that a small class is never certain.
    double share = (some + 2.0) / (rows + 4);
    return new Estimate((double) some / rows, Math.sqrt(share * (1 - share)), rows);
  }

  /** Each score that a note can hold but the AUC, and the baseline's. There must be a row. */
  public static Map<String, Estimate> of(Dataset<Row> rows, boolean isClassifier) {
    return isClassifier
        ? ofClasses(hits(rows.groupBy("actual")).collectAsList())
        : ofNumbers(sums(rows.groupBy()).first());
  }

  /** With Hanley and McNeil's error. Ranking needs a sort, so many rows are sampled. */
  public static Estimate auc(Dataset<Row> rows, Column isPositive, Column chance, long count) {
    var some = rows.sample(Math.min(1, (double) MOST_RANKED_ROWS / count), 42);
    var roc = Roc.of(some.select(isPositive.as("label"), chance.as("score")), "label", "score");
    double yes = (double) roc.positives();
    double no = (double) roc.negatives();
    // As for a share, so that a few rows in perfect order are not certain.
    double a = (roc.auc() * Math.min(yes, no) + 1) / (Math.min(yes, no) + 2);
    double pairs = (yes - 1) * (a / (2 - a) - a * a) + (no - 1) * (2 * a * a / (1 + a) - a * a);
    double variance = Math.max(0, a * (1 - a) + pairs) / (yes * no);
    return new Estimate(roc.auc(), Math.sqrt(variance * (yes + no)), (long) (yes + no));
  }

  public static Dataset<Row> sums(RelationalGroupedDataset rows) {
    Column squared = expr("pow(actual - prediction, 2)");
    Column withLabel = covar_pop(squared, col("actual")).multiply(avg("actual")).multiply(2);
    return rows.agg(
        count("*").as("n"),
        expr("avg(prediction - actual) AS error"),
        avg(squared).as("mse"),
        var_pop(squared).as("mseVariance"),
        var_pop("actual").as("variance"),
        kurtosis("actual").as("kurtosis"),
        covar_pop(squared, expr("pow(actual, 2)")).minus(withLabel).as("covariance"));
  }

  /** From a row of {@link #sums}. The spreads come from the delta method. */
  public static Map<String, Estimate> ofNumbers(Row sums) {
    long n = sums.<Long>getAs("n");
    double error = sums.<Double>getAs("error");
    double mse = sums.<Double>getAs("mse");
    double mseVariance = sums.<Double>getAs("mseVariance");
    double variance = sums.<Double>getAs("variance");
    var scores = new TreeMap<String, Estimate>();
    double spread = mse == 0 ? 0 : Math.sqrt(mseVariance / mse) / 2;
    scores.put("rmse", new Estimate(Math.sqrt(mse), spread, n));
    scores.put("mean_error", new Estimate(error, Math.sqrt(Math.abs(mse - error * error)), n));
    scores.put("baseline_rmse", new Estimate(Math.sqrt(variance), 0, n));
    if (variance > 0) {
      double wobble = mseVariance - 2 * mse / variance * sums.<Double>getAs("covariance");
      wobble = Math.max(0, wobble + mse * mse * (sums.<Double>getAs("kurtosis") + 2));
      scores.put("r2", new Estimate(1 - mse / variance, Math.sqrt(wobble) / variance, n));
    }
    return scores;
  }

  public static Dataset<Row> hits(RelationalGroupedDataset classes) {
    return classes.agg(count("*").as("n"), expr("count_if(actual = prediction) AS hits"));
  }

  /** From a row of {@link #hits} for each class. */
  public static Map<String, Estimate> ofClasses(List<Row> classes) {
    var each =
        classes.stream().map(it -> share(it.<Long>getAs("hits"), it.<Long>getAs("n"))).toList();
    var sizes = each.stream().mapToLong(Estimate::rows).summaryStatistics();
    long n = sizes.getSum();
    double recalls = each.stream().mapToDouble(Estimate::value).sum();
    double wobble = each.stream().mapToDouble(it -> it.spread * it.spread / it.rows).sum();
    int k = classes.size();
    var scores = new TreeMap<String, Estimate>();
    scores.put(
        "accuracy", share(classes.stream().mapToLong(it -> it.<Long>getAs("hits")).sum(), n));
    scores.put("baseline_accuracy", share(sizes.getMax(), n));
    scores.put("balanced_accuracy", new Estimate(recalls / k, Math.sqrt(wobble * n) / k, n));
    scores.put("baseline_balanced_accuracy", new Estimate(1.0 / k, 0, n));
    return scores;
  }
}
