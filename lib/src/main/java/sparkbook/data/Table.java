package sparkbook.data;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The columns of a data set, and the rules for its rows.
 *
 * @param positions the columns of a file that has no header
 * @param label the class of a row (null for none), or null if the lesson does not classify
 */
record Table(Catalog set, List<Field> fields, List<String> positions, Field.Derivation label)
    implements Serializable {

  Optional<Field> field(String name) {
    String key = Words.key(name);
    return fields.stream().filter(field -> field.keys().contains(key)).findFirst();
  }

  /** The column whose repeated values count once. */
  Optional<Field> id() {
    return set == Catalog.FOOD ? field("id") : Optional.empty();
  }

  StructType schema() {
    return DataTypes.createStructType(
        fields.stream()
            .map(field -> DataTypes.createStructField(field.name(), field.type(), true))
            .toList());
  }
}
