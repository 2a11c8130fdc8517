package sparkbook.data.importer.values;

import static java.util.stream.Collectors.toMap;

import java.io.Serializable;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.spark.sql.types.DataType;
import sparkbook.session.Settings;

/** The settings for one reading, as the driver has them. */
public record Options(SortedMap<Option, String> given) implements Serializable {
  static final String TYPED_COLUMN =
      "(?i)(.+?) *= *(string|long|int|double|date|timestamp|boolean) *(?:, *|$)";

  /** A source's own options go before the settings of the whole run. */
  public static Options of(Map<Option, String> own) {
    var given = new TreeMap<Option, String>();
    for (Option option : Option.values()) {
      Settings.get(option.name()).ifPresent(text -> given.put(option, option.checked(text)));
    }
    given.putAll(own);
    return new Options(given);
  }

  /** Empty if it is not set. */
  public String get(Option option) {
    return given.getOrDefault(option, "");
  }

  public boolean lacks(Option option) {
    return !given.containsKey(option);
  }

  /** The type of each column that TYPES names. */
  public Map<String, DataType> types() {
    var pairs = Pattern.compile(TYPED_COLUMN).matcher(get(Option.TYPES)).results();
    return pairs.collect(toMap(m -> m.group(1), m -> DataType.fromDDL(m.group(2)), (a, b) -> b));
  }
}
