package sparkbook.data.importer.columns;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;
import sparkbook.common.Schemas;
import sparkbook.data.importer.columns.Field.Derivation;
import sparkbook.data.importer.values.Conventions.DateOrder;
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
    return false;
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

  /** Whether cells hold paragraphs, so that a quote may well hide a line break. */
  default boolean hasProse() {
    return false;
  }

  /** The publisher's order of day and month, for a file that does not show its own. */
  default DateOrder usualDateOrder() {
    return DateOrder.UNKNOWN;
  }

  /** The definition for a file with these columns, where a well-known edition differs. */
  default Definition forColumns(List<String> columns) {
    return this;
  }

  /** What the account must say of an edition, if anything. */
  default String remark() {
    return "";
  }

  /** What to add to the complaint that a file lacks these fields. */
  default String advice(List<String> missing) {
    return "";
  }

  default Optional<Field> field(String name) {
    return fields().stream().filter(field -> field.isNamed(name)).findFirst();
  }

  /** The field of each name that a file's column may have, by {@link Words#key}. */
  default Map<String, Field> fieldsByKey() {
    var known = new HashMap<String, Field>();
    for (Field field : fields()) {
      Stream.of(List.of(field.name()), field.aliases(), field.looseNames())
          .flatMap(List::stream)
          .forEach(name -> known.putIfAbsent(Words.key(name), field));
    }
    return known;
  }

  default StructType schema() {
    return Schemas.of(fields(), Field::name, Field::type);
  }
}
