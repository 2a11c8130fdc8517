package sparkbook.data;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;

/**
 * A column of a data set.
 *
 * @param aliases its other names in files, the likeliest first
 * @param derivation how to work it out from other columns, or null
 */
record Field(
    String name, Kind kind, DataType type, Need need, List<String> aliases, Derivation derivation)
    implements Serializable {

  enum Need {
    /** An empty cell rejects its row. */
    EVERY_VALUE,
    /** An empty cell is null, but the column must be there and hold something. */
    SOME_VALUES,
    /** The column may be absent. */
    NOTHING
  }

  interface Formula extends Function<List<Object>, Object>, Serializable {}

  /** {@code always} puts the formula before a column of the file's own. */
  record Derivation(List<String> inputs, boolean always, Formula formula) implements Serializable {}

  static Field of(String name, Kind kind, Need need, String... aliases) {
    return new Field(name, kind, kind.type(), need, List.of(aliases), null);
  }

  Field as(DataType otherType) {
    return new Field(name, kind, otherType, need, aliases, derivation);
  }

  Field needing(Need otherNeed) {
    return new Field(name, kind, type, otherNeed, aliases, derivation);
  }

  Field derived(Derivation how) {
    return new Field(name, kind, type, need, aliases, how);
  }

  List<String> keys() {
    return Stream.concat(Stream.of(name), aliases.stream()).map(Words::key).toList();
  }
}
