package sparkbook.metrics;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import sparkbook.Columns;
import sparkbook.SparkbookException;

/** One checked pass over labels and scores: the counts, and the scores too while they are few. */
final class Scores implements Serializable {
  private static final long serialVersionUID = 1L;

  long positives;
  long negatives;

  /** False when there were too many scores to keep. */
  boolean complete = true;

  double[] ofPositives = {};
  double[] ofNegatives = {};
  private long noLabel;
  private long noScore;
  private Double strangeLabel;
  private Integer strangeSize;

  /** Columns label and score as doubles, and the number of classes that the score covers. */
  static Dataset<Row> select(Dataset<?> scored, String labelColumn, String scoreColumn) {
    Column label = Columns.label(scored, labelColumn).as("label");
    if (Columns.type(scored, scoreColumn) instanceof NumericType) {
      Column score = Columns.named(scored, scoreColumn).cast("double").as("score");
      return scored.select(label, score).selectExpr("label", "score", "2 AS classes");
    }
    return scored
        .select(
            label, Columns.vector(scored, scoreColumn, "numbers or probability vectors").as("p"))
        .selectExpr("label", "IF(size(p) = 2, p[1], NULL) AS score", "size(p) AS classes");
  }

  /** Reads the result of {@link #select} in one job, which returns at most so many scores. */
  static Scores read(Dataset<Row> rows, int keep, String labelColumn, String scoreColumn) {
    JavaRDD<Row> rdd = rows.javaRDD();
    int share = keep / Math.max(1, rdd.getNumPartitions());
    List<Scores> parts = rdd.mapPartitions(part -> List.of(read(part, share)).iterator()).collect();
    Scores all = new Scores();
    for (Scores part : parts) {
      all.positives += part.positives;
      all.negatives += part.negatives;
      all.noLabel += part.noLabel;
      all.noScore += part.noScore;
      all.complete &= part.complete;
      all.strangeLabel = all.strangeLabel == null ? part.strangeLabel : all.strangeLabel;
      all.strangeSize = all.strangeSize == null ? part.strangeSize : all.strangeSize;
    }
    all.check(labelColumn, scoreColumn);
    if (all.complete) {
      all.ofPositives =
          parts.stream().flatMapToDouble(p -> DoubleStream.of(p.ofPositives)).sorted().toArray();
      all.ofNegatives =
          parts.stream().flatMapToDouble(p -> DoubleStream.of(p.ofNegatives)).sorted().toArray();
    }
    return all;
  }

  private static Scores read(Iterator<Row> rows, int keep) {
    Scores part = new Scores();
    DoubleStream.Builder positive = DoubleStream.builder();
    DoubleStream.Builder negative = DoubleStream.builder();
    while (rows.hasNext()) {
      Row row = rows.next();
      double label = row.isNullAt(0) ? Double.NaN : row.getDouble(0);
      double score = row.isNullAt(1) ? Double.NaN : row.getDouble(1);
      if (!row.isNullAt(2) && row.getInt(2) >= 0 && row.getInt(2) != 2) {
        part.strangeSize = row.getInt(2);
      } else if (Double.isNaN(label)) {
        part.noLabel++;
      } else if (Double.isNaN(score)) {
        part.noScore++;
      } else if (label == 1) {
        part.positives++;
      } else if (label == 0) {
        part.negatives++;
      } else {
        part.strangeLabel = label;
      }
      part.complete = part.positives + part.negatives <= keep;
      if (part.complete && !Double.isNaN(score) && (label == 0 || label == 1)) {
        (label == 1 ? positive : negative).add(score);
      }
    }
    if (part.complete) {
      part.ofPositives = positive.build().toArray();
      part.ofNegatives = negative.build().toArray();
    }
    return part;
  }

  private void check(String label, String score) {
    String missing = "Column \"%s\" is null or NaN in %,d of the rows; drop or fill those first.";
    if (strangeSize != null) {
      throw fault(
          "Column \"%s\" holds a vector of size %d, not one score for each of two classes.",
          score, strangeSize);
    } else if (noLabel > 0) {
      throw fault(missing, label, noLabel);
    } else if (noScore > 0) {
      throw fault(missing, score, noScore);
    } else if (strangeLabel != null) {
      throw fault("Column \"%s\" holds %s, but a label must be 0 or 1.", label, strangeLabel);
    } else if (positives + negatives == 0) {
      throw fault("There are no rows to compare \"%s\" with \"%s\".", score, label);
    } else if (positives == 0 || negatives == 0) {
      throw fault(
          "Only one class is present: \"%s\" is %d in every row, and a curve needs both 0 and 1.",
          label, positives == 0 ? 0 : 1);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static SparkbookException fault(String format, Object... values) {
    return new SparkbookException(String.format(Locale.ROOT, format, values));
  }
}
