package sparkbook.data.importer.values;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.Set;

/**
 * How a column writes its values.
 *
 * @param order null if nothing has settled it
 * @param year the latest year that two digits can stand for
 * @param zone the clock by which a data set shows an instant, or null for the one it was written by
 * @param gaps the words, such as NA, that stand for an empty cell even in text
 */
public record Conventions(Decimal mark, DateOrder order, int year, ZoneId zone, Set<String> gaps)
    implements Serializable {
  public enum Decimal {
    POINT,
    COMMA
  }

  public enum DateOrder {
    MDY,
    DMY,
    YMD
  }
}
