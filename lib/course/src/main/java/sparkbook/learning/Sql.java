package sparkbook.learning;

import org.apache.spark.ml.feature.SQLTransformer;

/** The SQL by which a model reads a table's columns, which it first packs into a struct. */
final class Sql {
  private Sql() {}

  /** A table may have a column called label or features, which Spark ML wants for itself. */
  static SQLTransformer pack() {
    return select("struct(*) AS given");
  }

  static SQLTransformer select(String columns) {
    return new SQLTransformer().setStatement("SELECT " + columns + " FROM __THIS__");
  }

  /** A literal. Spark would replace ${…} and __THIS__ even there, and a backslash prevents that. */
  static String quoted(String text) {
    return "'" + text.replaceAll("['\\\\{]|THIS", "\\\\$0") + "'";
  }

  static String field(String name) {
    return "given[" + quoted(name) + "]";
  }

  /** As {@link Spellings#plain}. */
  static String plain(String name) {
    return "lower(trim(regexp_replace(string(%s), '[\\\\h\\\\v]+', ' ')))".formatted(field(name));
  }

  /**
   * A number. Spark's own reader leaves $1,200 or 15% as text, and a column with a blank cell too.
   * Infinity times 0 is NaN, which is a gap.
   */
  static String number(String name) {
    String bare = "regexp_replace(string(%s), '[\\\\p{Sc}\\\\h]|,(?=\\\\d{3}\\\\b)', '')";
    String written = "try_cast(replace(" + bare.formatted(field(name)) + ", '%', 'e-2') AS double)";
    String stored = "try_cast(%s AS double) + 0 * try_cast(%1$s AS double)".formatted(field(name));
    return orGap(name, stored + ", " + written, "a number");
  }

  static String time(String name) {
    return orGap(name, "try_cast(" + field(name) + " AS timestamp)", "a date such as 2024-12-31");
  }

  /** Text with no digit is a gap, and other text that cannot be read must not pass for one. */
  private static String orGap(String name, String readings, String wanted) {
    String fault = quoted(name + " holds text that is not " + wanted + ".");
    String stop = "if(string(%s) rlike '[0-9]', raise_error(%s), NULL)";
    return "coalesce(" + readings + ", " + stop.formatted(field(name), fault) + ")";
  }
}
