package sparkbook.models;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.spark_partition_id;

import com.google.common.collect.Iterators;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LeafNode;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.plans.logical.UnaryNode;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import sparkbook.SparkbookException;
import sparkbook.evaluation.Report;
import sparkbook.evaluation.RunSettings;
import sparkbook.session.Settings;
import sparkbook.session.Storage;

/** Scores a file with a saved model, and writes a row for each of its records. */
public final class Scoring {
  private final SparkSession spark;
  private final String input;
  private final OutputFile output;
  private String model = Settings.get("MODEL").orElse("taxi-logistic");
  private boolean allowsUnlike = isYes("ALLOW_UNLIKE");

  private Scoring(SparkSession spark, String input, String output) {
    this.spark = spark;
    this.input = input;
    this.output = new OutputFile(spark, input, Storage.path(output), isYes("OVERWRITE"));
  }

  /**
   * Checks the output now, so that no work is done for a file that cannot be written.
   *
   * @param spark the running session
   * @param input the file, folder or glob to score
   * @param output one {@code .csv} or {@code .parquet} file
   * @return a new run
   */
  public static Scoring of(SparkSession spark, String input, String output) {
    return new Scoring(spark, input, output);
  }

  /**
   * As {@link #of}, for the files that {@code INPUT} and {@code OUTPUT} name.
   *
   * @param spark the running session
   * @return a new run
   */
  public static Scoring fromSettings(SparkSession spark) {
    return of(spark, required("INPUT"), required("OUTPUT"));
  }

  /**
   * Chooses the model, in place of {@code MODEL}.
   *
   * @param nameOrPath a model's name, or its folder
   * @return this
   */
  public Scoring model(String nameOrPath) {
    model = nameOrPath;
    return this;
  }

  /** {@return this, which now scores even a column that is mostly unlike its training column} */
  public Scoring allowUnlike() {
    allowsUnlike = true;
    return this;
  }

  /** {@return the report, once the file is scored and the output is written} */
  public Report run() {
    SavedModel saved = ModelStore.open(spark).find(model);
    return RunSettings.during(
        spark, () -> new Scored(spark, saved, input, allowsUnlike).writeTo(output));
  }

  /**
   * The rows with a first column {@code row}, which counts them from 1 in their present order.
   *
   * @param rows the rows to number
   * @return the numbered rows
   */
  public static Dataset<Row> numbered(Dataset<Row> rows) {
    if (under(rows, Project.class) instanceof LogicalRelation || rows.storageLevel().isValid()) {
      return numberedInSql(rows);
    }
    // Past a shuffle, two queries of the same rows may get other partitions. An RDD keeps its own.
    return numberedInSql(rows.sparkSession().createDataFrame(rows.javaRDD(), rows.schema()));
  }

  /**
   * Each of the rows, in order, with the other columns of its answer, or nulls if it has none. This
   * is a left join that needs no shuffle while the answers are still in their rows' partitions.
   *
   * @param rows rows from {@link #numbered}
   * @param answers at most one for each row, with {@code row} as first column
   * @return the rows beside their answers
   */
  public static Dataset<Row> beside(Dataset<Row> rows, Dataset<Row> answers) {
    String key = "row " + UUID.randomUUID();
    Dataset<Row> keyed = answers.withColumnRenamed("row", key);
    return keepsOrder(answers)
            && Answered.rdd(rows).getNumPartitions() == Answered.rdd(keyed).getNumPartitions()
        ? rows.sparkSession().baseRelationToDataFrame(new Answered(rows, keyed)).drop(key)
        : rows.join(keyed, col("row").equalTo(col(key)), "left").drop(key).orderBy("row");
  }

  /**
   * Writes the rows, in their order, as one CSV or Parquet file, and returns its location.
   *
   * @param predictions the rows to write
   * @return the file's location
   */
  public String write(Dataset<Row> predictions) {
    return output.write(predictions);
  }

  /** Several times as fast as zipWithIndex, and later queries still read only their own columns. */
  private static Dataset<Row> numberedInSql(Dataset<Row> rows) {
    var partitions = Answered.rdd(rows.select(lit(0)));
    List<Integer> sizes =
        partitions.mapPartitions(part -> List.of(Iterators.size(part)).iterator()).collect();
    long[] firsts = new long[sizes.size() + 1];
    Arrays.setAll(firsts, i -> i == 0 ? 1 : firsts[i - 1] + sizes.get(i - 1));
    // The lower 33 bits of this id count the rows of a partition.
    Column within = monotonically_increasing_id().bitwiseAND((1L << 33) - 1);
    return rows.select(lit(firsts).apply(spark_partition_id()).plus(within).as("row"), col("*"));
  }

  /** Whether each row is still in its place, since no step did more than change or drop it. */
  static boolean keepsOrder(Dataset<Row> rows) {
    return under(rows, Project.class, Filter.class, SubqueryAlias.class, View.class)
        instanceof LeafNode;
  }

  private static LogicalPlan under(Dataset<Row> rows, Class<?>... steps) {
    LogicalPlan plan = rows.queryExecution().analyzed();
    while (List.of(steps).contains(plan.getClass())) {
      plan = ((UnaryNode) plan).child();
    }
    return plan;
  }

  private static boolean isYes(String setting) {
    String text = Settings.get(setting).orElse("no");
    if (!text.matches("yes|no")) {
      throw new SparkbookException(setting + " is yes or no, not '" + text + "'.");
    }
    return text.equals("yes");
  }

  private static String required(String setting) {
    return Settings.get(setting)
        .orElseThrow(() -> new SparkbookException("Scoring needs the setting " + setting + "."));
  }
}
