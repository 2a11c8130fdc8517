package sparkbook.evaluation;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.apache.commons.math3.special.Beta;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import sparkbook.data.importer.values.Words;

/** An input as it was in training, by which a new {@link Profile#value} is judged. */
public final class Known implements Serializable {
  private static final long serialVersionUID = 1L;

  /** So rare a run of odd values is no longer put down to chance. */
  private static final double BEYOND_CHANCE = 1e-4;

  public final Spellings spellings;

  /** Whether it held just the numbers 0 and 1. */
  public final boolean isFlag;

  private final boolean isDate;
  private final boolean isTime;
  private final double filled;
  private final double newShare;
  private final double least;
  private final double most;
  private final double small;
  private final double large;

  /** From the input's {@link Profile#description}. What that lacks rules nothing out. */
  public Known(StructField input) {
    Metadata facts = input.metadata();
    boolean isListed = facts.contains("categories");
    spellings = new Spellings(isListed ? List.of(facts.getStringArray("categories")) : List.of());
    isDate = Profile.isDate(input.dataType());
    isTime = facts.contains("isTime") && facts.getBoolean("isTime");
    filled = number(facts, "filled", 0);
    newShare = Math.max(0.005, number(facts, "newShare", 0));
    least = number(facts, "least", Double.NaN);
    most = number(facts, "most", Double.NaN);
    small = number(facts, "small", Double.NaN);
    large = number(facts, "large", Double.NaN);
    isFlag = least == 0 && most == 1 && facts.getBoolean("isWhole");
  }

  /** Whether it is a new category, or a number far outside the range. */
  public boolean isUnusual(Object value) {
    if (!(value instanceof Double number)) {
      return !spellings.categories.isEmpty() && !spellings.categories.contains(value);
    }
    double margin = Math.max(most - least, isDate ? 5 * 365 : isTime ? 5 : 0);
    boolean isFar = number < least - margin || (number > most + margin && !isTime);
    return isFar
        || ((number < least || number > most) && isOffScale(number) && Math.abs(number) < small);
  }

  /** A wide range hides a change of unit, so this asks about the order of magnitude. */
  public boolean isOffScale(Object value) {
    double size = value instanceof Double number && !isTime ? Math.abs(number) : 0;
    return size > 0 && (size < small || size > large);
  }

  /** Whether most of a column's values are so, and too many for a fresh sample of training rows. */
  public boolean isAnotherKind(long values, long unusual, long offScale) {
    return isMost(unusual, values, newShare) || isMost(offScale, values, 0.02);
  }

  /** Whether a column that was nearly always filled now has no value at all, in many rows. */
  public boolean isLost(long values, long rows) {
    return values == 0 && rows >= 20 && filled >= 0.9;
  }

  /** A {@link Profile#value} as its reader knows it. */
  public String text(Object value) {
    return value instanceof Double number
        ? isDate ? "" + LocalDate.EPOCH.plusDays((long) Math.floor(number)) : Words.text(number)
        : Words.quote(value);
  }

  /** The range, or the commonest categories. */
  public String example() {
    var some = spellings.categories.stream().limit(3).map(this::text).toList();
    String range = Double.isNaN(least) ? "text" : text(least) + " to " + text(most);
    return some.isEmpty() ? range : String.join(", ", some);
  }

  private static boolean isMost(long odd, long values, double chance) {
    // The tail of the binomial distribution.
    return 2 * odd > values
        && Beta.regularizedBeta(chance, (double) odd, values - odd + 1.0) < BEYOND_CHANCE;
  }

  private static double number(Metadata facts, String key, double otherwise) {
    return facts.contains(key) ? facts.getDouble(key) : otherwise;
  }
}
