package sparkbook.data.importer;

import static org.apache.spark.sql.functions.expr;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.FileFaults;
import sparkbook.data.importer.formats.ParquetLayout;

/** A user's table in Parquet, in file order and in the types that it is stored in. */
final class StoredRows {
  private StoredRows() {}

  /** The rows for any session. Each is read once first, and counted into the tally. */
  static Function<SparkSession, Dataset<Row>> run(TableSurvey survey, Tally tally) {
    Dataset<Row> scan = scan(survey);
    try {
      tally.add(Entry.Fate.KEPT, scan.queryExecution().toRdd().count());
    } catch (Exception e) { // Scala throws checked exceptions undeclared.
      FileFaults.describe(e, -1).ifPresent(fault -> { throw survey.fault(fault); });
      throw e;
    }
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
    Path base = DataFile.commonFolder(survey.input.files());
    while (base.getName().indexOf('=') > 0) {
      base = base.getParent();
    }
    Dataset<Row> rows =
        FileGroup.reader(survey.session)
            .option("basePath", base.toString())
            .option("parquet.page.verify-checksum.enabled", true)
            .parquet(FileGroup.paths(survey.input.files()));
    Dataset<Row> named = rows;
    rows =
        rows.select(survey.written().stream().map(name -> sparkbook.Columns.named(named, name)).toArray(org.apache.spark.sql.Column[]::new))
            .toDF(IntStream.range(0, survey.names().size()).mapToObj(CheckedRows::place).toArray(String[]::new));
    List<ParquetLayout.Stored> stored = ((ParquetLayout) survey.layout()).stored();
    for (int at = 0; at < stored.size(); at++) {
      if (stored.get(at).isInNanos()) {
        // pandas writes these, and Spark reads them only as counts.
        String zone = stored.get(at).isInstant() ? "'UTC'" : "current_timezone()";
        String time = "to_utc_timestamp(timestamp_micros(%s div 1000), %s)";
        rows = rows.withColumn(CheckedRows.place(at), expr(time.formatted(CheckedRows.place(at), zone)));
      }
    }
    return rows;
  }
}
