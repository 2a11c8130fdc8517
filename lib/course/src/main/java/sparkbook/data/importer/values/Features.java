package sparkbook.data.importer.values;

import static sparkbook.data.importer.values.Unreadable.require;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.util.StatCounter;

/** The features of a LIBSVM line. Spark's own reader fails the whole file at one bad line. */
public final class Features {
  public static final String PAIR = "\\d{1,9}:[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?";
  private static final Pattern PAIRS = Pattern.compile("(?:" + PAIR + "(?:\\s+|$))++");

  /** A vector with the indices as written: only the whole input shows if they count from 0. */
  static SparseVector parse(Object cell, Conventions unused) {
    // SVMlight's query id groups rows for ranking, and is no feature.
    String text = cell.toString().replaceFirst("^qid:\\d+\\s*", "");
    require(PAIRS.matcher(text).matches(), "is not a list of index:value pairs");
    String[] parts = StringUtils.split(text, ": \t");
    int pairs = parts.length / 2;
    int[] indices = IntStream.range(0, pairs).map(i -> Integer.parseInt(parts[2 * i])).toArray();
    var values = IntStream.range(0, pairs).mapToDouble(i -> Double.parseDouble(parts[2 * i + 1]));
    boolean rise = IntStream.range(1, pairs).allMatch(i -> indices[i - 1] < indices[i]);
    require(rise, "has indices that do not rise");
    return new SparseVector(indices[pairs - 1] + 1, indices, values.toArray());
  }

  /** Turns such a vector into that of an input with these indices. */
  public static SparseVector renumbered(SparseVector written, StatCounter indices) {
    int first = indices.min() == 0 ? 0 : 1;
    int[] shifted = Arrays.stream(written.indices()).map(index -> index - first).toArray();
    return new SparseVector((int) indices.max() - first + 1, shifted, written.values());
  }
}
