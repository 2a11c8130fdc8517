package sparkbook.data;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.Serializable;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataType;

/**
 * What a column holds, and how its cells are read: to a Double, a String, a Vector or a value of
 * java.time. This is plain Java, so that neither ANSI mode nor a time zone changes the outcome.
 */
record Kind(Family family, DataType type, Parser parser) implements Serializable {
  enum Family {
    TEXT,
    CODE,
    NUMBER,
    DATE,
    TIME,
    VECTOR
  }

  interface Parser extends Serializable {
    Object parse(Object cell, Conventions conventions);
  }

  static final Kind TEXT = new Kind(Family.TEXT, StringType, (cell, how) -> cell.toString());
  static final Kind IDENTIFIER = code((cell, how) -> Codes.plain(cell));
  static final Kind VENDOR = code((cell, how) -> Codes.vendor(cell));
  static final Kind RATE = code((cell, how) -> Codes.rate(cell));
  static final Kind PAYMENT = code((cell, how) -> Codes.payment(cell));
  static final Kind RESULT = code((cell, how) -> Codes.result(cell));
  static final Kind RISK = code((cell, how) -> Codes.risk(cell));
  static final Kind SPECIES = code((cell, how) -> Codes.species(cell));
  static final Kind NUMBER = new Kind(Family.NUMBER, DoubleType, Numbers::number);
  static final Kind WHOLE = new Kind(Family.NUMBER, IntegerType, Numbers::whole);
  static final Kind FLAG = new Kind(Family.NUMBER, IntegerType, Numbers::flag);
  static final Kind DATE = new Kind(Family.DATE, StringType, Dates::date);
  static final Kind DATETIME = new Kind(Family.DATE, StringType, Dates::dateTime);
  static final Kind TIME = new Kind(Family.TIME, StringType, (cell, how) -> Dates.time(cell));
  static final Kind FEATURES =
      new Kind(Family.VECTOR, SQLDataTypes.VectorType(), (cell, how) -> Features.parse(cell));

  /** What R, pandas, databases and spreadsheets write for an empty cell. */
  private static final Set<String> MISSING =
      Set.of("na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n");

  static Kind whole(int least, int most) {
    return new Kind(
        Family.NUMBER,
        IntegerType,
        (cell, how) -> {
          double value = Numbers.whole(cell, how);
          if (value < least || value > most) {
            throw new Unreadable("is not from " + least + " to " + most);
          }
          return value;
        });
  }

  private static Kind code(Parser parser) {
    return new Kind(Family.CODE, StringType, parser);
  }

  /** A cell's value, or null if it is empty. */
  Object read(Object cell, Conventions conventions) {
    if (cell instanceof String text) {
      String bare = Cells.strip(text);
      boolean missing =
          family != Family.TEXT
              && bare.length() <= 4
              && MISSING.contains(bare.toLowerCase(Locale.ROOT));
      return bare.isEmpty() || missing ? null : parser.parse(bare, conventions);
    }
    boolean missing = cell == null || (cell instanceof Number n && Double.isNaN(n.doubleValue()));
    return missing ? null : parser.parse(cell, conventions);
  }
}
