package sparkbook.checks;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.desc;
import static org.apache.spark.sql.functions.hash;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.pmod;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireColumns;
import static sparkbook.checks.Judge.requireCount;
import static sparkbook.checks.Judge.requireNear;
import static sparkbook.checks.Stages.fitted;
import static sparkbook.checks.Stages.lastOf;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.feature.IDFModel;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.shared.HasPredictionCol;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The checks of lesson 10. */
public final class Lesson10 {
  /** The lift of the rule "a, so b". */
  public interface Lift {
    double of(Dataset<Row> baskets, int a, int b);
  }

  private Lesson10() {}

  public static void checkRebuild(UnaryOperator<Vector> answer, PCAModel pca, Dataset<Row> points) {
    judge(
        () -> {
          List<Row> rows = points.select("pixels", "features").collectAsList();
          int size = pca.pc().numRows();
          double variance =
              IntStream.range(0, size)
                  .mapToDouble(
                      i ->
                          StatUtils.variance(
                              rows.stream()
                                  .mapToDouble(row -> row.<Vector>getAs(0).apply(i))
                                  .toArray()))
                  .sum();
          double error = 0;
          for (Row row : rows) {
            Vector rebuilt = answer.apply(row.getAs(1));
            require(
                rebuilt != null && rebuilt.size() == size,
                rebuilt == null ? null : rebuilt.size() + " numbers",
                size + " pixels",
                "");
            error += Vectors.sqdist(row.getAs(0), rebuilt);
          }
          requireNear(
              "pictures that miss this share of the variance:",
              error / (rows.size() - 1) / variance,
              1 - StatUtils.sum(pca.explainedVariance().toArray()),
              "Mind the mean.");
        });
  }

  public static void checkStyles(Pipeline answer, Dataset<Row> train) {
    judge(
        () -> {
          var model = fitted(answer, train.select("pixels"), "a PCA and a KMeans");
          String cluster = lastOf(model, HasPredictionCol.class, "a clustering").getPredictionCol();
          var found =
              model
                  .transform(train.select(col("label").as("digit"), col("pixels")))
                  .select(cluster, "digit")
                  .collectAsList();
          long clusters = found.stream().map(row -> row.get(0)).distinct().count();
          double purity = purity(found);
          double atRandom =
              purity(
                  train.select(pmod(hash(col("id")), lit(clusters)), col("label")).collectAsList());
          System.out.printf(
              Locale.ROOT,
              "%d clusters have a purity of %.3f, and %.3f at random.%n",
              clusters,
              purity,
              atRandom);
          require(clusters <= 40, clusters + " clusters", "at most 40", "");
          require(
              purity >= 0.7,
              "a purity of " + Judge.text(purity),
              "0.7 or more",
              "More clusters allow for more styles.");
        });
  }

  /** Each row is a cluster and a label. */
  private static double purity(List<Row> rows) {
    var counts =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get(0),
                    Collectors.groupingBy(row -> row.get(1), Collectors.counting())));
    return counts.values().stream()
            .mapToDouble(labels -> Collections.max(labels.values()).doubleValue())
            .sum()
        / rows.size();
  }

  public static void checkBoldest(Dataset<Row> answer, Dataset<Row> read) {
    judge(
        () -> {
          requireColumns(answer, "id");
          var sureOf =
              read.filter("prediction != label").collectAsList().stream()
                  .collect(
                      Collectors.toMap(
                          row -> row.<Long>getAs("id"),
                          row -> StatUtils.max(row.<Vector>getAs("probability").toArray())));
          double tenth =
              sureOf.values().stream()
                  .sorted(Comparator.reverseOrder())
                  .limit(10)
                  .min(Double::compare)
                  .orElse(0.0);
          var ids =
              answer.selectExpr("bigint(id)").collectAsList().stream()
                  .map(row -> row.getLong(0))
                  .distinct()
                  .toList();
          int wanted = Math.min(10, sureOf.size());
          require(ids.size() == wanted, ids.size() + " digits", wanted, "");
          for (Long id : ids) {
            require(
                sureOf.containsKey(id),
                "digit " + id + ", which the network read rightly",
                "only its mistakes",
                "");
            require(
                sureOf.get(id) >= tenth,
                "a mistake whose largest chance is " + Judge.text(sureOf.get(id)),
                Judge.text(tenth) + " or more",
                "vector_to_array and array_max give the largest of the ten.");
          }
        });
  }

  public static void checkNoteClusters(Pipeline answer, Dataset<Row> notes, IDFModel idf) {
    judge(
        () -> {
          var model = fitted(answer, notes.select("counts"), "an IDF, a Normalizer and a KMeans");
          var kMeans = lastOf(model, KMeansModel.class, "a KMeans");
          var rows = model.transform(notes.select("counts", "label"));
          for (Row row : rows.select("counts", kMeans.getFeaturesCol()).takeAsList(20)) {
            double[] weights = row.<Vector>getAs(0).toArray().clone();
            Arrays.setAll(weights, i -> weights[i] * idf.idf().apply(i));
            Vector wanted = Vectors.dense(weights);
            Vector found = row.getAs(1);
            requireNear(
                "features with a length of",
                Vectors.norm(found, 2),
                1,
                "Does k-means read what the Normalizer writes?");
            require(
                found.size() == wanted.size()
                    && found.dot(wanted) / Vectors.norm(wanted, 2) > 1 - 1e-9,
                "features that are not in proportion to the TF-IDF weights",
                "those weights",
                "Does the Normalizer read what the IDF writes?");
          }
          require(kMeans.getK() == 8, kMeans.getK() + " clusters", 8, "");
          System.out.printf(
              Locale.ROOT,
              "The purity is %.3f.%n",
              purity(rows.select(kMeans.getPredictionCol(), "label").collectAsList()));
        });
  }

  public static void checkLift(Lift answer, Dataset<Row> baskets, Dataset<Row> pairs) {
    judge(
        () -> {
          Row rule = pairs.orderBy(desc("support"), col("a"), col("b")).first();
          int a = rule.getInt(0);
          int b = rule.getInt(1);
          for (var rows : List.of(baskets, baskets.filter("size(items) >= 3"))) {
            var all =
                rows.select("items").collectAsList().stream()
                    .map(row -> row.<Integer>getList(0))
                    .toList();
            var withA = all.stream().filter(items -> items.contains(a)).toList();
            requireNear(
                "for \"%d, so %d\" a lift of".formatted(a, b),
                answer.of(rows, a, b),
                shareWith(b, withA) / shareWith(b, all),
                "Divide the confidence by the share of all baskets with b, in the table that you are given.");
          }
        });
  }

  private static double shareWith(int item, List<List<Integer>> baskets) {
    return baskets.stream().mapToDouble(items -> items.contains(item) ? 1 : 0).average().orElse(0);
  }

  public static void checkEveryone(
      Dataset<Row> answer, Dataset<Row> baskets, Dataset<Row> lists, Column commonest) {
    judge(
        () -> {
          requireColumns(answer, "id", "ranked");
          var wanted = new HashMap<Integer, List<Integer>>();
          for (var rows : List.of(baskets.select(col("id"), commonest), lists)) {
            rows.collectAsList().forEach(row -> wanted.put(row.getInt(0), row.getList(1)));
          }
          var given = answer.selectExpr("int(id)", "ranked").collectAsList();
          requireCount(
              given.size(),
              "rows",
              wanted.size(),
              "Each inspection needs one. An inner join loses the new ones.");
          for (Row row : given) {
            List<Integer> found = row.isNullAt(1) ? null : row.getList(1);
            List<Integer> right = wanted.remove(row.getInt(0));
            require(
                right != null && right.equals(found),
                "the list " + found + " for inspection " + row.get(0),
                right,
                "");
          }
        });
  }
}
