package sparkbook.data.importer.formats;

import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.google.common.collect.Iterators;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import sparkbook.common.Schemas;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.values.CellText;
import sparkbook.data.importer.values.Conventions;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.ReadSettings;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/** A JSON array of objects, or one object on each line. */
record JsonLayout(List<String> columns, Encoding encoding, boolean isArray, Conventions conventions)
    implements Layout {
  private static final String BROKEN = "_broken_record";
  private static final String DAMAGED = "is damaged or incomplete JSON";

  static JsonLayout of(DataFile file, Head head, Definition definition, ReadSettings settings)
      throws IOException {
    boolean isArray = head.text().stripLeading().startsWith("[");
    Set<String> keys = keys(head);
    if (keys.isEmpty()) {
      throw new Unreadable("has no rows");
    }
    if (!isArray && head.encoding().isWide()) {
      throw new Unreadable(
          "is JSON lines in "
              + head.encoding().name()
              + ", which Spark cannot cut; save it as UTF-8");
    }
    if (!isArray && !head.isWhole()) {
      LineCheck.findsOpenQuote(file, head);
    }
    // JSON leaves out what is empty, so a key may first appear past the head.
    Map<String, Field> known = definition.fieldsByKey();
    for (Field field : definition.fields()) {
      if (field.derivation() == null
          && (field.need() == Need.NOTHING || field.kind().equals(Kind.REMARK))
          && keys.stream().noneMatch(key -> field.equals(known.get(Words.key(key))))) {
        keys.add(field.name());
      }
    }
    return new JsonLayout(List.copyOf(keys), head.encoding(), isArray, settings.forTypedFile());
  }

  @Override
  public String words() {
    return (isArray ? "a JSON array, " : "JSON lines, ") + encoding.words();
  }

  @Override
  public Dataset<Row> scan(DataFrameReader reader, String[] paths, List<Integer> used) {
    return read(reader.schema(Schemas.texts(columns).add(BROKEN, StringType)), paths);
  }

  @Override
  public Layout withAllColumns(DataFrameReader reader, String[] paths) {
    var keys = new LinkedHashSet<>(columns);
    keys.addAll(List.of(read(reader.option("primitivesAsString", true), paths).columns()));
    keys.remove(BROKEN);
    return new JsonLayout(List.copyOf(keys), encoding, isArray, conventions);
  }

  private Dataset<Row> read(DataFrameReader reader, String[] paths) {
    if (isLegacy()) {
      reader.option("encoding", encoding.forSpark()).option("lineSep", "\n");
    }
    return reader
        .option("columnNameOfCorruptRecord", BROKEN)
        .option("multiLine", isArray)
        .json(paths);
  }

  @Override
  public Iterator<Entry> records(
      Iterator<InternalRow> rows, List<Integer> used, boolean startsFile) {
    return Iterators.transform(rows, this::entry);
  }

  /** The JSON parser finds the Unicode encodings by itself. */
  private boolean isLegacy() {
    return !encoding.name().startsWith("UTF-");
  }

  private Entry entry(InternalRow row) {
    Object[] cells = new Object[columns.size()];
    if (!row.isNullAt(cells.length)) {
      return isArray
          ? Entry.fatal(DAMAGED)
          : Entry.leftOut(
              Entry.Fate.DAMAGED, "the line is not a JSON object", row.getString(cells.length));
    }
    for (int i = 0; i < cells.length; i++) {
      String cell = row.isNullAt(i) ? null : row.getString(i);
      // An escape such as \\u2019 is decoded already.
      boolean raw = cell != null && isLegacy() && cell.chars().allMatch(c -> c < 256);
      String text = raw ? encoding.decode(cell) : cell;
      if (raw && text == null) {
        return encoding.rejection(cell);
      }
      cells[i] = text == null ? null : CellText.withLineFeeds(text);
    }
    return Entry.of(cells);
  }

  private static Set<String> keys(Head head) {
    var keys = new LinkedHashSet<String>();
    // Python writes NaN and Infinity, and Spark reads them.
    var json = JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try (JsonParser parser = json.createParser(head.text())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME) {
          keys.add(parser.getText());
          parser.nextToken();
          parser.skipChildren();
        }
      }
    } catch (IOException e) {
      // A head ends in mid-record, and the executors report any real damage.
      if (keys.isEmpty()) {
        throw new Unreadable(DAMAGED);
      }
    }
    return keys;
  }
}
