package sparkbook.data;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Says why data is unfit for a lesson, before a model fails on it. */
final class Fitness {
  private Fitness() {}

  static Optional<String> objection(
      Table table, List<Wanted> wanted, Tally tally, String location) {
    String data = "The " + table.set().id() + " data at \"" + location + "\" ";
    long records = tally.kept() + tally.rejected() + tally.repeats();
    if (records == 0) {
      return Optional.of(data + "has no rows.");
    }
    double limit = ReadSettings.maxRejected();
    if (tally.kept() == 0 || 100.0 * tally.rejected() > limit * records) {
      Rejection commonest = tally.rejections().get(0);
      String extent =
          tally.kept() == 0
              ? "has no readable row among its " + Words.number(records)
              : String.format(
                  Locale.ROOT,
                  "has %,d unreadable of %,d rows, more than the %s%% that MAX_REJECTED allows",
                  tally.rejected(),
                  records,
                  Codes.plain(limit));
      return Optional.of(
          data
              + extent
              + "; most often "
              + commonest.reason()
              + ", as in "
              + commonest.examples().get(0)
              + ".");
    }
    for (Wanted column : wanted) {
      if (column.field().need() == Field.Need.SOME_VALUES
          && tally.emptyCells().getOrDefault(column.name(), 0L) == tally.kept()) {
        return Optional.of(
            data
                + "has no "
                + column.name()
                + " in any of its "
                + Words.count(tally.kept(), "row")
                + ", and the lesson needs it.");
      }
    }
    boolean labelled =
        table.label() != null
            && wanted.stream()
                .map(w -> w.field().name())
                .toList()
                .containsAll(table.label().inputs());
    if (labelled && tally.classes().size() < 2) {
      String found =
          tally.classes().stream()
              .map(name -> "only one class (" + name + ")")
              .findFirst()
              .orElse("no row of a class that the lesson knows");
      return Optional.of(data + "has " + found + ", and a classifier needs two to learn from.");
    }
    return Optional.empty();
  }
}
