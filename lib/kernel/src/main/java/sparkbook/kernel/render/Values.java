package sparkbook.kernel.render;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import sparkbook.common.ScalaCollections;

/** One value as short text, for a table cell. */
public final class Values {
  private static final int MOST_ELEMENTS = 20;
  private static final MathContext DIGITS = new MathContext(6);

  private Values() {}

  public static String text(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return number(Double.parseDouble(value.toString()));
    } else if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    } else if (value instanceof org.apache.spark.mllib.linalg.Vector old) {
      return text(old.asML());
    } else if (value instanceof SparseVector sparse && sparse.size() > MOST_ELEMENTS) {
      var entries =
          IntStream.range(0, sparse.indices().length)
              .mapToObj(i -> Map.entry(sparse.indices()[i], sparse.values()[i]));
      return "size " + sparse.size() + " " + join("{", entries.iterator(), "}");
    } else if (value instanceof Vector vector) {
      return text(vector.toArray());
    } else if (value instanceof byte[] bytes) {
      int shown = Math.min(bytes.length, MOST_ELEMENTS);
      return "0x" + HexFormat.of().formatHex(bytes, 0, shown) + (shown < bytes.length ? "…" : "");
    } else if (value != null && value.getClass().isArray()) {
      var elements = IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i));
      return join("[", elements.iterator(), "]");
    } else if (value instanceof Row row) {
      return join("{", IntStream.range(0, row.size()).mapToObj(row::get).iterator(), "}");
    } else if (value instanceof Collection<?> collection) {
      return join("[", collection.iterator(), "]");
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return text(entry.getKey()) + ": " + text(entry.getValue());
    } else if (value instanceof scala.collection.Map<?, ?> map) {
      return join("{", ScalaCollections.map(map).entrySet().iterator(), "}");
    } else if (value instanceof scala.collection.Seq<?>) {
      return text(ScalaCollections.list(value, Object.class));
    }
    return String.valueOf(value);
  }

  /** Rounds to six significant digits, but never before the second decimal place. */
  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal rounded = exact.round(DIGITS);
    double size = Math.abs(value);
    if (size >= 1e15 || (size > 0 && size < 1e-6)) {
      return Double.toString(rounded.doubleValue());
    }
    if (rounded.scale() < 2) {
      rounded = exact.setScale(2, RoundingMode.HALF_UP);
    }
    return rounded.stripTrailingZeros().toPlainString();
  }

  private static String join(String open, Iterator<?> elements, String close) {
    var joined = new StringJoiner(", ", open, close);
    for (int count = 0; elements.hasNext() && count < MOST_ELEMENTS; count++) {
      joined.add(text(elements.next()));
    }
    return (elements.hasNext() ? joined.add("…") : joined).toString();
  }
}
