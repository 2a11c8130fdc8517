package sparkbook.data;

import java.util.regex.Pattern;
import org.apache.spark.ml.linalg.SparseVector;

/** The features of a LIBSVM line. Spark's own reader fails the whole file at one bad line. */
final class Features {
  private static final Pattern PAIR =
      Pattern.compile("(\\d{1,9}):([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?)");

  /** The cell of a line that has a label alone: all of its features are zero. */
  static final String ALL_ZERO = "1:0";

  private Features() {}

  /** A vector just long enough for its last index. */
  static SparseVector parse(Object cell) {
    String[] pairs = cell.toString().split("\\s+", -1);
    int[] indices = new int[pairs.length];
    double[] values = new double[pairs.length];
    int previous = 0;
    for (int i = 0; i < pairs.length; i++) {
      var pair = PAIR.matcher(pairs[i]);
      if (!pair.matches()) {
        throw new Unreadable("is not a list of index:value pairs");
      }
      int index = Integer.parseInt(pair.group(1));
      if (index <= previous) {
        throw new Unreadable("has indices that do not rise from 1");
      }
      indices[i] = index - 1;
      values[i] = Double.parseDouble(pair.group(2));
      previous = index;
    }
    return new SparseVector(previous, indices, values);
  }

  static SparseVector resize(SparseVector vector, int size) {
    return new SparseVector(size, vector.indices(), vector.values());
  }
}
