package sparkbook.data.importer.columns;

import java.util.List;

/** A data set that needs no rules beyond its columns and its label, which may be null. */
public record PlainDefinition(
    String name, Derivation label, List<Field> fields, List<String> positions)
    implements Definition {
  public PlainDefinition(String name, Derivation label, List<Field> fields) {
    this(name, label, fields, fields.stream().map(Field::name).toList());
  }
}
