package sparkbook.data.importer.grid;

import static org.apache.commons.lang3.ObjectUtils.firstNonNull;

import java.util.List;
import org.apache.spark.util.StatCounter;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.values.Census;
import sparkbook.data.importer.values.Conventions.Decimal;
import sparkbook.data.importer.values.Evidence;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Look;
import sparkbook.data.importer.values.Numbers;
import sparkbook.data.importer.values.Numbers.Amount;

/** Tells a last row of totals by the sums of the rows above it. */
final class Totals {
  /** A word drops no row. It lets fewer sums prove one, and makes us ask where none does. */
  private static final String LABEL =
      "(?is).{0,40}\\b(sub|ins)?(tota+l[es]?|sum(me)?|gesamt|average|mean)\\W*";

  /** A smaller sum comes about by chance. */
  private static final int LEAST_SURE_SUM = 100;

  /** Whether the sums prove that. Where they only suggest it, this stops and asks for FOOTER. */
  static boolean are(Entry row, boolean isLast, List<Census> above, Evidence evidence) {
    boolean isLabelled = row.filled().stream().anyMatch(cell -> ("" + cell).matches(LABEL));
    int sums = 0;
    boolean isSure = false;
    boolean isLarge = false;
    boolean isRates = true;
    boolean isRow = row.filled().stream().anyMatch(cell -> Look.of(cell) == Look.DATE);
    for (int at = 0; at < above.size(); at++) {
      Decimal mark = evidence.conventions(above.get(at), "", Kind.TEXT).mark();
      StatCounter column = above.get(at).numbers(mark);
      Amount amount = Numbers.read(firstNonNull(row.cell(at), ""), mark);
      double largest = Math.max(column.max(), -column.min());
      isRates &= amount == null || !amount.isWhole();
      // A number within its column's range may be a rate, so it says nothing either way.
      if (amount != null && column.count() > 1 && Math.abs(amount.value()) > largest) {
        double miss = Math.abs(column.sum() / amount.value() - 1);
        // A sheet may round what it shows. Two small or round numbers often add up to a third.
        boolean isRare =
            column.count() > 2 || (miss < 1e-9 && amount.value() % 10 != 0 && largest > 100);
        boolean isSum = isLabelled ? miss < 0.02 : miss < 0.002 && isRare;
        sums += isSum ? 1 : 0;
        isRow |= !isSum;
        isSure |= isSum && miss < 1e-9 && Math.abs(amount.value()) >= LEAST_SURE_SUM;
        isLarge |= Math.abs(amount.value()) > 1.5 * largest;
      }
    }
    boolean isProved = isLast && (isLabelled ? sums > 0 : !isRow && (sums > 1 || isSure));
    boolean isLike = isLabelled ? isLarge || (isRates && !isRow) : isSure || (sums > 0 && !isRow);
    boolean mayBe = (isLast && isLike) || (isLabelled && sums > 0);
    NoteSearch.ask(mayBe && !isProved, row, "a row, or the totals");
    return isProved;
  }
}
