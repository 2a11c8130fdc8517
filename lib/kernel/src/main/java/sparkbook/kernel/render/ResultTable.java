package sparkbook.kernel.render;

import static org.apache.spark.sql.types.DataTypes.TimestampType;
import static sparkbook.kernel.render.Html.escape;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.session.Settings;

/** The first rows of a result, as an HTML table. */
public record ResultTable(StructType schema, List<Row> rows, boolean hasMore) {
  /** A Dataset's first rows, with a remark before their count. A stream has only its columns. */
  public static DisplayData display(Dataset<?> data, int limit, String remark) {
    return data.isStreaming()
        ? Renderers.columns(
            "A stream, whose rows come once writeStream() starts a query. Its columns:",
            data.schema())
        : of(data, limit).display(remark);
  }

  /** Fetches {@code limit} rows, and one more to learn if there are any; all if it is negative. */
  private static ResultTable of(Dataset<?> data, int limit) {
    Dataset<Row> frame = withTimesAsText(data.toDF());
    if (limit < 0 || limit == Integer.MAX_VALUE) {
      return new ResultTable(data.schema(), frame.collectAsList(), false);
    }
    List<Row> rows = frame.takeAsList(limit + 1);
    boolean hasMore = rows.size() > limit;
    return new ResultTable(data.schema(), hasMore ? rows.subList(0, limit) : rows, hasMore);
  }

  /** Spark writes a time by the session's zone, where a Java object would go by this machine's. */
  private static Dataset<Row> withTimesAsText(Dataset<Row> rows) {
    StructField[] fields = rows.schema().fields();
    if (timesAsText(rows.schema()).equals(rows.schema())) {
      return rows;
    }
    // By place, since a join can repeat a name.
    String[] names =
        IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
    var shown = new Column[fields.length];
    Arrays.setAll(shown, i -> functions.col(names[i]).cast(timesAsText(fields[i].dataType())));
    return rows.toDF(names).select(shown);
  }

  private static DataType timesAsText(DataType type) {
    if (type instanceof ArrayType array) {
      return new ArrayType(timesAsText(array.elementType()), array.containsNull());
    } else if (type instanceof MapType map) {
      return new MapType(
          timesAsText(map.keyType()), timesAsText(map.valueType()), map.valueContainsNull());
    } else if (type instanceof StructType struct) {
      return new StructType(
          Arrays.stream(struct.fields())
              .map(f -> f.copy(f.name(), timesAsText(f.dataType()), f.nullable(), f.metadata()))
              .toArray(StructField[]::new));
    }
    return type.equals(TimestampType) ? DataTypes.StringType : type;
  }

  /** The table as an output, with a remark before its row count. */
  public DisplayData display(String remark) {
    String count =
        String.format(Locale.ROOT, rows.size() == 1 ? "%,d row" : "%,d rows", rows.size());
    String caption = remark + (hasMore ? "The first " + count + "; there are more." : count + ".");
    String html = html() + "<small class=\"sparkbook-count\">" + escape(caption) + "</small>";
    if (hasMore) {
      html +=
          " <small class=\"sparkbook-more\">For more, use show(rows, 100) or %%sql -n 100.</small>";
    }
    return Html.output("table", html + Switcher.html(this), text() + caption);
  }

  /** The bare table. Its styles are inline, since JupyterLab strips others from saved outputs. */
  private String html() {
    int width = Settings.wholeNumber("TABLE_WIDTH", 200);
    StructField[] fields = schema.fields();
    var html = new StringBuilder("<div style=\"max-height:50em;overflow:auto\">");
    html.append("<table style=\"margin:0;width:max-content;max-width:none;table-layout:auto\">");
    html.append("<thead style=\"position:sticky;top:0;background:var(--jp-layout-color1)\"><tr>");
    for (StructField field : fields) {
      html.append(
          "<th title=\"%s\"%s>%s</th>"
              .formatted(
                  escape(field.dataType().simpleString()), align(field), escape(field.name())));
    }
    html.append("</tr></thead><tbody>");
    for (Row row : rows) {
      html.append("<tr>");
      for (int column = 0; column < fields.length; column++) {
        html.append("<td").append(align(fields[column])).append('>');
        html.append(row.isNullAt(column) ? "<i>null</i>" : escape(cell(row, column, width)));
        html.append("</td>");
      }
      html.append("</tr>");
    }
    return html.append("</tbody></table></div>").toString();
  }

  /** The table as plain text. */
  public String text() {
    int width = Settings.wholeNumber("TABLE_WIDTH", 200);
    var text = new StringBuilder(String.join(" | ", schema.fieldNames())).append('\n');
    for (Row row : rows) {
      var line = new StringJoiner(" | ", "", "\n");
      for (int column = 0; column < row.size(); column++) {
        line.add(cell(row, column, width));
      }
      text.append(line);
    }
    return text.toString();
  }

  private static String align(StructField field) {
    return field.dataType() instanceof NumericType
        ? ""
        : " style=\"text-align:left;max-width:40em\"";
  }

  private static String cell(Row row, int column, int width) {
    String text = Values.text(row.get(column));
    return text.codePointCount(0, text.length()) <= width || row.get(column) instanceof Number
        ? text
        : text.substring(0, text.offsetByCodePoints(0, width)) + "…";
  }
}
