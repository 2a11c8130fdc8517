package sparkbook.data.importer.values;

import java.io.Serializable;
import java.util.Map;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;

/** What the cells of a file, or of one column, show of their decimal mark and their date order. */
public final class Votes implements Serializable {
  private static final long serialVersionUID = 1L;

  private long commaLead;
  private long dayLead;

  /** The first number that either mark fits, or null. */
  private String doubtfulNumber;

  /** The first date that either order fits, or null. */
  private String doubtfulDate;

  public void count(String[] cells, Map<Integer, Kind> kinds) {
    kinds.forEach(
        (index, kind) -> {
          String cell = index < cells.length ? cells[index] : null;
          if (cell != null && kind.family() == Kind.Family.NUMBER) {
            countNumber(CellText.strip(cell), kind.type().equals(Kind.NUMBER.type()));
          } else if (cell != null && kind.family() == Kind.Family.DATE) {
            countDate(CellText.strip(cell));
          }
        });
  }

  void countNumber(String cell, boolean mayHaveFraction) {
    Decimal shown = Numbers.evidence(cell);
    commaLead += shown == Decimal.COMMA ? 1 : shown == Decimal.POINT ? -1 : 0;
    if (shown == Decimal.UNKNOWN && doubtfulNumber == null && mayHaveFraction) {
      doubtfulNumber = cell;
    }
  }

  void countDate(String cell) {
    DateOrder shown = Dates.evidence(cell);
    dayLead += shown == DateOrder.DMY ? 1 : shown == DateOrder.MDY ? -1 : 0;
    if (shown == DateOrder.UNKNOWN && doubtfulDate == null) {
      doubtfulDate = cell;
    }
  }

  public void add(Votes later) {
    commaLead += later.commaLead;
    dayLead += later.dayLead;
    doubtfulNumber = doubtfulNumber == null ? later.doubtfulNumber : doubtfulNumber;
    doubtfulDate = doubtfulDate == null ? later.doubtfulDate : doubtfulDate;
  }

  /** What the cells prove. */
  public Conventions shown() {
    // Nobody writes the month first between dots.
    boolean dotted = doubtfulDate != null && doubtfulDate.matches("\\d+\\..*");
    DateOrder unproved = dotted ? DateOrder.DMY : DateOrder.UNKNOWN;
    return new Conventions(
        commaLead == 0 ? Decimal.UNKNOWN : commaLead > 0 ? Decimal.COMMA : Decimal.POINT,
        dayLead == 0 ? unproved : dayLead > 0 ? DateOrder.DMY : DateOrder.MDY,
        null);
  }

  /** Whether the order of day and month matters to some cell. */
  public boolean hasDates() {
    return doubtfulDate != null;
  }

  /** What these conventions leave in doubt, to go on from a file's or a column's name; or null. */
  public String doubt(Conventions known) {
    if (known.decimal() == Decimal.UNKNOWN && doubtfulNumber != null) {
      return "does not show whether the mark in "
          + Words.quote(doubtfulNumber)
          + " is for decimals or thousands; set DECIMAL to point or comma";
    }
    if (known.dateOrder() == DateOrder.UNKNOWN && doubtfulDate != null) {
      return "does not show whether the day or the month comes first in "
          + Words.quote(doubtfulDate)
          + "; set DATE_ORDER to DMY or MDY";
    }
    return null;
  }
}
