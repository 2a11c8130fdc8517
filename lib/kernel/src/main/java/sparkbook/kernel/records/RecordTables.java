package sparkbook.kernel.records;

import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.internal.SQLConf;
import scala.Function1;
import scala.Option;
import sparkbook.SparkbookException;

/** A list of records as a Dataset of rows, and back, on every supported Spark. */
public final class RecordTables {
  private RecordTables() {}

  /** The rows of a list that is not empty, so that its first record gives the type. */
  public static Dataset<Row> toDataset(SparkSession spark, List<? extends Record> records) {
    if (records.isEmpty()) {
      throw new SparkbookException(
          "The list of records is empty, so it has no columns: name their class too, as in"
              + " table(sales, Sale.class).");
    }
    return toDataset(spark, records, requireRecord(records.get(0)).getClass());
  }

  public static Dataset<Row> toDataset(
      SparkSession spark, List<? extends Record> records, Class<? extends Record> type) {
    for (Record record : records) {
      if (!type.isInstance(requireRecord(record))) {
        throw new SparkbookException(record + " is not a " + type.getSimpleName() + ".");
      }
    }
    RecordConversion conversion =
        Conversions.of(type, Scalar.hasTimeType(spark.sessionState().conf()), records);
    List<Row> rows = records.stream().map(conversion::writeNonNull).toList();
    return spark.createDataFrame(rows, conversion.type());
  }

  /** Fetches only the columns that the record names, and checks their types before any job. */
  public static <T extends Record> List<T> toList(Dataset<?> data, Class<T> type) {
    SQLConf settings = data.sparkSession().sessionState().conf();
    RecordConversion conversion = Conversions.of(type, Scalar.hasTimeType(settings), List.of());
    boolean caseSensitive = settings.caseSensitiveAnalysis();
    String[] names = data.columns();
    Dataset<Row> wanted =
        data.select(
            Arrays.stream(conversion.positionsIn(data.schema(), caseSensitive))
                .mapToObj(i -> functions.col("`" + names[i] + "`"))
                .toArray(Column[]::new));
    UnaryOperator<Object> reader = conversion.reader(wanted.schema(), caseSensitive);
    return collect(wanted).stream()
        .map(reader)
        .map(type::cast)
        .collect(toCollection(ArrayList::new));
  }

  /** As collectAsList, but with java.time's values: java.sql's lack some days, and go by a zone. */
  private static List<Object> collect(Dataset<Row> data) {
    SQLConf settings = data.sparkSession().sessionState().conf().clone();
    settings.setConfString("spark.sql.datetime.java8API.enabled", "true");
    QueryExecution query = data.queryExecution();
    InternalRow[] rows =
        SQLExecution.withNewExecutionId(
            query, Option.apply("records"), () -> query.executedPlan().executeCollect());
    return SQLConf.withExistingConf(
        settings,
        () -> {
          Function1<Object, Object> toRow =
              CatalystTypeConverters.createToScalaConverter(data.schema());
          return Arrays.stream(rows).map(toRow::apply).toList();
        });
  }

  private static Record requireRecord(Record record) {
    if (record == null) {
      throw new SparkbookException("A record is null, and a whole row cannot be: leave it out.");
    }
    return record;
  }
}
