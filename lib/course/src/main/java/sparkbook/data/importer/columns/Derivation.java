package sparkbook.data.importer.columns;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import sparkbook.data.importer.values.Codes;

/**
 * A value that follows from others.
 *
 * @param always whether the formula goes before a column of the file's own
 */
public record Derivation(List<String> inputs, boolean always, Formula formula)
    implements Serializable {
  public interface Formula extends Function<List<Object>, Object>, Serializable {}

  public static Derivation of(Formula formula, String... inputs) {
    return new Derivation(List.of(inputs), true, formula);
  }

  /** A label that is the value of one column. */
  public static Derivation classIn(String column) {
    return of(in -> column + " = " + Codes.plain(in.get(0)), column);
  }
}
