package sparkbook.data.importer;

import static org.apache.commons.lang3.math.NumberUtils.toDouble;
import static sparkbook.data.importer.formats.Entry.Fate.DAMAGED;
import static sparkbook.data.importer.formats.Entry.Fate.FLAWED;
import static sparkbook.data.importer.formats.Entry.Fate.INCOMPLETE;
import static sparkbook.data.importer.formats.Entry.Fate.KEPT;
import static sparkbook.data.importer.formats.Entry.Fate.REPEAT;
import static sparkbook.data.importer.values.Option.MAX_REJECTED;
import static sparkbook.data.importer.values.Option.TYPES;
import static sparkbook.data.importer.values.Unreadable.require;

import java.util.List;
import sparkbook.data.importer.Tally.Reason;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.values.Options;
import sparkbook.data.importer.values.Unreadable;

/** Stops a reading that loses more than the user allows, or on which a lesson would fail. */
final class Fitness {
  static void check(Tally tally, List<Field> fields, boolean hasLabel, Options options) {
    long kept = tally.count(KEPT, FLAWED);
    long all = kept + tally.count(REPEAT, INCOMPLETE, DAMAGED);
    long bad = tally.count(DAMAGED, FLAWED);
    if (100.0 * bad > toDouble(options.get(MAX_REJECTED).replace("%", "")) * all) {
      Reason top = tally.reasons(DAMAGED, FLAWED).get(0);
      String types = options.get(TYPES).replaceFirst(".+", "$0,") + top.flaw().column() + "=string";
      String nulls = " to make such cells null, or " + TYPES.cure(types) + " to keep them as text";
      String cost = top.flaw().fate() == FLAWED ? nulls : " to leave them out";
      String cure = MAX_REJECTED.cure((100 * bad + all - 1) / all) + cost;
      String stop =
          "has %,d of %,d rows that cannot be read; most often %s, as in %s. Set %s, or see HEADER, FOOTER and SEPARATOR";
      throw new Unreadable(stop, bad, all, top.flaw().reason(), top.examples().get(0), cure);
    }
    require(kept > 0, "has no rows%s", all == 0 ? "" : " with all that is needed");
    for (int at = 0; at < fields.size(); at++) {
      boolean isThere = fields.get(at).need() != Need.SOME_VALUES || tally.empty[at] < kept;
      require(isThere, "has no %s in any of its %,d rows", fields.get(at).name(), kept);
    }
    String oneClass = "has rows of the classes %s alone, and a classifier needs two to learn from";
    require(!hasLabel || tally.classes.size() > 1, oneClass, tally.classes);
  }
}
