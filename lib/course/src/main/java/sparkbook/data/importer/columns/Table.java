package sparkbook.data.importer.columns;

import java.util.List;
import java.util.Optional;

/** A table of the user's own, with the columns that were found in it or are wanted of it. */
public record Table(List<Field> fields) implements Definition {

  @Override
  public boolean isOwnTable() {
    return true;
  }

  /** Case and punctuation may be all that tells two of a user's columns apart. */
  @Override
  public Optional<Field> field(String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst();
  }
}
