package sparkbook.metrics;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import sparkbook.Columns;
import sparkbook.SparkbookException;

/** How often each actual class was predicted as each class. */
public final class ConfusionMatrix implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_CLASSES = 100;

  private final String[] classes;
  private final String[] names;
  private final long[][] counts;

  private ConfusionMatrix(String[] classes, String[] names, long[][] counts) {
    this.classes = classes;
    this.names = names;
    this.counts = counts;
  }

  /**
   * Counts up to 100 classes: numbers, booleans (as 0 and 1) or strings.
   *
   * @param scored rows with a label and a model's output
   * @param labelColumn the column of true classes
   * @param predictionColumn the column of predicted classes
   * @return the counts
   */
  public static ConfusionMatrix of(Dataset<?> scored, String labelColumn, String predictionColumn) {
    boolean text = Columns.type(scored, labelColumn) instanceof StringType;
    List<Row> cells =
        scored
            .groupBy(classOf(scored, labelColumn, text), classOf(scored, predictionColumn, text))
            .count()
            .limit(MAX_CLASSES * MAX_CLASSES + 1)
            .collectAsList();
    if (cells.isEmpty()) {
      throw new SparkbookException(
          "There are no rows to compare \"%s\" with \"%s\"."
              .formatted(predictionColumn, labelColumn));
    }
    List<String> classes =
        cells.stream()
            .flatMap(c -> Stream.of(read(c, 0, labelColumn), read(c, 1, predictionColumn)))
            .distinct()
            .sorted(
                text
                    ? Comparator.<String>naturalOrder()
                    : Comparator.comparing((String s) -> new BigDecimal(s)))
            .toList();
    if (classes.size() > MAX_CLASSES) {
      throw new SparkbookException(
          "Columns \"%s\" and \"%s\" hold more than %s classes; pass classes, not scores."
              .formatted(labelColumn, predictionColumn, MAX_CLASSES));
    }
    long[][] counts = new long[classes.size()][classes.size()];
    for (Row cell : cells) {
      counts[classes.indexOf(text(cell.get(0)))][classes.indexOf(text(cell.get(1)))] +=
          cell.getLong(2);
    }
    String[] found = classes.toArray(String[]::new);
    return new ConfusionMatrix(found, found, counts);
  }

  /**
   * The same matrix with a display name for each class, in the order of {@link #labels}.
   *
   * @param names one name for each class
   * @return a new matrix
   */
  public ConfusionMatrix named(String... names) {
    if (names.length != classes.length || Stream.of(names).distinct().count() != names.length) {
      throw new SparkbookException(
          "The classes %s need one distinct name each, not %s."
              .formatted(Arrays.toString(classes), Arrays.toString(names)));
    }
    return new ConfusionMatrix(classes, names.clone(), counts);
  }

  /**
   * {@return the classes that occur in either column, in ascending order, by their display names}
   */
  public List<String> labels() {
    return List.of(names);
  }

  /**
   * The rows of one cell. A class is given by its display name, or else its value in the data.
   *
   * @param actual the true class
   * @param predicted the predicted class
   * @return the number of rows
   */
  public long count(Object actual, Object predicted) {
    return counts[index(actual)][index(predicted)];
  }

  /** {@return the number of rows that were counted} */
  public long total() {
    return Stream.of(counts).flatMapToLong(Arrays::stream).sum();
  }

  /** {@return the share of the rows whose prediction is their label} */
  public double accuracy() {
    return (double) IntStream.range(0, counts.length).mapToLong(i -> counts[i][i]).sum() / total();
  }

  /**
   * The share of the rows predicted as a class that belong to it. As in Spark, 0 of 0 is 0.
   *
   * @param label the class, as for {@link #count}
   * @return the precision
   */
  public double precision(Object label) {
    int column = index(label);
    long predicted = Stream.of(counts).mapToLong(row -> row[column]).sum();
    return (double) count(label, label) / Math.max(1, predicted);
  }

  /**
   * The share of a class's rows that are predicted as that class.
   *
   * @param label the class, as for {@link #count}
   * @return the recall
   */
  public double recall(Object label) {
    return (double) count(label, label) / Math.max(1, Arrays.stream(counts[index(label)]).sum());
  }

  /**
   * The harmonic mean of a class's precision and recall.
   *
   * @param label the class, as for {@link #count}
   * @return the F1 score
   */
  public double f1(Object label) {
    return 2 / (1 / precision(label) + 1 / recall(label));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "Accuracy %.4f over %,d rows of classes %s", accuracy(), total(), labels());
  }

  private int index(Object label) {
    int named = label instanceof String ? labels().indexOf(label) : -1;
    int index = named >= 0 ? named : List.of(classes).indexOf(text(label));
    if (index < 0) {
      throw new SparkbookException(
          "There is no class \"%s\"; the classes are %s.".formatted(label, labels()));
    }
    return index;
  }

  private static Column classOf(Dataset<?> scored, String name, boolean text) {
    DataType type = Columns.type(scored, name);
    if (text
        ? type instanceof StringType
        : type instanceof NumericType || type instanceof BooleanType) {
      return Columns.named(scored, name);
    }
    throw Columns.wrongType(scored, name, text ? "strings as the labels do" : "numbered classes");
  }

  private static String read(Row cell, int index, String column) {
    Object value = cell.get(index);
    if (value == null || (value instanceof Number n && !Double.isFinite(n.doubleValue()))) {
      throw new SparkbookException(
          "Column \"%s\" holds %s, which is no class; drop or fill those rows first."
              .formatted(column, value));
    }
    return text(value);
  }

  /** Spells 1, 1.0 and true alike. */
  private static String text(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? "1" : "0";
    }
    return value instanceof Number n && Double.isFinite(n.doubleValue())
        ? new BigDecimal(n.toString()).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
