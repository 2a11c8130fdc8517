package sparkbook.data.importer.columns;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Kind.Family;

/**
 * A column of a data set.
 *
 * @param names its names in files and in schemas, the likeliest first
 * @param loose names that may mean something else: a last resort, which the account states
 * @param how how to work it out from other columns, or null
 */
public record Field(
    String name, Kind kind, Need need, List<String> names, List<String> loose, Derivation how)
    implements Serializable {
  public enum Need {
    /** An empty cell rejects its row. */
    EVERY_VALUE,
    /** An empty cell is null, but the column must be there and hold something. */
    SOME_VALUES,
    /** The column may be absent. */
    NOTHING
  }

  /** A table that was exported with a row number has an "id" beside its own, longer name. */
  public static Field of(String name, Kind kind, Need need, String... aliases) {
    String[] names = ArrayUtils.insert(name.equals("id") ? aliases.length : 0, aliases, name);
    return new Field(name, kind, need, List.of(names), List.of(), null);
  }

  public static Field required(String name, Kind kind, String... aliases) {
    return of(name, kind, Need.EVERY_VALUE, aliases);
  }

  public DataType type() {
    return kind.type();
  }

  public Field as(DataType type) {
    return new Field(name, new Kind(kind.family(), type, kind.parser()), need, names, loose, how);
  }

  /** In a column's type. One that is NOT NULL needs every value. */
  public Field as(StructField column) {
    Need needed = column.nullable() ? need : Need.EVERY_VALUE;
    return new Field(name, kind, needed, names, loose, how).as(column.dataType());
  }

  public Field orLoosely(String... others) {
    return new Field(name, kind, need, names, List.of(others), how);
  }

  public Field derived(Derivation from) {
    return new Field(name, kind, need, names, loose, from);
  }

  Stream<String> allNames() {
    return Stream.concat(names.stream(), loose.stream());
  }

  /** The type in which a task gives its values, for Spark to cast. */
  public DataType carried() {
    boolean isNumber = kind.family() == Family.NUMBER && !type().equals(StringType);
    return kind.family() == Family.EXACT ? type() : isNumber ? DoubleType : StringType;
  }
}
