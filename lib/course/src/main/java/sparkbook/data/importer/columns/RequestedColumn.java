package sparkbook.data.importer.columns;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.ByteType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.ShortType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.SparkbookException;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Dates;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Kind.Family;
import sparkbook.data.importer.values.Numbers;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/** A column that the caller's schema asks for: one of the data set's own, or any other by name. */
public record RequestedColumn(String name, DataType type, Field field, boolean nullable)
    implements Serializable {
  public static List<RequestedColumn> all(StructType schema, Definition definition) {
    return Stream.of(schema.fields()).map(column -> of(column, definition)).toList();
  }

  public static RequestedColumn of(StructField column, Definition definition) {
    DataType type = column.dataType();
    Field field =
        definition
            .field(column.name())
            .orElseGet(() -> Field.of(column.name(), kindFor(type), Need.SOME_VALUES));
    if (!fits(field.kind().family(), type)) {
      throw new SparkbookException(
          "The column %s cannot be read as %s; declare it as %s."
              .formatted(Words.quote(column.name()), type.sql(), field.type().sql()));
    }
    return new RequestedColumn(column.name(), type, field, column.nullable());
  }

  public Need need() {
    return nullable ? field.need() : Need.EVERY_VALUE;
  }

  /** Dates leave the executors as text, and Spark casts them by the session's own rules. */
  public DataType carriedType() {
    boolean isSmall = type.equals(ShortType) || type.equals(ByteType);
    return isTemporal(type) ? StringType : isSmall ? LongType : type;
  }

  /** A cell of a user's table, whose kind knows its conventions, as the carried type. */
  public Object read(Object cell) {
    Object value = field.kind().read(cell, null);
    return value == null ? null : convert(value);
  }

  /** A value that the field's kind read, as the carried type. */
  public Object convert(Object value) {
    if (!(value instanceof Double number)) {
      return field.kind().family() == Family.VECTOR ? value : Dates.format(value);
    }
    if (type.equals(DoubleType)) {
      return number;
    }
    if (type.equals(IntegerType) && number == number.intValue() && number != Integer.MIN_VALUE) {
      return number.intValue();
    }
    if (type.equals(FloatType)) {
      return number.floatValue();
    }
    if (type.equals(StringType)) {
      return Codes.plain(number);
    }
    if (type.equals(BooleanType)) {
      return Numbers.zeroOrOne(number) == 1;
    }
    if (type instanceof DecimalType decimal) {
      BigDecimal rounded =
          BigDecimal.valueOf(number).setScale(decimal.scale(), RoundingMode.HALF_UP);
      if (rounded.precision() > decimal.precision()) {
        throw new Unreadable("is too large");
      }
      return rounded;
    }
    if (number != Math.rint(number)) {
      throw new Unreadable("is not a whole number");
    }
    // Past 2^53 a double no longer holds every whole number.
    if (Math.abs(number) > Math.min(0x1p53, Math.scalb(0.5, 8 * type.defaultSize())) - 1) {
      throw new Unreadable("is too large");
    }
    return number.longValue();
  }

  private static Kind kindFor(DataType type) {
    if (isTemporal(type)) {
      return type.equals(DateType) ? Kind.DATE : Kind.DATETIME;
    }
    if (type.equals(BooleanType)) {
      return Kind.FLAG;
    }
    return type instanceof NumericType ? Kind.NUMBER : Kind.TEXT;
  }

  private static boolean fits(Family family, DataType type) {
    return switch (family) {
      case TEXT, CODE, TIME -> type.equals(StringType);
      case NUMBER ->
          type.equals(StringType) || type.equals(BooleanType) || type instanceof NumericType;
      case DATE -> type.equals(StringType) || isTemporal(type);
      case VECTOR -> type.equals(Kind.FEATURES.type());
    };
  }

  private static boolean isTemporal(DataType type) {
    return type.equals(DateType) || type.typeName().startsWith("timestamp");
  }
}
