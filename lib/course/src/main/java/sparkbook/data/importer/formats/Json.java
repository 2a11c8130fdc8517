package sparkbook.data.importer.formats;

import static com.fasterxml.jackson.core.JsonParser.Feature.STRICT_DUPLICATE_DETECTION;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS;
import static com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS;
import static sparkbook.data.importer.formats.Entry.Fate.DAMAGED;
import static sparkbook.data.importer.values.Unreadable.require;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A JSON array of objects, or one object on each line.
 *
 * @param keys in the order of their cells. A reading adds those that it meets
 */
public record Json(String words, String encoding, boolean isArray, Set<String> keys)
    implements Format {
  /** Python writes NaN and Infinity, and Spark reads them. */
  private static final ObjectReader READER =
      new ObjectMapper().reader().with(ALLOW_NON_NUMERIC_NUMBERS).with(STRICT_DUPLICATE_DETECTION);

  @Override
  public Stream<Entry> records(DataFile file) throws IOException {
    // An array may be one long line, since its parser holds one record at a time.
    var text = new TextFile(file, encoding, isArray ? Long.MAX_VALUE : TextFile.LONGEST_RECORD);
    if (!isArray) {
      return text.lines(this::line);
    }
    JsonParser parser = READER.createParser(text);
    parser.nextToken();
    return Format.stream(text, () -> next(parser));
  }

  @Override
  public List<String> names() {
    return List.copyOf(keys);
  }

  private Entry next(JsonParser parser) throws IOException {
    boolean isOver = parser.nextToken() == JsonToken.END_ARRAY;
    require(!isOver || parser.nextToken() == null, "has more JSON after its array");
    return isOver ? null : entry(parser.currentLocation().getLineNr(), READER.readTree(parser));
  }

  private Entry line(int number, String line) {
    try {
      JsonNode object = READER.with(FAIL_ON_TRAILING_TOKENS).readTree(line);
      return line.isBlank() ? new Entry(number, new Object[0], 0) : entry(number, object);
    } catch (JsonProcessingException e) {
      String fault = e.getMessage().startsWith("Duplicate") ? "has a key twice" : "is not JSON";
      return new Entry(number, new Object[0], -1).faulty(DAMAGED, fault, line);
    }
  }

  private Entry entry(long line, JsonNode object) {
    object.fieldNames().forEachRemaining(keys::add);
    require(keys.size() <= MOST_COLUMNS, TOO_WIDE);
    Object[] cells = keys.stream().map(key -> value(object.path(key))).toArray();
    var entry = new Entry(line, cells, -1);
    return object.isObject() ? entry : entry.faulty(DAMAGED, "is no object", object);
  }

  private static Object value(JsonNode node) {
    String text = node.isTextual() ? node.textValue().replaceAll("\\r\\n?", "\n") : node.toString();
    return node.isNumber() ? node.numberValue() : node.isNull() ? null : text;
  }
}
