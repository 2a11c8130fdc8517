package sparkbook.evaluation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import sparkbook.data.importer.values.Words;
import sparkbook.kernel.render.ResultTable;

/** What a run of learning or scoring found, for someone who reads no code. A cell shows it. */
public final class Report {
  /** A paragraph, or a heading. */
  public record Passage(String text, boolean isHeading) {
    @Override
    public String toString() {
      return text;
    }
  }

  private final List<Object> parts = new ArrayList<>();
  private final Map<String, Double> figures = new LinkedHashMap<>();

  /** As {@link String#format}, with a double in four digits and a long in groups of three. */
  public static String words(String format, Object... values) {
    var shown = Stream.of(values).map(it -> it instanceof Long n ? Words.number(n) : rounded(it));
    return String.format(Locale.ROOT, format, shown.toArray());
  }

  /** The name of a score in a sentence, such as RMSE for {@code rmse}. */
  public static String nameOf(String score) {
    return score.matches("rmse|auc|r2") ? score.toUpperCase(Locale.ROOT) : score.replace('_', ' ');
  }

  public Report heading(String text) {
    return add(new Passage(text, true));
  }

  public Report say(String format, Object... values) {
    return add(new Passage(words(format, values), false));
  }

  /** A table, whose columns are given as in SQL. */
  public Report table(String columns, List<Row> rows) {
    return add(new ResultTable(StructType.fromDDL(columns), rows, false));
  }

  /** Anything that a cell can show, and that needs Spark no more. */
  public Report add(Object part) {
    parts.add(part);
    return this;
  }

  public Report add(Report section) {
    parts.addAll(section.parts);
    figures.putAll(section.figures);
    return this;
  }

  public Report figure(String name, double value) {
    figures.put(name, value);
    return this;
  }

  /** {@return the passages, tables and charts, in order} */
  public List<Object> parts() {
    return Collections.unmodifiableList(parts);
  }

  /** {@return the results by name, such as {@code score.rows}} */
  public Map<String, Double> figures() {
    return Collections.unmodifiableMap(figures);
  }

  @Override
  public String toString() {
    var shown = parts.stream().map(it -> it instanceof ResultTable table ? table.text() : "" + it);
    return shown.collect(Collectors.joining("\n"));
  }

  private static Object rounded(Object value) {
    return value instanceof Double number && Double.isFinite(number)
        ? Words.text(BigDecimal.valueOf(number).round(new MathContext(4)))
        : value;
  }
}
