package sparkbook.data.importer.formats;

import static com.google.common.collect.Maps.toMap;
import static org.apache.commons.collections4.ListUtils.select;
import static org.apache.parquet.format.converter.ParquetMetadataConverter.SKIP_ROW_GROUPS;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.Type;

/** A Parquet file, which Spark reads itself. {@code types} are as its footer prints them. */
public record Parquet(List<String> names, List<String> types, String words) implements Format {
  @SuppressWarnings("deprecation") // The short call that both Parquets have.
  static Parquet of(DataFile file) throws IOException {
    var footer = ParquetFileReader.readFooter(file.hadoop().value(), file.path(), SKIP_ROW_GROUPS);
    List<Type> columns = footer.getFileMetaData().getSchema().getFields();
    var names = columns.stream().map(Type::getName).toList();
    return new Parquet(names, columns.stream().map(Type::toString).toList(), "Parquet");
  }

  /** The columns of times in nanoseconds, which Spark reads as counts, with their true types. */
  public Map<String, String> inNanos() {
    UnaryOperator<String> type = name -> types.get(names.indexOf(name));
    var nanos = select(names, name -> type.apply(name).matches(".*TIMESTAMP.NANOS,.*"));
    return toMap(nanos, it -> type.apply(it).endsWith("true))") ? "timestamp" : "timestamp_ntz");
  }
}
