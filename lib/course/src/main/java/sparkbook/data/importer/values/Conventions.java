package sparkbook.data.importer.values;

import java.io.Serializable;
import java.time.ZoneId;

/**
 * How a file writes its numbers and dates.
 *
 * @param zone the clock by which to show an instant, or null to keep the clock it was written by
 */
public record Conventions(Decimal decimal, DateOrder dateOrder, ZoneId zone)
    implements Serializable {
  public enum Decimal {
    POINT,
    COMMA,
    UNKNOWN
  }

  public enum DateOrder {
    MDY,
    DMY,
    UNKNOWN
  }

  /** These, with what they leave unknown taken from the others. */
  public Conventions or(Conventions others) {
    return new Conventions(
        decimal == Decimal.UNKNOWN ? others.decimal : decimal,
        dateOrder == DateOrder.UNKNOWN ? others.dateOrder : dateOrder,
        zone);
  }

  public Conventions with(Decimal other) {
    return new Conventions(other, dateOrder, zone);
  }
}
