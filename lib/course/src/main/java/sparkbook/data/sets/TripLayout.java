package sparkbook.data.sets;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.Scans;
import sparkbook.data.importer.columns.Binding;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.formats.Parquet;
import sparkbook.data.importer.lesson.LessonLayout;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Option;
import sparkbook.data.importer.values.Words;

/** The Commission's Parquet of today, as far as the taxi lesson reads it. */
final class TripLayout implements LessonLayout {
  private static final int FIRST_OWN_CODE = 101;

  /** The stored columns. Two are whole numbers in some files, and doubles in others. */
  private static final String STORED =
      "VendorID INT, tpep_pickup_datetime TIMESTAMP, tpep_dropoff_datetime TIMESTAMP, passenger_count %1$s,"
          + " trip_distance DOUBLE, RatecodeID %1$s, payment_type BIGINT, fare_amount DOUBLE, tip_amount DOUBLE";

  @Override
  public StructType columns(Definition definition) {
    return StructType.fromDDL(
        "vendor_id STRING, rate_code STRING, payment_type STRING, pickup_datetime STRING, passenger_count INT,"
            + " trip_time_in_secs INT, trip_distance DOUBLE, fare_amount DOUBLE, tip_amount DOUBLE, tipped DOUBLE");
  }

  @Override
  public boolean holds(Importer checked, String path) {
    var found =
        checked.bindings.stream().map(file -> used(checked.session, file)).distinct().toList();
    // The importer takes NaN for an empty cell, and the lesson would take it for a number.
    String nan =
        "isnan(greatest(passenger_count, trip_distance, RatecodeID, fare_amount, tip_amount))";
    return Stream.of("BIGINT", "DOUBLE")
            .anyMatch(
                type ->
                    found.equals(
                        List.of(Set.of(StructType.fromDDL(STORED.formatted(type)).fields()))))
        && checked.session.read().parquet(path).where(nan).isEmpty();
  }

  @Override
  public String write(Dataset<Row> rows, String folder) {
    var notes = new ArrayList<String>();
    List<Row> codes =
        rows.select("vendor_id", "rate_code", "payment_type").distinct().collectAsList();
    rows.select(
            numbered("vendor_id", Taxi.VENDORS, codes, notes).cast("int").as("VendorID"),
            expr("timestamp(pickup_datetime || 'Z') AS tpep_pickup_datetime"),
            // A file's own trip time goes before its time of drop-off, which it may lack.
            expr("timestamp_seconds(unix_seconds(timestamp(pickup_datetime || 'Z')) + trip_time_in_secs)")
                .as("tpep_dropoff_datetime"),
            col("passenger_count").cast("bigint"),
            col("trip_distance"),
            numbered("rate_code", Taxi.RATES, codes, notes).as("RatecodeID"),
            numbered("payment_type", Taxi.PAYMENTS, codes, notes).as("payment_type"),
            col("fare_amount"),
            col("tip_amount"))
        .write()
        .parquet(folder);
    return String.join("", notes);
  }

  /** The columns that the check read, as the lesson's schema would have to name them. */
  private static Set<StructField> used(SparkSession session, Binding file) {
    // The lesson's session, unlike the importer's, cannot tell names apart by their case.
    if (!(file.grid.format instanceof Parquet format)
        || !Words.distinct(format.names()).equals(format.names())
        || !format.inNanos().isEmpty()
        || !file.grid.options.lacks(Option.TIME_ZONE)) {
      return Set.of();
    }
    String stored = Scans.scan(session, file.file, format).schema().toDDL();
    StructField[] columns =
        StructType.fromDDL(stored.replace("TIMESTAMP_NTZ", "TIMESTAMP")).fields();
    return file.used.stream()
        .map(at -> at < columns.length ? columns[at] : null)
        .collect(Collectors.toSet());
  }

  /** A column of codes as numbers. A word that the Commission has none for gets one of its own. */
  private static Column numbered(String name, Codes known, List<Row> rows, List<String> notes) {
    var words = new TreeSet<String>();
    rows.stream().map(row -> row.<String>getAs(name)).filter(Objects::nonNull).forEach(words::add);
    var numbers = new TreeMap<Long, String>();
    for (String word : words) {
      if (known.number(word).isPresent() || word.matches("-?[1-9]\\d{0,8}|0")) {
        numbers.put(
            known.number(word).map(Long::valueOf).orElseGet(() -> Long.valueOf(word)), word);
      }
    }
    words.removeAll(numbers.values());
    var own = new ArrayList<String>();
    for (String word : words) {
      long number = Math.max(FIRST_OWN_CODE, numbers.isEmpty() ? 0 : numbers.lastKey() + 1);
      numbers.put(number, word);
      own.add(number + " for " + Words.quote(word));
    }
    if (!own.isEmpty()) {
      notes.add(
          "\nIn "
              + name
              + ", the copy has "
              + StringUtils.abbreviate(String.join(", ", own), 200)
              + ".");
    }
    Column code = when(col(name).isNull(), lit(null).cast("bigint"));
    for (var number : numbers.entrySet()) {
      code = code.when(col(name).equalTo(number.getValue()), number.getKey());
    }
    return code;
  }
}
