package sparkbook.data.importer.values;

import static org.apache.spark.sql.functions.udf;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;

/** The features of a LIBSVM line. Spark's own reader fails the whole file at one bad line. */
public final class Features {
  /** The cell of a line that has a label alone: all of its features are zero. */
  public static final String ALL_ZERO = "1:0";

  public static final String PAIR =
      "(\\d{1,9}):([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?)";
  private static final Pattern ONE_PAIR = Pattern.compile(PAIR);

  private Features() {}

  /** A vector with the indices as written: only the whole input shows if they count from 0. */
  static SparseVector parse(Object cell) {
    // SVMlight's query id groups rows for ranking, and is no feature.
    String text = cell.toString().replaceFirst("^qid:\\d+\\s*", "");
    String[] pairs = (text.isEmpty() ? ALL_ZERO : text).split("\\s+", -1);
    int[] indices = new int[pairs.length];
    double[] values = new double[pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      var pair = ONE_PAIR.matcher(pairs[i]);
      if (!pair.matches()) {
        throw new Unreadable("is not a list of index:value pairs");
      }
      indices[i] = Integer.parseInt(pair.group(1));
      values[i] = Double.parseDouble(pair.group(2));
      if (i > 0 && indices[i] <= indices[i - 1]) {
        throw new Unreadable("has indices that do not rise");
      }
    }
    return new SparseVector(indices[pairs.length - 1] + 1, indices, values);
  }

  /** Turns such vectors into those of an input whose indices run from first to last. */
  public static Column renumbered(Column asWritten, int first, int last) {
    UDF1<SparseVector, SparseVector> renumber =
        vector ->
            vector == null
                ? null
                : new SparseVector(
                    last - first + 1,
                    Arrays.stream(vector.indices()).map(index -> index - first).toArray(),
                    vector.values());
    return udf(renumber, Kind.FEATURES.type()).apply(asWritten);
  }
}
