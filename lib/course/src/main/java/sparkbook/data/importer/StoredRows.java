package sparkbook.data.importer;

import static org.apache.spark.sql.functions.callUDF;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.round;
import static org.apache.spark.sql.functions.timestamp_seconds;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sparkbook.Columns;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.FileFaults;
import sparkbook.data.importer.formats.ParquetLayout;
import sparkbook.data.importer.formats.ParquetLayout.Stored;

/** A user's table in Parquet, in file order and in the types that it is stored in. */
final class StoredRows {
  /** The rows for any session. Each is read once first, and counted into the tally. */
  static Function<SparkSession, Dataset<Row>> run(TableSurvey survey, Tally tally) {
    Dataset<Row> scan = scan(survey);
    tally.add(Entry.Fate.KEPT, inWords(survey, () -> scan.queryExecution().toRdd().count()));
    var order = new FileOrder(survey.input.files());
    var schema = scan.toDF(survey.names().toArray(String[]::new)).schema();
    return new CheckedRows(schema, query -> order.join(List.of(query.apply(scan))))::in;
  }

  static JavaRDD<Entry> records(TableSurvey survey) {
    return new FileOrder(survey.input.files())
        .join(List.of(scan(survey).toJavaRDD()))
        .map(row -> Entry.of(IntStream.range(0, row.size()).mapToObj(row::get).toArray()));
  }

  /** The columns are named by their places. */
  static Dataset<Row> scan(TableSurvey survey) {

    var reader =
        FileGroup.reader(survey.session)
            .option("basePath", DataFile.tableFolder(survey.input.files()).toString())
            .option("parquet.page.verify-checksum.enabled", true);
    Dataset<Row> files =
        inWords(survey, () -> reader.parquet(FileGroup.paths(survey.input.files())));
    List<Stored> stored = ((ParquetLayout) survey.layout).stored();
    var columns = new Column[survey.written.size()];
    for (int at = 0; at < columns.length; at++) {
      Column column = Columns.named(files, survey.written.get(at));
      boolean isInNanos = at < stored.size() && stored.get(at).isInNanos();
      columns[at] = (isInNanos ? time(column, stored.get(at)) : column).as(CheckedRows.place(at));
    }
    return files.select(columns);
  }

  /** pandas writes nanoseconds, which Spark reads only as counts. */
  private static Column time(Column nanos, Stored stored) {
    Column seconds = round(nanos.cast("decimal(19,0)").divide(1_000_000_000), 6);
    Column span = callUDF("make_dt_interval", lit(0), lit(0), lit(0), seconds);
    return stored.isInstant()
        ? timestamp_seconds(seconds)
        : expr("timestamp_ntz'1970-01-01 00:00:00'").plus(span);
  }

  /** Runs a step, and turns a fault of the files into a sentence. */
  private static <T> T inWords(TableSurvey survey, Supplier<T> step) {
    try {
      return step.get();
    } catch (Exception e) { // Scala throws checked exceptions undeclared.
      throw survey.fault(FileFaults.describeOrRethrow(e, -1));
    }
  }
}
