package sparkbook.data.importer;

import java.util.List;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.columns.RequestedColumn;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/** Says why data is unfit for a lesson, before a model fails on it. */
final class Fitness {
  /** Throws {@link Unreadable} with what is wrong; {@code limit} is MAX_REJECTED. */
  static void check(Tally tally, List<RequestedColumn> requested, boolean labelled, double limit) {
    long kept = tally.count(Entry.Fate.KEPT);
    long damaged = tally.count(Entry.Fate.DAMAGED);
    if (kept + tally.rejected() == 0) {
      throw new Unreadable("has no rows");
    }
    if (kept == 0 || 100.0 * damaged > limit * tally.records()) {
      Tally.Reason commonest = tally.rejections().get(0);
      String extent =
          kept == 0
              ? "has no readable row among its " + Words.number(tally.records())
              : "has %s unreadable of %s rows, more than the %s%% that MAX_REJECTED allows"
                  .formatted(
                      Words.number(damaged), Words.number(tally.records()), Codes.plain(limit));
      throw new Unreadable(
          "%s; most often %s, as in %s"
              .formatted(extent, commonest.text(), commonest.examples().get(0)));
    }
    for (Tally.Reason flaw : tally.flaws.values()) {
      if (flaw.count() > Math.max(1, kept * limit / 100)) {
        throw new Unreadable("has more unreadable cells than MAX_REJECTED allows, in " + flaw);
      }
    }
    for (int i = 0; i < requested.size(); i++) {
      if (requested.get(i).need() == Need.SOME_VALUES && tally.empty[i] == kept) {
        throw new Unreadable(
            "has no %s in any of its %s, and the lesson needs it"
                .formatted(requested.get(i).name(), Words.count(kept, "row")));
      }
    }
    if (labelled && tally.classes.size() < 2) {
      String found =
          tally.classes.isEmpty()
              ? "no row of a class that the lesson knows"
              : "only one class (" + tally.classes.first() + ")";
      throw new Unreadable("has " + found + ", and a classifier needs two to learn from");
    }
  }
}
