package sparkbook.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A JSON array of objects, as Chicago's API gives, or one object on each line. */
final class JsonLayout implements Layout {
  private static final String BROKEN = "_broken_record";

  private final DataFile file;
  private final Encoding encoding;
  private final boolean isArray;
  private final List<String> columns;

  JsonLayout(DataFile file, Head head, Table table) {
    this.file = file;
    encoding = head.encoding();
    isArray = head.text().stripLeading().startsWith("[");
    Set<String> keys = keys(head);
    if (keys.isEmpty()) {
      throw file.fault("has no rows");
    }
    if (!isArray && encoding.isWide()) {
      throw file.fault(
          "is JSON lines in " + encoding.name() + ", which Spark cannot cut; save it as UTF-8");
    }
    // JSON leaves out what is empty, so a key may first appear past the head.
    for (Field field : table.fields()) {
      if (field.derivation() == null
          && (field.need() == Field.Need.NOTHING || field.name().equals("violations"))
          && keys.stream().noneMatch(key -> field.keys().contains(Words.key(key)))) {
        keys.add(field.name());
      }
    }
    columns = List.copyOf(keys);
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public String words() {
    return (isArray ? "a JSON array, " : "JSON lines, ") + encoding.words();
  }

  @Override
  public JavaRDD<Entry> records(DataFrameReader reader, Set<Integer> used) {
    var schema = new StructType();
    for (String column : columns) {
      schema = schema.add(column, DataTypes.StringType);
    }
    // The JSON parser finds the Unicode encodings by itself.
    Encoding legacy = encoding.name().startsWith("UTF-") ? null : encoding;
    if (legacy != null) {
      reader.option("encoding", legacy.forSpark()).option("lineSep", "\n");
    }
    boolean wholeFile = isArray;
    return reader
        .schema(schema.add(BROKEN, DataTypes.StringType))
        .option("columnNameOfCorruptRecord", BROKEN)
        .option("multiLine", isArray)
        .json(file.literalPath())
        .javaRDD()
        .map(row -> entry(row, wholeFile, legacy));
  }

  private static Entry entry(Row row, boolean wholeFile, Encoding legacy) {
    Object[] cells = new Object[row.size() - 1];
    String broken = row.getString(cells.length);
    if (broken != null) {
      return wholeFile
          ? Entry.fatal("is damaged or incomplete JSON")
          : Entry.rejected("the line is not a JSON object", broken);
    }
    for (int i = 0; i < cells.length; i++) {
      String cell = row.getString(i);
      // An escape such as \\u2019 is decoded already.
      boolean raw = cell != null && legacy != null && cell.chars().allMatch(c -> c < 256);
      String text = raw ? legacy.decode(cell) : cell;
      if (raw && text == null) {
        return Entry.rejected(
            "the record is not text in " + legacy.name() + " (set ENCODING)", cell);
      }
      cells[i] = text == null ? null : Cells.withLineFeeds(text);
    }
    return Entry.of(cells);
  }

  private Set<String> keys(Head head) {
    var keys = new LinkedHashSet<String>();
    try (JsonParser parser = new JsonFactory().createParser(head.text())) {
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
        throw file.fault("is damaged or incomplete JSON");
      }
    }
    return keys;
  }
}
