package sparkbook.models;

import com.google.common.collect.AbstractIterator;
import java.util.Iterator;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.StructType;
import sparkbook.SparkbookException;

/** Numbered rows beside their answers, as a data source, so that none is decoded on the way. */
final class Answered extends BaseRelation implements TableScan {
  private final Dataset<Row> rows;
  private final Dataset<Row> answers;

  Answered(Dataset<Row> rows, Dataset<Row> answers) {
    this.rows = rows;
    this.answers = answers;
  }

  static JavaRDD<InternalRow> rdd(Dataset<Row> rows) {
    return rows.queryExecution().toRdd().toJavaRDD();
  }

  @Override
  public SQLContext sqlContext() {
    return rows.sparkSession().sqlContext();
  }

  @Override
  public StructType schema() {
    return new StructType(ArrayUtils.addAll(rows.schema().fields(), answers.schema().fields()))
        .asNullable();
  }

  @Override
  public boolean needConversion() {
    return false;
  }

  @Override
  @SuppressWarnings("unchecked") // Without conversion, Spark takes its own kind of row.
  public RDD<Row> buildScan() {
    var none = new GenericInternalRow(answers.columns().length);
    RDD<?> both = rdd(rows).zipPartitions(rdd(answers), (a, b) -> merged(a, b, none)).rdd();
    return (RDD<Row>) both;
  }

  private static Iterator<InternalRow> merged(
      Iterator<InternalRow> all, Iterator<InternalRow> some, InternalRow none) {
    return new AbstractIterator<>() {
      private InternalRow waiting;

      @Override
      protected InternalRow computeNext() {
        // Spark reuses its rows, so an answer is fetched only when the one before has been used.
        InternalRow answer = waiting == null && some.hasNext() ? some.next() : waiting;
        InternalRow row = all.hasNext() ? all.next() : null;
        if (row == null && answer != null) {
          throw new SparkbookException("The model moves or repeats rows, so it cannot score them.");
        }
        waiting = answer != null && answer.getLong(0) != row.getLong(0) ? answer : null;
        boolean isAnswered = answer != null && waiting == null;
        return row == null ? endOfData() : new JoinedRow(row, isAnswered ? answer : none);
      }
    };
  }
}
