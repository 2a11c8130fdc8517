package sparkbook.data;

import java.io.IOException;
import java.io.Serializable;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A Parquet file. Its schema comes from its footer, which saves a Spark job for each file.
 * Timestamps are read as plain counts, since Spark 3.3 would shift wall-clock ones by a time zone.
 */
final class ParquetLayout implements Layout {
  private interface Conversion extends UnaryOperator<Object>, Serializable {}

  private final DataFile file;
  private final List<Type> types;

  ParquetLayout(DataFile file) {
    this.file = file;
    try (var reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(file.path(), file.hadoop()))) {
      types = reader.getFileMetaData().getSchema().getFields();
    } catch (IOException | RuntimeException e) {
      throw file.fault("is a damaged or incomplete Parquet file");
    }
  }

  @Override
  public List<String> columns() {
    return types.stream().map(Type::getName).toList();
  }

  @Override
  public String words() {
    String clock =
        ReadSettings.zone() == null ? "UTC (see TIME_ZONE)" : ReadSettings.zone().getId();
    return "Parquet with "
        + Words.count(types.size(), "column")
        + (types.stream().anyMatch(ParquetLayout::isInstant) ? ", instants shown in " + clock : "");
  }

  @Override
  public JavaRDD<Entry> records(DataFrameReader reader, Set<Integer> used) {
    List<Integer> indices = used.stream().sorted().toList();
    var schema = new StructType();
    var conversions = new ArrayList<Conversion>();
    for (int index : indices) {
      schema = schema.add(types.get(index).getName(), sparkType(types.get(index)));
      conversions.add(conversion(types.get(index)));
    }
    int width = types.size();
    return reader
        .schema(schema)
        .parquet(file.literalPath())
        .javaRDD()
        .map(
            row -> {
              Object[] cells = new Object[width];
              for (int i = 0; i < indices.size(); i++) {
                cells[indices.get(i)] =
                    row.isNullAt(i) ? null : conversions.get(i).apply(row.get(i));
              }
              return Entry.of(cells);
            });
  }

  private static boolean isInstant(Type type) {
    return type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation timestamp
        ? timestamp.isAdjustedToUTC()
        : type.isPrimitive()
            && type.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT96;
  }

  private DataType sparkType(Type type) {
    if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
      throw file.fault("holds lists or records in its column " + Words.quote(type.getName()));
    }
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return DataTypes.createDecimalType(decimal.getPrecision(), decimal.getScale());
    }
    if (LogicalTypeAnnotation.dateType().equals(logical)) {
      return DataTypes.DateType;
    }
    if (logical instanceof IntLogicalTypeAnnotation whole && !whole.isSigned()) {
      return switch (whole.getBitWidth()) {
        case 64 -> DataTypes.createDecimalType(20, 0);
        case 32 -> DataTypes.LongType;
        default -> DataTypes.IntegerType;
      };
    }
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> DataTypes.BooleanType;
      case INT32 -> DataTypes.IntegerType;
      case INT64 -> DataTypes.LongType;
      case INT96 -> DataTypes.TimestampType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case BINARY, FIXED_LEN_BYTE_ARRAY -> DataTypes.StringType;
    };
  }

  private static Conversion conversion(Type type) {
    if (!(type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation timestamp)) {
      return value -> value instanceof Timestamp legacy ? legacy.toInstant() : value;
    }
    ChronoUnit unit = ChronoUnit.valueOf(timestamp.getUnit().name());
    boolean isInstant = timestamp.isAdjustedToUTC();
    return value -> {
      Instant instant = Instant.EPOCH.plus((Long) value, unit);
      return isInstant ? instant : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    };
  }
}
