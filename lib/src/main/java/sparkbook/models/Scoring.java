package sparkbook.models;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.SparkbookException;
import sparkbook.session.Settings;
import sparkbook.session.Storage;

/** The files of a scoring run, as {@code INPUT}, {@code OUTPUT} and {@code OVERWRITE} name them. */
public final class Scoring {
  /** Beside the models, since that is storage which the executors can reach. */
  private static final String EXAMPLES = "/_example/";

  private final SparkSession spark;
  private final ModelStore models;
  private final OutputFile output;

  private Scoring(SparkSession spark, ModelStore models, OutputFile output) {
    this.spark = spark;
    this.models = models;
    this.output = output;
  }

  /** Checks the output now, so that no work is done for a file that cannot be written. */
  public static Scoring fromSettings(SparkSession spark, ModelStore models) {
    String overwrite = Settings.get("OVERWRITE").orElse("no");
    if (!overwrite.matches("yes|no")) {
      throw new SparkbookException("OVERWRITE is yes or no, not '" + overwrite + "'.");
    }
    var named = Settings.get("OUTPUT").map(Storage::path);
    if (named.isPresent() && named.equals(Settings.get("INPUT").map(Storage::path))) {
      throw new SparkbookException("OUTPUT and INPUT are the same file: choose another OUTPUT.");
    }
    Path file = named.orElseGet(() -> new Path(models.location() + EXAMPLES + "predictions.csv"));
    return new Scoring(
        spark, models, new OutputFile(spark, file, named.isEmpty() || overwrite.equals("yes")));
  }

  /** {@code INPUT}, or if that is unset, a file that holds this text. */
  public String inputOr(String exampleCsv) {
    return Settings.get("INPUT").orElseGet(() -> writeExample(exampleCsv));
  }

  /** The rows with a first column {@code row}, which counts them from 1 in their present order. */
  public static Dataset<Row> numbered(Dataset<Row> rows) {
    var schema = new StructType().add("row", DataTypes.LongType, false);
    for (StructField field : rows.schema().fields()) {
      schema = schema.add(field);
    }
    var counted = rows.javaRDD().zipWithIndex().map(pair -> after(pair._2() + 1, pair._1()));
    return rows.sparkSession().createDataFrame(counted, schema);
  }

  /** Writes the rows, in their order, as one CSV or Parquet file, and returns its location. */
  public String write(Dataset<Row> predictions) {
    return output.write(predictions);
  }

  private static Row after(long number, Row row) {
    Object[] values = new Object[row.size() + 1];
    values[0] = number;
    for (int column = 0; column < row.size(); column++) {
      values[column + 1] = row.get(column);
    }
    return RowFactory.create(values);
  }

  private String writeExample(String text) {
    var file = new Path(models.location() + EXAMPLES + "synthetic-trips.csv");
    try (OutputStream out =
        Storage.fileSystem(file, spark.sessionState().newHadoopConf()).create(file)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new SparkbookException("Cannot write " + file + ": " + e.getMessage() + ".", e);
    }
    return file.toString();
  }
}
