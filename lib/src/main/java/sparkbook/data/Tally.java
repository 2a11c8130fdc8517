package sparkbook.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import sparkbook.SparkbookException;

/** Everything that is counted of the input, in one Spark job. */
final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int EXAMPLES = 3;

  private final String[] columns;
  private final long[] empty;
  private final LinkedHashMap<String, Long> reasons = new LinkedHashMap<>();
  private final LinkedHashMap<String, ArrayList<String>> examples = new LinkedHashMap<>();
  private final TreeSet<String> classes = new TreeSet<>();
  private long kept;
  private long repeats;
  private int vectorSize;
  private String fatal;

  private Tally(String[] columns) {
    this.columns = columns;
    empty = new long[columns.length];
  }

  static Tally of(JavaRDD<Entry> entries, String[] columns) {
    var total = new Tally(columns);
    // Merged in partition order, so that the examples are the first of the input.
    entries
        .mapPartitions(part -> List.of(of(part, columns)).iterator())
        .collect()
        .forEach(total::add);
    if (total.fatal != null) {
      throw new SparkbookException(total.fatal);
    }
    return total;
  }

  private static Tally of(Iterator<Entry> entries, String[] columns) {
    var tally = new Tally(columns);
    entries.forEachRemaining(tally::count);
    return tally;
  }

  long kept() {
    return kept;
  }

  long repeats() {
    return repeats;
  }

  long rejected() {
    return reasons.values().stream().mapToLong(Long::longValue).sum();
  }

  List<Rejection> rejections() {
    return reasons.entrySet().stream()
        .map(
            reason ->
                new Rejection(reason.getKey(), reason.getValue(), examples.get(reason.getKey())))
        .sorted(Comparator.comparingLong(Rejection::count).reversed())
        .toList();
  }

  /** The columns that are empty in some kept rows, and in how many. */
  Map<String, Long> emptyCells() {
    var counts = new LinkedHashMap<String, Long>();
    for (int i = 0; i < columns.length; i++) {
      if (empty[i] > 0) {
        counts.put(columns[i], empty[i]);
      }
    }
    return counts;
  }

  /** Some of the classes of the kept rows: two or more, if there are that many. */
  Set<String> classes() {
    return classes;
  }

  int vectorSize() {
    return vectorSize;
  }

  private void count(Entry entry) {
    for (Object value : entry.values) {
      if (value instanceof Vector vector) {
        vectorSize = Math.max(vectorSize, vector.size());
      }
    }
    if (entry.fatal) {
      fatal = fatal == null ? entry.reason : fatal;
    } else if (entry.reason != null) {
      String example =
          entry.evidence == null ? entry.place : entry.evidence + " (" + entry.place + ")";
      reject(entry.reason, 1, List.of(example));
    } else if (entry.repeat) {
      repeats++;
    } else {
      kept++;
      for (int i = 0; i < empty.length; i++) {
        empty[i] += entry.values[i] == null ? 1 : 0;
      }
      if (entry.label != null && classes.size() < 2) {
        classes.add(entry.label);
      }
    }
  }

  private void reject(String reason, long count, List<String> more) {
    reasons.merge(reason, count, Long::sum);
    var known = examples.computeIfAbsent(reason, key -> new ArrayList<>());
    known.addAll(more.subList(0, Math.min(more.size(), EXAMPLES - known.size())));
  }

  private void add(Tally other) {
    kept += other.kept;
    repeats += other.repeats;
    vectorSize = Math.max(vectorSize, other.vectorSize);
    fatal = fatal == null ? other.fatal : fatal;
    classes.addAll(other.classes);
    for (int i = 0; i < empty.length; i++) {
      empty[i] += other.empty[i];
    }
    other.reasons.forEach((reason, count) -> reject(reason, count, other.examples.get(reason)));
  }
}
