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
}
