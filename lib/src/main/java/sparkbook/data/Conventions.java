package sparkbook.data;

import java.io.Serializable;
import java.time.ZoneId;

/**
 * How a file writes its numbers and dates.
 *
 * @param zone the clock by which to show an instant, or null to keep the clock it was written by
 */
record Conventions(Decimal decimal, DateOrder dateOrder, ZoneId zone) implements Serializable {
  enum Decimal {
    POINT,
    COMMA,
    UNKNOWN
  }

  enum DateOrder {
    MDY,
    DMY,
    UNKNOWN
  }

  /** For formats whose numbers always have a point. */
  static Conventions ofTypedFile() {
    return new Conventions(Decimal.POINT, ReadSettings.dateOrder(), ReadSettings.zone());
  }
}
