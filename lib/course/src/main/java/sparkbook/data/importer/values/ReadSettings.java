package sparkbook.data.importer.values;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import sparkbook.SparkbookException;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;
import sparkbook.session.Settings;

/**
 * The settings that settle what a file leaves open, as the driver has them.
 *
 * @param encoding a charset's name, or null
 * @param maxRejected in percent
 */
public record ReadSettings(Conventions conventions, String encoding, double maxRejected)
    implements Serializable {
  private static final double DEFAULT_MAX_REJECTED = 5;

  public static ReadSettings current() {
    var conventions =
        new Conventions(
            get("DECIMAL", "point or comma", text -> Decimal.valueOf(text.toUpperCase(Locale.ROOT)))
                .orElse(Decimal.UNKNOWN),
            get(
                    "DATE_ORDER",
                    "MDY or DMY",
                    text -> DateOrder.valueOf(text.toUpperCase(Locale.ROOT)))
                .orElse(DateOrder.UNKNOWN),
            get("TIME_ZONE", "a zone such as America/New_York", ZoneId::of).orElse(null));
    return new ReadSettings(
        conventions,
        get("ENCODING", "an encoding such as windows-1250", text -> Charset.forName(text).name())
            .orElse(null),
        get("MAX_REJECTED", "a percentage from 0 to 100", ReadSettings::percentage)
            .orElse(DEFAULT_MAX_REJECTED));
  }

  /** For formats whose numbers always have a point. */
  public Conventions forTypedFile() {
    return conventions.with(Decimal.POINT);
  }

  private static double percentage(String text) {
    double value = Double.parseDouble(text.replaceFirst("%$", ""));
    if (value >= 0 && value <= 100) {
      return value;
    }
    throw new IllegalArgumentException(text);
  }

  private static <T> Optional<T> get(String name, String wanted, Function<String, T> parser) {
    Optional<String> text = Settings.get(name).map(String::strip);
    try {
      return text.map(parser);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new SparkbookException(
          name + " must be " + wanted + ", not " + Words.quote(text.orElseThrow()) + ".", e);
    }
  }
}
