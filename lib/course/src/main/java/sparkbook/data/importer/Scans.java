package sparkbook.data.importer;

import static org.apache.spark.sql.functions.callUDF;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.round;

import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.GenericRow;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import sparkbook.Columns;
import sparkbook.common.ScalaCollections;
import sparkbook.data.importer.columns.Binding;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Dialect;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.formats.Parquet;

/**
 * Spark's reading of the files, in pieces that follow from their sizes alone. Left to itself, Spark
 * cuts and packs files to suit the number of cores, and seeded samples follow the pieces.
 */
public final class Scans {
  /** The caller's storage keys and time zone, and otherwise our own settings. */
  static SparkSession session(SparkSession spark) {
    SparkSession session = spark.newSession();
    RuntimeConfig conf = session.conf();
    var callers = ScalaCollections.map(spark.conf().getAll());
    callers.keySet().removeIf(key -> key.startsWith("spark.") && !key.endsWith("session.timeZone"));
    callers.forEach(conf::set);
    conf.set("parquet.page.verify-checksum.enabled", true);
    // Small pieces, since a copy packs so well that a month of trips would fall to one core.
    conf.set("parquet.block.size", 4 << 20);
    conf.set("spark.sql.files.maxPartitionBytes", "4m");
    conf.set("spark.sql.files.openCostInBytes", "4m");
    conf.set("spark.sql.files.ignoreCorruptFiles", false);
    conf.set("spark.sql.ansi.enabled", true);
    conf.set("spark.sql.caseSensitive", true);
    conf.set("spark.sql.datetime.java8API.enabled", false);
    conf.set("spark.sql.legacy.parquet.nanosAsLong", true);
    conf.set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    conf.set("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED");
    return session;
  }

  /** Parquet as a Dataset of the caller's, which is still cut as our own session cuts it. */
  public static Dataset<Row> pinned(SparkSession spark, String path) {
    var plan = (LogicalRelation) scan(session(spark), path).queryExecution().analyzed();
    return spark.baseRelationToDataFrame(plan.relation());
  }

  /** An option of its own keeps Spark from answering with something that a cell has cached. */
  static Dataset<Row> scan(SparkSession session, String path) {
    return session.read().option("sparkbook.scan", "" + UUID.randomUUID()).parquet(path);
  }

  /** One file, with its nanoseconds as times. */
  public static Dataset<Row> scan(SparkSession session, DataFile file, Parquet format) {
    Dataset<Row> rows = scan(session, DataFile.literal(file.path().toString()));
    for (String name : format.inNanos().keySet()) {
      Column seconds = Columns.named(rows, name).cast("decimal(19,0)").divide(1_000_000_000);
      Column span = callUDF("make_dt_interval", lit(0), lit(0), lit(0), round(seconds, 6));
      String type = format.inNanos().get(name);
      rows = rows.withColumn(name, lit("1970-01-01 00:00:00Z").cast(type).plus(span));
    }
    return rows;
  }

  /** Every record, bound, in the files' order. Parquet needs a scan for each file to keep that. */
  @SuppressWarnings({"unchecked", "rawtypes"}) // Spark takes the parts of a union as an array.
  static JavaRDD<Entry> records(SparkSession session, List<Binding> files) {
    Binding first = files.get(0);
    long half = first.grid.size / 2 + 1;
    if (files.size() == 1 && first.grid.format instanceof Dialect && half > 50_000) {
      // The second task parses what it skips, since only that shows where a record starts.
      return each(session, List.of(0L, half)).flatMap(from -> first.read(from, half));
    } else if (files.stream().noneMatch(file -> file.grid.format instanceof Parquet)) {
      return each(session, files).flatMap(file -> file.read(0, Long.MAX_VALUE));
    }
    JavaRDD[] parts = files.stream().map(file -> records(session, file)).toArray(JavaRDD[]::new);
    return JavaSparkContext.fromSparkContext(session.sparkContext()).union(parts);
  }

  private static JavaRDD<Entry> records(SparkSession session, Binding file) {
    if (!(file.grid.format instanceof Parquet format)) {
      return records(session, List.of(file));
    }
    Dataset<Row> scan = scan(session, file.file, format);
    Column[] used = Collections.nCopies(format.names().size(), lit(null)).toArray(Column[]::new);
    var own = file.used.stream().filter(at -> at < used.length);
    own.forEach(at -> used[at] = Columns.named(scan, format.names().get(at)));
    JavaRDD<Row> rows = scan.select(used).javaRDD();
    return rows.map(row -> file.apply(new Entry(0, ((GenericRow) row).values(), -1)));
  }

  /** The items in order, in partitions that are the same on any master. */
  static <T> JavaRDD<T> each(SparkSession spark, List<T> items) {
    var context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    var places = IntStream.range(0, items.size()).boxed().toList();
    return context.parallelize(places, Math.min(items.size(), 32)).map(items::get);
  }
}
