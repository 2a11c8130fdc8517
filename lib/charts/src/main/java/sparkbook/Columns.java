package sparkbook;

import static org.apache.spark.ml.functions.vector_to_array;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.mllib.linalg.VectorUDT;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/** Finds a column by its literal name, and checks its type. Not for notebooks. */
public final class Columns {
  private Columns() {}

  /** The column of this name, in which dots and backticks are ordinary characters. */
  public static Column named(Dataset<?> data, String name) {
    return functions.col(quoted(field(data, name).name()));
  }

  /** A name in SQL's backticks. */
  public static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  public static DataType type(Dataset<?> data, String name) {
    return field(data, name).dataType();
  }

  /** A column of numbers or booleans as doubles, which the caller checks to be 0 or 1. */
  public static Column label(Dataset<?> data, String name) {
    DataType type = type(data, name);
    if (!(type instanceof NumericType || type instanceof BooleanType)) {
      throw wrongType(data, name, "the labels 0 and 1");
    }
    return named(data, name).cast("double");
  }

  /** A column of ml or mllib vectors as arrays of doubles. */
  public static Column vector(Dataset<?> data, String name, String wanted) {
    DataType type = type(data, name);
    if (!(type.equals(SQLDataTypes.VectorType()) || type instanceof VectorUDT)) {
      throw wrongType(data, name, wanted);
    }
    Column vector = named(data, name);
    return functions.when(vector.isNotNull(), vector_to_array(vector, "float64"));
  }

  /** The error for a column that does not hold what is wanted, such as "numbers". */
  public static SparkbookException wrongType(Dataset<?> data, String name, String wanted) {
    return fault(data, name, "holds " + type(data, name).simpleString() + ", not " + wanted);
  }

  private static StructField field(Dataset<?> data, String name) {
    List<StructField> alike =
        Arrays.stream(data.schema().fields()).filter(f -> f.name().equalsIgnoreCase(name)).toList();
    List<StructField> exact = alike.stream().filter(f -> f.name().equals(name)).toList();
    List<StructField> found = exact.isEmpty() ? alike : exact;
    if (found.size() != 1) {
      throw fault(data, name, found.isEmpty() ? "does not exist" : "occurs more than once");
    }
    return found.get(0);
  }

  private static SparkbookException fault(Dataset<?> data, String name, String problem) {
    return new SparkbookException(
        "Column \"%s\" %s; the columns are %s."
            .formatted(name, problem, String.join(", ", data.columns())));
  }
}
