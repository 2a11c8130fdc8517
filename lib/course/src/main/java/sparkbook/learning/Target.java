package sparkbook.learning;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.desc;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.rand;

import java.util.List;
import org.apache.spark.ml.feature.StringIndexerModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import sparkbook.SparkbookException;

/**
 * The label, and the kind of problem that it sets.
 *
 * @param rows those that have a label, with the columns given, draw and label
 * @param classes in the order of their codes, the commonest first; none for regression
 * @param sizes the number of rows in each class, or for regression in all
 */
record Target(
    String name, Dataset<Row> rows, List<String> classes, List<Long> sizes, long tableRows) {
  static final long SEED = 42;

  static Target of(Dataset<Row> table, String name, long tableRows) {
    boolean isNumber = table.schema().apply(name).dataType() instanceof NumericType;
    String value = isNumber ? "double(" + Sql.field(name) + ")" : Sql.plain(name);
    var labelled =
        Sql.pack()
            .transform(table)
            .withColumn("class", expr(value))
            .filter(isNumber ? "abs(class) < double('inf')" : "class != ''")
            // Drawn before any shuffle, this settles every sample and split on any master.
            .withColumn("draw", rand(SEED));
    Column spelling = expr("min(trim(string(" + Sql.field(name) + ")))");
    var counted = labelled.groupBy("class").agg(count("*").as("rows"), spelling);
    List<Row> found = counted.orderBy(desc("rows"), col("class")).takeAsList(31);
    require(!found.isEmpty(), name, "is empty in every row");
    require(found.size() > 1, name, "has only one value");
    if (isNumber && found.size() > 10) {
      var rows = labelled.withColumn("label", col("class")).withColumn("class", lit("all"));
      return new Target(name, rows, List.of(), List.of(labelled.count()), tableRows);
    }
    require(found.size() <= 30, name, "is neither a number nor one of at most 30 classes");
    require(found.get(0).getLong(1) >= 10, name, "is filled in too few rows");
    // The indexer also records the number of classes, which a small fold could not show.
    var coder =
        new StringIndexerModel(found.stream().map(it -> "" + it.get(0)).toArray(String[]::new));
    return new Target(
        name,
        coder.setInputCol("class").setOutputCol("label").transform(labelled),
        found.stream().map(row -> row.getString(2)).toList(),
        found.stream().map(row -> row.getLong(1)).toList(),
        tableRows);
  }

  boolean isRegression() {
    return classes.isEmpty();
  }

  long size() {
    return sizes.stream().mapToLong(size -> size).sum();
  }

  /** A class in a sentence, where a bare "no" would mislead. */
  String quoted(int code) {
    return '"' + classes.get(code) + '"';
  }

  int rarest() {
    return sizes.size() - 1;
  }

  /**
   * With under half of an even share, a model can be right nearly always by never predicting it.
   */
  boolean hasRareClass() {
    return 2 * sizes.get(rarest()) * sizes.size() < size();
  }

  /** The one score by which models are chosen, judged and watched. */
  String metric() {
    return isRegression() ? "rmse" : hasRareClass() ? "balanced_accuracy" : "accuracy";
  }

  private static void require(boolean holds, String name, String fault) {
    if (!holds) {
      throw new SparkbookException("The label " + name + " " + fault + ".");
    }
  }
}
