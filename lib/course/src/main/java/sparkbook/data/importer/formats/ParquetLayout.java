package sparkbook.data.importer.formats;

import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import com.google.common.collect.Iterators;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataType;
import sparkbook.common.Schemas;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.values.Conventions;
import sparkbook.data.importer.values.ReadSettings;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/**
 * A Parquet file. Its schema comes from its footer, which saves a Spark job for each file.
 * Timestamps are read as plain counts, since Spark 3.3 would shift wall-clock ones by a time zone.
 */
public record ParquetLayout(List<Stored> stored, Conventions conventions) implements Layout {
  /**
   * One column of the file.
   *
   * @param type what Spark is to read it as, or null if it holds no plain values
   * @param unit what it counts since 1970, or null if it is no such count
   */
  public record Stored(String name, DataType type, ChronoUnit unit, boolean isInstant)
      implements Serializable {
    public boolean isInNanos() {
      return unit == ChronoUnit.NANOS;
    }

    /** The value in a row, as the kinds of cell take it. */
    Object value(InternalRow row, int at) {
      if (row.isNullAt(at)) {
        return null;
      }
      if (unit != null) {
        Instant instant = Instant.EPOCH.plus(row.getLong(at), unit);
        return isInstant ? instant : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
      }
      Object value = row.get(at, type);
      if (value instanceof org.apache.spark.sql.types.Decimal decimal) {
        return decimal.toJavaBigDecimal();
      }
      if (type.equals(DateType)) {
        return LocalDate.ofEpochDay(row.getInt(at));
      }
      return type.equals(StringType) ? value.toString() : value;
    }
  }

  static ParquetLayout of(DataFile file, ReadSettings settings) {
    // Left to itself, Parquet would load Hadoop's configuration again for each file.
    var options =
        ParquetReadOptions.builder()
            .withMetadataFilter(ParquetMetadataConverter.SKIP_ROW_GROUPS)
            .build();
    try (var reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(file.path(), file.hadoop().value()), options)) {
      var types = reader.getFileMetaData().getSchema().getFields();
      return new ParquetLayout(
          types.stream().map(ParquetLayout::stored).toList(), settings.forTypedFile());
    } catch (IOException | RuntimeException e) {
      throw new Unreadable("is a damaged or incomplete Parquet file");
    }
  }

  void requirePlain(int column) {
    if (stored.get(column).type() == null) {
      throw new Unreadable(
          "holds lists, records or a rare type in its column "
              + Words.quote(stored.get(column).name()));
    }
  }

  @Override
  public List<String> columns() {
    return stored.stream().map(Stored::name).toList();
  }

  @Override
  public String words() {
    String clock = conventions.zone() == null ? "UTC (see TIME_ZONE)" : conventions.zone().getId();
    return "Parquet with "
        + Words.count(stored.size(), "column")
        + (stored.stream().anyMatch(Stored::isInstant) ? ", instants shown in " + clock : "");
  }

  @Override
  public Dataset<Row> scan(DataFrameReader reader, String[] paths, List<Integer> used) {
    return reader
        .schema(Schemas.of(used.stream().map(stored::get).toList(), Stored::name, Stored::type))
        .option("parquet.page.verify-checksum.enabled", true)
        .parquet(paths);
  }

  @Override
  public Iterator<Entry> records(
      Iterator<InternalRow> rows, List<Integer> used, boolean startsFile) {
    return Iterators.transform(
        rows,
        row -> {
          Object[] cells = new Object[stored.size()];
          for (int i = 0; i < used.size(); i++) {
            cells[used.get(i)] = stored.get(used.get(i)).value(row, i);
          }
          return Entry.of(cells);
        });
  }

  private static Stored stored(Type type) {
    if (type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time) {
      ChronoUnit unit = ChronoUnit.valueOf(time.getUnit().name());
      return new Stored(type.getName(), LongType, unit, time.isAdjustedToUTC());
    }
    DataType sparkType = sparkType(type);
    boolean isInt96 = TimestampType.equals(sparkType);
    return new Stored(type.getName(), sparkType, isInt96 ? ChronoUnit.MICROS : null, isInt96);
  }

  /** As Spark would read it, but with no type narrower than an int, and with bytes as text. */
  private static DataType sparkType(Type type) {
    try {
      var converter = new ParquetToSparkSchemaConverter(new SQLConf());
      DataType found = converter.convert(new MessageType("column", type)).apply(0).dataType();
      return switch (found.typeName()) {
        case "byte", "short" -> IntegerType;
        case "binary" -> StringType;
        default -> found instanceof AtomicType ? found : null;
      };
    } catch (Exception unknownToSpark) { // Scala throws checked exceptions undeclared.
      return null;
    }
  }
}
