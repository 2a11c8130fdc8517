package sparkbook.data.importer.values;

import static org.apache.commons.lang3.ObjectUtils.firstNonNull;
import static org.apache.spark.ml.linalg.SQLDataTypes.VectorType;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static sparkbook.data.importer.values.Unreadable.require;

import java.io.Serializable;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Numbers.Amount;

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
    /** What needs no cast: vectors, and Parquet that has the wanted type already. */
    EXACT
  }

  public interface Parser extends Serializable {
    Object parse(Object cell, Conventions conventions);
  }

  public static final Kind TEXT = new Kind(Family.TEXT, StringType, Kind::text);

  /** Free text that is often left out, so that a placeholder such as NIL is no text. */
  public static final Kind REMARK = code((cell, how) -> Words.text(cell));

  public static final Kind IDENTIFIER = code((cell, how) -> Codes.plain(cell));
  public static final Kind TIME =
      code((cell, how) -> dateTime("1 Jan 2000 " + cell, how).toLocalTime());
  public static final Kind NUMBER = new Kind(Family.NUMBER, DoubleType, Kind::number);
  public static final Kind WHOLE = whole(-Integer.MAX_VALUE, Integer.MAX_VALUE);
  public static final Kind FLAG = new Kind(Family.NUMBER, IntegerType, Kind::flag);
  public static final Kind FEATURES = new Kind(Family.EXACT, VectorType(), Features::parse);
  public static final Kind DATE =
      new Kind(Family.DATE, StringType, (cell, how) -> LocalDate.from(moment(cell, how)));

  /** A time on the wall clock. */
  public static final Kind DATETIME = new Kind(Family.DATE, StringType, Kind::dateTime);

  /** For a column of a user's table. */
  public static Kind of(DataType type) {
    var amount = new Kind(Family.NUMBER, DoubleType, (cell, how) -> amount(cell, how).value());
    Kind other = type.equals(BooleanType) ? FLAG : type.equals(DateType) ? DATE : TEXT;
    var time = new Kind(Family.DATE, StringType, Kind::moment);
    return type instanceof NumericType ? amount : type.typeName().startsWith("time") ? time : other;
  }

  public static Kind code(Parser parser) {
    return new Kind(Family.CODE, StringType, parser);
  }

  public static Kind whole(int least, int most) {
    return new Kind(Family.NUMBER, IntegerType, (cell, how) -> whole(cell, how, least, most));
  }

  /** A cell's value, or null if it is empty. */
  public Object read(Object cell, Conventions how) {
    Object bare = cell instanceof String text && family != Family.EXACT ? Words.cell(text) : cell;
    boolean hasPlaceholders = family != Family.TEXT && family != Family.EXACT;
    return bare == null || (hasPlaceholders && Look.isEmpty(bare)) ? null : parser.parse(bare, how);
  }

  /** macOS keeps accents as characters of their own, which would make two classes of one. */
  private static String text(Object cell, Conventions how) {
    String text = Words.text(cell);
    // A database's \N and a spreadsheet's errors are no text in any table.
    boolean isError = "#\\".indexOf(text.charAt(0)) >= 0 && Look.isEmpty(cell);
    return isError || how.gaps().contains(text) ? null : Normalizer.normalize(text, Form.NFC);
  }

  private static Amount amount(Object cell, Conventions how) {
    Amount amount = Numbers.read(cell, how.mark());
    boolean isOther = amount == null && Numbers.isNumber(cell.toString());
    require(amount != null, isOther ? "has another decimal mark" : "is not a number");
    return amount;
  }

  /** A course's column may be in percent or in fractions, so there the sign is refused. */
  private static double number(Object cell, Conventions how) {
    Amount amount = amount(cell, how);
    require(!amount.unit().equals("%"), "is not a number");
    return amount.value();
  }

  private static double whole(Object cell, Conventions how, int least, int most) {
    double value = number(cell, how);
    require(value == Math.rint(value), "is not a whole number");
    require(value >= least && value <= most, "is not from %d to %d", least, most);
    return value;
  }

  private static double flag(Object cell, Conventions how) {
    int word = List.of("false", "true", "no", "yes").indexOf(("" + cell).toLowerCase(Locale.ROOT));
    double value = word < 0 ? number(cell, how) : word % 2;
    require(value == 0 || value == 1, "is not 0 or 1");
    return value;
  }

  /** Text in Parquet has had no census, and so may have no order. */
  private static Temporal moment(Object cell, Conventions how) {
    Temporal date = Dates.read(cell, firstNonNull(how.order(), DateOrder.MDY), how.year());
    require(date != null, "is not a date or time");
    Temporal other = how.order() == null ? Dates.read(cell, DateOrder.DMY, how.year()) : null;
    require(other == null || other.equals(date), "may have its day first (see DATE_ORDER)");
    ZoneId zone = date instanceof OffsetDateTime ? how.zone() : null;
    return zone == null ? date : OffsetDateTime.ofInstant(Instant.from(date), zone);
  }

  private static LocalDateTime dateTime(Object cell, Conventions how) {
    Temporal date = moment(cell, how);
    require(!(date instanceof LocalDate), "has no time of day");
    return LocalDateTime.from(date).withNano(0);
  }
}
