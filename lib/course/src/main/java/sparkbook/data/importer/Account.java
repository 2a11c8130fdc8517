package sparkbook.data.importer;

import static sparkbook.data.importer.formats.Entry.Fate.DAMAGED;
import static sparkbook.data.importer.formats.Entry.Fate.FLAWED;
import static sparkbook.data.importer.formats.Entry.Fate.FOOTER;
import static sparkbook.data.importer.formats.Entry.Fate.INCOMPLETE;
import static sparkbook.data.importer.formats.Entry.Fate.KEPT;
import static sparkbook.data.importer.formats.Entry.Fate.REPEAT;
import static sparkbook.data.importer.values.Words.count;
import static sparkbook.data.importer.values.Words.number;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import sparkbook.data.importer.Tally.Reason;
import sparkbook.data.importer.columns.Field;

/**
 * What a reading found, in words and in numbers. It is kept beside a copy.
 *
 * @param rejected why rows were rejected, the commonest reason first
 */
public record Account(String layout, String text, long kept, long repeats, List<Reason> rejected) {
  static Account of(Tally tally, List<Field> fields, String layout, String types, String more) {
    long kept = tally.count(KEPT, FLAWED);

    long rejected = tally.count(DAMAGED, INCOMPLETE);
    long repeats = tally.count(REPEAT);
    var lines = new StringJoiner(".\n", "Layout: " + layout + "." + types + "\n", ".");
    String left = repeats == 0 ? "" : ", left out " + count(repeats, "repeated id");
    lines.add("Kept " + count(kept, "row") + ", rejected " + number(rejected) + left);
    List<Reason> why = tally.reasons(DAMAGED, INCOMPLETE);
    why.forEach(reason -> lines.add("Rejected " + reason));
    tally.reasons(FOOTER).forEach(reason -> lines.add("Left out " + reason));
    tally.reasons(FLAWED).forEach(reason -> lines.add("Kept, with null for the cell, " + reason));
    var gaps = new StringJoiner(", ", "\nEmpty cells, kept as null: ", ".").setEmptyValue("");
    IntStream hasGaps = IntStream.range(0, fields.size()).filter(at -> tally.empty[at] > 0);
    hasGaps.forEach(at -> gaps.add(fields.get(at).name() + " " + number(tally.empty[at])));
    return new Account(layout, "" + lines + gaps + more, kept, repeats, why);
  }
}
