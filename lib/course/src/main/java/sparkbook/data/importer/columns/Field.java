package sparkbook.data.importer.columns;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Words;

/**
 * A column of a data set.
 *
 * @param aliases its other names in files and in schemas, the likeliest first
 * @param looseNames names that may mean something else: a last resort, which the account states
 * @param derivation how to work it out from other columns, or null
 */
public record Field(
    String name,
    Kind kind,
    DataType type,
    Need need,
    List<String> aliases,
    List<String> looseNames,
    Derivation derivation)
    implements Serializable {
  public enum Need {
    /** An empty cell rejects its row. */
    EVERY_VALUE,
    /** An empty cell is null, but the column must be there and hold something. */
    SOME_VALUES,
    /** The column may be absent. */
    NOTHING
  }

  public interface Formula extends Function<List<Object>, Object>, Serializable {}

  /**
   * A value that follows from others.
   *
   * @param always whether the formula goes before a column of the file's own
   * @param sql the formula for Spark, or null: a format of the inputs, with times in microseconds
   */
  public record Derivation(List<String> inputs, boolean always, Formula formula, String sql)
      implements Serializable {
    public static Derivation of(Formula formula, String... inputs) {
      return new Derivation(List.of(inputs), true, formula, null);
    }

    /** A label that is the value of one column. */
    public static Derivation classIn(String column) {
      return of(in -> column + " = " + Codes.plain(in.get(0)), column);
    }
  }

  public static Field of(String name, Kind kind, Need need, String... aliases) {
    return new Field(name, kind, kind.type(), need, List.of(aliases), List.of(), null);
  }

  public static Field required(String name, Kind kind, String... aliases) {
    return of(name, kind, Need.EVERY_VALUE, aliases);
  }

  public Field as(DataType otherType) {
    return new Field(name, kind, otherType, need, aliases, looseNames, derivation);
  }

  public Field orLoosely(String... names) {
    return new Field(name, kind, type, need, aliases, List.of(names), derivation);
  }

  public Field derived(Derivation how) {
    return new Field(name, kind, type, need, aliases, looseNames, how);
  }

  /** Whether a name is this field's, whatever its case, spacing and punctuation. */
  public boolean isNamed(String other) {
    String key = Words.key(other);
    return Stream.concat(Stream.of(name), aliases.stream()).map(Words::key).anyMatch(key::equals);
  }
}
