package sparkbook.data.importer.values;

import java.util.Map;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;

/** What a file's cells show of its decimal mark and its date order. */
public final class Votes {
  private long commaLead;
  private long dayLead;
  private String doubtfulNumber;
  private String doubtfulDate;

  public void count(String[] cells, Map<Integer, Kind> kinds) {
    kinds.forEach(
        (index, kind) -> {
          if (index < cells.length && cells[index] != null) {
            count(CellText.strip(cells[index]), kind);
          }
        });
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

  public Decimal decimal() {
    return commaLead == 0 ? Decimal.UNKNOWN : commaLead > 0 ? Decimal.COMMA : Decimal.POINT;
  }

  public DateOrder dateOrder() {
    return dayLead == 0 ? DateOrder.UNKNOWN : dayLead > 0 ? DateOrder.DMY : DateOrder.MDY;
  }

  /** The first number that either mark fits, or null. */
  public String doubtfulNumber() {
    return doubtfulNumber;
  }

  /** The first date that either order fits, or null. */
  public String doubtfulDate() {
    return doubtfulDate;
  }
}
