package sparkbook.data.importer;

import static java.util.Comparator.comparingLong;
import static org.apache.commons.collections4.CollectionUtils.addIgnoreNull;
import static org.apache.commons.lang3.StringUtils.join;
import static sparkbook.data.importer.formats.Entry.Fate.FLAWED;
import static sparkbook.data.importer.formats.Entry.Fate.REPEAT;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.StatCounter;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.formats.Entry.Fate;
import sparkbook.data.importer.formats.Entry.Flaw;
import sparkbook.data.importer.values.Words;

/** Everything that is counted of one partition of the input, or of all of them. */
@SuppressWarnings("serial") // Its collections are the JDK's.
public final class Tally implements Serializable {
  /** The records that have one flaw, with the first few as examples. */
  public record Reason(Flaw flaw, long count, List<String> examples) implements Serializable {
    private Reason plus(Reason more) {
      var first = Stream.concat(examples.stream(), more.examples.stream()).limit(3).toList();
      return new Reason(flaw, count + more.count, first);
    }

    @Override
    public String toString() {
      return Words.count(count, "row") + ": " + flaw.reason() + ", as in " + join(examples, "; ");
    }
  }

  final int partition;
  final Map<Fate, Long> fates = new EnumMap<>(Fate.class);

  /** For each column, the kept rows in which it is empty. */
  final long[] empty;

  /** Some of the classes of the kept rows: two or more, if there are that many. */
  final Set<Object> classes = new HashSet<>();

  /** The indices that LIBSVM's vectors use. */
  final StatCounter indices = new StatCounter();

  private final transient Set<Object> ids = new HashSet<>();
  private final Map<String, Reason> reasons = new LinkedHashMap<>();

  Tally(int partition, int columns) {
    this.partition = partition;
    empty = new long[columns];
  }

  /** The records of a view. Each task reports its tally once it has seen the last. */
  static JavaRDD<Entry> count(
      JavaRDD<Entry> all, int columns, View view, CollectionAccumulator<Tally> tallies) {
    return all.mapPartitionsWithIndex(
        (partition, records) -> {
          var tally = new Tally(partition, columns);
          var shown = Iterators.filter(records, record -> tally.add(record) || view != View.KEPT);
          // It gives no record, and is reached only once all of them have been counted.
          var report = Stream.of(tally).peek(tallies::add).<Entry>flatMap(done -> Stream.empty());
          return Iterators.concat(shown, report.iterator());
        },
        false);
  }

  public long count(Fate... wanted) {
    return Stream.of(wanted).mapToLong(fate -> fates.getOrDefault(fate, 0L)).sum();
  }

  /** The commonest first. */
  List<Reason> reasons(Fate... wanted) {
    var some = reasons.values().stream().filter(it -> List.of(wanted).contains(it.flaw.fate()));
    return some.sorted(comparingLong(reason -> -reason.count)).toList();
  }

  /** Counts a record, and says whether it is kept. */
  boolean add(Entry record) {
    boolean isSound = record.fate().compareTo(FLAWED) <= 0;
    boolean isKept = isSound && (record.id == null || ids.add(record.id));
    fates.merge(isSound && !isKept ? REPEAT : record.fate(), 1L, Long::sum);
    for (int at = 0; at < empty.length; at++) {
      empty[at] += isKept && record.values[at] == null ? 1 : 0;
      if (record.values[at] instanceof SparseVector vector && record.line > 0) {
        indices.merge(vector.indices()[0]).merge(vector.size() - 1);
      }
    }
    addIgnoreNull(classes, isKept && classes.size() < 2 ? record.label : null);
    // A row that is kept counts under each of its flaws, and any other under its worst.
    for (Flaw flaw : isSound ? record.flaws : record.flaws.subList(0, 1)) {
      String place = record.file + (record.line > 0 ? ", line " + Words.number(record.line) : "");
      String example = flaw.evidence().isEmpty() ? place : flaw.evidence() + " (" + place + ")";
      reasons.merge(flaw.reason(), new Reason(flaw, 1, List.of(example)), Reason::plus);
    }
    return isKept;
  }

  /** Adds the tally of a later part of the input, so that the examples are the input's first. */
  Tally add(Tally later) {
    later.fates.forEach((fate, count) -> fates.merge(fate, count, Long::sum));
    Arrays.setAll(empty, at -> empty[at] + later.empty[at]);
    classes.addAll(later.classes);
    indices.merge(later.indices);
    later.reasons.forEach((text, reason) -> reasons.merge(text, reason, Reason::plus));
    return this;
  }
}
