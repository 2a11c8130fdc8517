package sparkbook.data.importer.columns;

import static sparkbook.data.importer.values.Unreadable.require;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.common.Schemas;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Words;

/** The columns of a data set and the rules for its rows: all that the importer knows of it. */
public interface Definition extends Serializable {
  /** In lower case. It is that of the class, unless one class serves several sets. */
  default String name() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  List<Field> fields();

  /** Whether this is a user's own table, whose columns are not known beforehand. */
  default boolean isOwnTable() {
    return name().equals("table");
  }

  /** The columns of a file that has no header. */
  default List<String> positions() {
    return fields().stream().map(Field::name).toList();
  }

  /** The class of a row (null for none), if the lesson classifies; or else null. */
  default Derivation label() {
    return null;
  }

  /** The column whose repeated values count once. */
  default Optional<Field> id() {
    return Optional.empty();
  }

  /** The publisher's order of day and month, for a file that does not show its own; or null. */
  default DateOrder usualDateOrder() {
    return null;
  }

  /** The definition for a file with these columns, where a well-known edition differs. */
  default Definition forColumns(List<String> columns) {
    return this;
  }

  /** What the account must say of an edition, or null. */
  default String remark() {
    return null;
  }

  /** What to add to the complaint that a file lacks these fields. */
  default String advice(List<String> missing) {
    return "";
  }

  /** The field of this name, whatever its case, spacing and punctuation. */
  default Optional<Field> field(String name) {
    Predicate<String> isIt = other -> Words.key(other).equals(Words.key(name));
    return fields().stream().filter(field -> field.names().stream().anyMatch(isIt)).findFirst();
  }

  /** The field for a column of a caller's schema: one of these, or any other by its name. */
  default Field field(StructField column) {
    Kind wanted = Kind.of(column.dataType());
    Field own = field(column.name()).orElse(Field.of(column.name(), wanted, Need.SOME_VALUES));
    boolean fits = own.kind().family() == wanted.family() || wanted.equals(Kind.TEXT);
    require(fits, "cannot give %s in that type; declare it as %s", own.name(), own.type().sql());
    return own;
  }

  /** Whether its files are in LIBSVM's format. */
  default boolean isSparse() {
    return fields().stream().anyMatch(field -> field.kind().equals(Kind.FEATURES));
  }

  /** The {@link Words#key} of each name that a file's column may have. */
  default Stream<String> keys() {
    return fields().stream().flatMap(Field::allNames).map(Words::key);
  }

  default StructType schema() {
    return Schemas.of(fields(), Field::name, Field::type);
  }
}
