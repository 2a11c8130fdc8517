package sparkbook.data.importer.values;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;

/**
 * What a column holds, and how its cells are read: to a Double, a String, a Vector or a value of
 * java.time. This is plain Java, so that neither ANSI mode nor a time zone changes the outcome. A
 * kind that was serialized no longer equals its constant, so tasks go by its family and type.
 */
public record Kind(Family family, DataType type, Parser parser) implements Serializable {
  public enum Family {
    TEXT,
    CODE,
    NUMBER,
    DATE,
    TIME,
    VECTOR
  }

  public interface Parser extends Serializable {
    Object parse(Object cell, Conventions conventions);
  }

  public static final Kind TEXT = new Kind(Family.TEXT, StringType, (cell, how) -> cell.toString());

  /** Free text that is often left out, so that a placeholder such as NIL is no text. */
  public static final Kind REMARK =
      new Kind(
          Family.TEXT,
          StringType,
          (cell, how) -> isMissing(cell.toString()) ? null : cell.toString());

  public static final Kind IDENTIFIER = code((cell, how) -> Codes.plain(cell));
  public static final Kind NUMBER = new Kind(Family.NUMBER, DoubleType, Numbers::number);
  public static final Kind WHOLE = new Kind(Family.NUMBER, IntegerType, Numbers::whole);
  public static final Kind FLAG = new Kind(Family.NUMBER, IntegerType, Numbers::flag);
  public static final Kind DATE = new Kind(Family.DATE, StringType, Dates::date);
  public static final Kind DATETIME = new Kind(Family.DATE, StringType, Dates::dateTime);
  public static final Kind TIME =
      new Kind(Family.TIME, StringType, (cell, how) -> Dates.time(cell));
  public static final Kind FEATURES =
      new Kind(Family.VECTOR, SQLDataTypes.VectorType(), (cell, how) -> Features.parse(cell));

  /** What R, pandas, Weka, databases and spreadsheets write for an empty cell. */
  private static final Set<String> MISSING =
      Set.of("na", "n/a", "#n/a", "nan", "nat", "null", "none", "nil", "<na>", "?", "\\n");

  /** Those that mean nothing else among words either, as None and Nan may, and Excel's errors. */
  private static final Pattern MISSING_TEXT =
      Pattern.compile(
          "NA|[Nn]/[Aa]|NaN|nan|null|NULL|<NA>|\\?|\\\\N|#(N/?[ADV]|[A-Z/0]{3,}!|NAME\\?|##+)");

  /** For a column of a user's table, which has conventions of its own. */
  public static Kind of(DataType type, Conventions own) {
    if (type.equals(BooleanType)) {
      return new Kind(Family.NUMBER, DoubleType, (cell, how) -> Numbers.flag(cell, own));
    }
    if (type instanceof NumericType) {
      return orDash(Family.NUMBER, DoubleType, (cell, how) -> Numbers.amount(cell, own));
    }
    if (type.equals(DateType)) {
      return orDash(Family.DATE, StringType, (cell, how) -> Dates.date(cell, own));
    }
    if (type.typeName().startsWith("timestamp")) {
      return orDash(
          Family.DATE, StringType, (cell, how) -> Dates.read(cell, own, false).toString());
    }
    return new Kind(Family.TEXT, StringType, (cell, how) -> text(cell.toString()));
  }

  private static Kind orDash(Family family, DataType type, Parser parser) {
    return new Kind(family, type, (cell, how) -> isDash(cell) ? null : parser.parse(cell, how));
  }

  /** macOS keeps accents as characters of their own, which would make two classes of one. */
  static String text(String cell) {
    return isMissingText(cell) ? null : Normalizer.normalize(cell, Normalizer.Form.NFC);
  }

  public static Kind whole(int least, int most) {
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

  public static Kind code(Parser parser) {
    return new Kind(Family.CODE, StringType, parser);
  }

  static boolean isMissing(String text) {
    return !Character.isDigit(text.charAt(0))
        && ((text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT)))
            || isMissingText(text));
  }

  static boolean isMissingText(String text) {
    return text.length() < 10
        && "Nn<?\\#".indexOf(text.charAt(0)) >= 0
        && MISSING_TEXT.matcher(text).matches();
  }

  static boolean isDash(Object cell) {
    return cell instanceof String text && text.length() == 1 && "-–—".contains(text);
  }

  /** A cell's value, or null if it is empty. */
  public Object read(Object cell, Conventions conventions) {
    if (cell instanceof String text) {
      String bare = CellText.strip(text);
      boolean missing = bare.isEmpty() || (family != Family.TEXT && isMissing(bare));
      return missing ? null : parser.parse(bare, conventions);
    }
    boolean missing = cell == null || (cell instanceof Number n && Double.isNaN(n.doubleValue()));
    return missing ? null : parser.parse(cell, conventions);
  }
}
