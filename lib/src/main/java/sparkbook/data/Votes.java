package sparkbook.data;

import java.io.Serializable;
import java.util.Map;
import sparkbook.data.Conventions.DateOrder;
import sparkbook.data.Conventions.Decimal;

/** What a file's cells show of its decimal mark and its date order. */
final class Votes implements Serializable {
  private static final long serialVersionUID = 1L;

  private long commaLead;
  private long dayLead;
  private String doubtfulNumber;
  private String doubtfulDate;

  Votes count(Object[] cells, Map<Integer, Kind> kinds) {
    kinds.forEach(
        (index, kind) -> {
          if (cells != null && index < cells.length && cells[index] instanceof String cell) {
            count(Cells.strip(cell), kind);
          }
        });
    return this;
  }

  private void count(String cell, Kind kind) {
    if (kind.family() == Kind.Family.NUMBER) {
      Decimal shown = Numbers.evidence(cell);
      commaLead += shown == Decimal.COMMA ? 1 : shown == Decimal.POINT ? -1 : 0;
      if (shown == Decimal.UNKNOWN
          && doubtfulNumber == null
          && kind.type().equals(Kind.NUMBER.type())) {
        doubtfulNumber = cell;
      }
    } else if (kind.family() == Kind.Family.DATE) {
      DateOrder shown = Dates.evidence(cell);
      dayLead += shown == DateOrder.DMY ? 1 : shown == DateOrder.MDY ? -1 : 0;
      if (shown == DateOrder.UNKNOWN && doubtfulDate == null) {
        doubtfulDate = cell;
      }
    }
  }

  Votes add(Votes other) {
    commaLead += other.commaLead;
    dayLead += other.dayLead;
    doubtfulNumber = doubtfulNumber == null ? other.doubtfulNumber : doubtfulNumber;
    doubtfulDate = doubtfulDate == null ? other.doubtfulDate : doubtfulDate;
    return this;
  }

  Decimal decimal() {
    return commaLead == 0 ? Decimal.UNKNOWN : commaLead > 0 ? Decimal.COMMA : Decimal.POINT;
  }

  DateOrder dateOrder() {
    return dayLead == 0 ? DateOrder.UNKNOWN : dayLead > 0 ? DateOrder.DMY : DateOrder.MDY;
  }

  /** The first number that either mark fits, or null. */
  String doubtfulNumber() {
    return doubtfulNumber;
  }

  /** The first date that either order fits, or null. */
  String doubtfulDate() {
    return doubtfulDate;
  }
}
