package sparkbook.data.importer;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SparseVector;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.columns.RequestedColumn;
import sparkbook.data.importer.values.Words;

/** Everything that is counted of the input. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int EXAMPLES = 3;

  /** The records that were left out for one reason, with the first few as examples. */
  public record Reason(String text, long count, List<String> examples) implements Serializable {
    private Reason plus(Reason more) {
      var first = Stream.concat(examples.stream(), more.examples.stream()).limit(EXAMPLES);
      return new Reason(text, count + more.count, first.toList());
    }

    @Override
    public String toString() {
      return Words.count(count, "row") + ": " + text + ", as in " + String.join("; ", examples);
    }
  }

  private final EnumMap<Entry.Fate, long[]> fates = new EnumMap<>(Entry.Fate.class);

  /** For each column, the kept rows in which it is empty. */
  final long[] empty;

  /** Some of the classes of the kept rows: two or more, if there are that many. */
  final TreeSet<String> classes = new TreeSet<>();

  /** The range of the indices that a column of vectors uses, which counts from 0 or from 1. */
  int firstIndex = 1;

  int lastIndex;
  String fatal;
  private final LinkedHashMap<String, Reason> rejections = new LinkedHashMap<>();
  private final LinkedHashMap<String, Reason> totals = new LinkedHashMap<>();

  /** The cells that became null in rows that are kept. */
  final LinkedHashMap<String, Reason> flaws = new LinkedHashMap<>();

  Tally(int columns) {
    empty = new long[columns];
  }

  public long count(Entry.Fate fate) {
    return fates.getOrDefault(fate, new long[1])[0];
  }

  public long rejected() {
    return count(Entry.Fate.DAMAGED) + count(Entry.Fate.INCOMPLETE);
  }

  public long records() {
    return fates.values().stream().mapToLong(count -> count[0]).sum();
  }

  /** The commonest first. */
  public List<Reason> rejections() {
    return rejections.values().stream()
        .sorted(Comparator.comparingLong(Reason::count).reversed())
        .toList();
  }

  /** What became of the records, in a few lines. */
  String words(List<RequestedColumn> columns) {
    long incomplete = count(Entry.Fate.INCOMPLETE);
    long repeats = count(Entry.Fate.REPEAT);
    var lines = new ArrayList<String>();
    lines.add(
        "Kept %s, rejected %s%s%s."
            .formatted(
                Words.count(count(Entry.Fate.KEPT), "row"),
                Words.number(rejected()),
                incomplete == 0
                    ? ""
                    : " (%s incomplete, %s damaged)"
                        .formatted(
                            Words.number(incomplete), Words.number(count(Entry.Fate.DAMAGED))),
                repeats == 0 ? "" : ", left out " + Words.count(repeats, "repeated id")));
    rejections().forEach(reason -> lines.add("Rejected " + reason + "."));
    totals.values().forEach(reason -> lines.add("Left out " + reason + "."));
    flaws.values().forEach(reason -> lines.add("Kept, with null for the cell, " + reason + "."));
    String gaps =
        IntStream.range(0, empty.length)
            .filter(i -> empty[i] > 0)
            .mapToObj(i -> columns.get(i).name() + " " + Words.number(empty[i]))
            .collect(joining(", "));
    if (!gaps.isEmpty()) {
      lines.add("Empty cells, kept as null: " + gaps + ".");
    }
    if (firstIndex == 0) {
      lines.add("The features' indices count from 0.");
    }
    return String.join("\n", lines);
  }

  void add(Entry.Fate fate, long records) {
    fates.computeIfAbsent(fate, key -> new long[1])[0] += records;
  }

  void add(Entry entry) {
    add(entry.fate, 1);
    for (int i = 0; i < empty.length; i++) {
      empty[i] += entry.values[i] == null && entry.fate == Entry.Fate.KEPT ? 1 : 0;
      if (entry.values[i] instanceof SparseVector vector) {
        firstIndex = Math.min(firstIndex, vector.indices()[0]);
        lastIndex = Math.max(lastIndex, vector.size() - 1);
      }
    }
    if (entry.fate == Entry.Fate.FATAL) {
      fatal = fatal == null ? entry.reason : fatal;
    } else if (entry.reason != null) {
      note(entry.fate == Entry.Fate.TOTALS ? totals : rejections, entry, entry.place);
    } else if (entry.flaws != null) {
      entry.flaws.forEach(flaw -> note(flaws, flaw, entry.place));
    } else if (entry.fate == Entry.Fate.KEPT && entry.label != null && classes.size() < 2) {
      classes.add(entry.label);
    }
  }

  /** Adds the tally of a later part of the input, so that the examples are the input's first. */
  void add(Tally later) {
    later.fates.forEach((fate, count) -> add(fate, count[0]));
    Arrays.setAll(empty, i -> empty[i] + later.empty[i]);
    classes.addAll(later.classes);
    firstIndex = Math.min(firstIndex, later.firstIndex);
    lastIndex = Math.max(lastIndex, later.lastIndex);
    fatal = fatal == null ? later.fatal : fatal;
    later.rejections.forEach((text, reason) -> rejections.merge(text, reason, Reason::plus));
    later.flaws.forEach((text, reason) -> flaws.merge(text, reason, Reason::plus));
    later.totals.forEach((text, reason) -> totals.merge(text, reason, Reason::plus));
  }

  private static void note(Map<String, Reason> reasons, Entry entry, String place) {
    String example = entry.evidence == null ? place : entry.evidence + " (" + place + ")";
    reasons.merge(entry.reason, new Reason(entry.reason, 1, List.of(example)), Reason::plus);
  }
}
