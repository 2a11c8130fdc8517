package sparkbook.data.importer.formats;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import sparkbook.data.importer.columns.Binding;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.columns.RequestedColumn;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.ReadSettings;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/** A file's layout, and the columns that the names of its folders add to it. */
public record Shape(Layout layout, Map<String, String> folderValues) implements Serializable {
  /** Of a user's table. Spark needs minutes and gigabytes to plan for many more. */
  public static final int MOST_COLUMNS = 1_000;

  public static final String TOO_WIDE =
      "has more than " + Words.number(MOST_COLUMNS) + " columns, which is the limit for a table";

  /** Looks at a file, and throws a sentence if it cannot give the requested columns. */
  public static Shape of(
      DataFile file,
      Definition definition,
      List<RequestedColumn> requested,
      ReadSettings settings) {
    try {
      Head head = Head.of(file, settings);
      if (head.isParquet() || head.isJson()) {
        Layout layout =
            head.isJson()
                ? JsonLayout.of(file, head, definition, settings)
                : ParquetLayout.of(file, settings);
        var shape = new Shape(layout, added(file, layout.columns(), definition, requested));
        shape.bind(definition, requested);
        return shape;
      }
      var survey = new TextSurvey(file, head, definition, settings);
      Map<String, String> added = added(file, survey.grid.columns(), definition, requested);
      var binding = new Binding(definition, requested, columns(survey.grid.columns(), added));
      return new Shape(survey.layout(binding.kinds()), added);
    } catch (Unreadable e) {
      throw file.fault(e.getMessage());
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  public Binding bind(Definition definition, List<RequestedColumn> requested) {
    var binding = new Binding(definition, requested, columns());
    if (layout instanceof ParquetLayout parquet) {
      used(binding).forEach(parquet::requirePlain);
    }
    return binding;
  }

  public List<String> columns() {
    return columns(layout.columns(), folderValues);
  }

  /** The places of the cells that a binding reads from the file itself. */
  public List<Integer> used(Binding binding) {
    return binding.kinds().keySet().stream().filter(at -> at < layout.columns().size()).toList();
  }

  /** A record's cells, and after them the folders' values. */
  public Object[] complete(Object[] cells) {
    return cells == null || folderValues.isEmpty()
        ? cells
        : ArrayUtils.addAll(
            Arrays.copyOf(cells, layout.columns().size(), Object[].class),
            folderValues.values().toArray());
  }

  private static List<String> columns(List<String> own, Map<String, String> added) {
    return Stream.concat(own.stream(), added.keySet().stream()).toList();
  }

  /** Only those that can be of use, since files with other values need scans of their own. */
  private static Map<String, String> added(
      DataFile file, List<String> own, Definition definition, List<RequestedColumn> requested) {
    if (definition.isOwnTable() && own.size() > MOST_COLUMNS) {
      throw new Unreadable(TOO_WIDE);
    }
    Map<String, String> values = file.folderValues();
    values
        .keySet()
        .removeIf(
            name -> {
              Field field = definition.field(name).orElse(Field.of(name, Kind.TEXT, Need.NOTHING));
              return own.stream().anyMatch(field::isNamed)
                  || (!definition.isOwnTable()
                      && !definition.fieldsByKey().containsKey(Words.key(name))
                      && requested.stream().noneMatch(column -> column.field().isNamed(name)));
            });
    return values;
  }
}
