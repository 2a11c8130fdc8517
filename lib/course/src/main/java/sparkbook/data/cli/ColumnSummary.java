package sparkbook.data.cli;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.UserDefinedType;
import sparkbook.Columns;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Words;

/** A line for each of a data set's own columns: how many values, their range and their mean. */
final class ColumnSummary {
  private static final int WIDEST_VALUE = 23;
  private static final int FIGURES = 4;

  static String of(Dataset<Row> rows) {
    StructField[] fields = rows.schema().fields();
    var figures = new ArrayList<Column>();
    for (StructField field : fields) {
      Column values = Columns.named(rows, field.name());
      Column none = lit(null);
      boolean isAtomic = field.dataType() instanceof AtomicType;
      figures.add(count(values));
      figures.addAll(isAtomic ? List.of(min(values), max(values)) : List.of(none, none));
      figures.add(field.dataType() instanceof NumericType ? avg(values) : none);
    }
    Row summary = rows.select(figures.toArray(Column[]::new)).first();
    var table = new StringBuilder(line("column", "type", "values", "least", "greatest", "mean"));
    for (int i = 0; i < fields.length; i++) {
      int at = i * FIGURES;
      table.append(
          line(
              fields[i].name(),
              fields[i].dataType().typeName().replace("integer", "int"),
              Words.number(summary.getLong(at)),
              fields[i].dataType() instanceof UserDefinedType
                      && summary.getLong(at) > 0
                      && rows.first().get(i) instanceof Vector vector
                  ? Words.count(vector.size(), "feature")
                  : show(summary.get(at + 1)),
              show(summary.get(at + 2)),
              show(summary.get(at + 3))));
    }
    return table.toString();
  }

  private static String line(Object... cells) {
    return String.format("%-18s %-9s %11s  %-23s %-23s %s", cells).stripTrailing() + "\n";
  }

  private static String show(Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return Codes.plain(BigDecimal.valueOf(number).setScale(5, RoundingMode.HALF_EVEN));
    }
    String text = value == null ? "" : value.toString().replaceAll("\\p{Cntrl}+", " ");
    return StringUtils.abbreviate(text, WIDEST_VALUE);
  }
}
