package sparkbook.data.importer.columns;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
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
  private static final List<DataType> NUMERIC =
      List.of(IntegerType, LongType, FloatType, DoubleType, BooleanType);

  public static RequestedColumn of(StructField column, Definition definition) {
    DataType type = column.dataType();
    Field field =
        definition
            .field(column.name())
            .orElseGet(() -> Field.of(column.name(), kindFor(type), Need.SOME_VALUES));
    if (!fits(field.kind().family(), type)) {
      throw new SparkbookException(
          "The column "
              + Words.quote(column.name())
              + " cannot be read as "
              + type.sql()
              + "; declare it as "
              + field.type().sql()
              + ".");
    }
    return new RequestedColumn(column.name(), type, field, column.nullable());
  }

  public Need need() {
    return nullable ? field.need() : Need.EVERY_VALUE;
  }

  /** Dates leave the executors as text, and Spark casts them by the session's own rules. */
  public DataType carriedType() {
    return isTemporal(type) ? StringType : type;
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
    if (number != Math.rint(number)) {
      throw new Unreadable("is not a whole number");
    }
    // Past 2^53 a double no longer holds every whole number.
    if (Math.abs(number) > (type.equals(IntegerType) ? Integer.MAX_VALUE : 0x1p53 - 1)) {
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
    return NUMERIC.contains(type) ? Kind.NUMBER : Kind.TEXT;
  }

  private static boolean fits(Family family, DataType type) {
    return switch (family) {
      case TEXT, CODE, TIME -> type.equals(StringType);
      case NUMBER -> type.equals(StringType) || NUMERIC.contains(type);
      case DATE -> type.equals(StringType) || isTemporal(type);
      case VECTOR -> type.equals(Kind.FEATURES.type());
    };
  }

  private static boolean isTemporal(DataType type) {
    return type.equals(DateType) || type.typeName().startsWith("timestamp");
  }
}
