package sparkbook.data;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import sparkbook.SparkbookException;
import sparkbook.data.Conventions.DateOrder;
import sparkbook.data.Conventions.Decimal;
import sparkbook.session.Settings;

/** The settings that settle what a file leaves open. They are read on the driver. */
final class ReadSettings {
  private static final double DEFAULT_MAX_REJECTED = 5;

  private ReadSettings() {}

  static DateOrder dateOrder() {
    return get("DATE_ORDER", "MDY or DMY", text -> DateOrder.valueOf(upper(text)))
        .orElse(DateOrder.UNKNOWN);
  }

  static Decimal decimal() {
    return get("DECIMAL", "point or comma", text -> Decimal.valueOf(upper(text)))
        .orElse(Decimal.UNKNOWN);
  }

  static Optional<Charset> encoding() {
    return get("ENCODING", "an encoding such as windows-1250", Charset::forName);
  }

  static ZoneId zone() {
    return get("TIME_ZONE", "a zone such as America/New_York", ZoneId::of).orElse(null);
  }

  /** In percent. */
  static double maxRejected() {
    return get("MAX_REJECTED", "a percentage from 0 to 100", ReadSettings::percentage)
        .orElse(DEFAULT_MAX_REJECTED);
  }

  private static double percentage(String text) {
    double value = Double.parseDouble(text.replaceFirst("%$", ""));
    if (value >= 0 && value <= 100) {
      return value;
    }
    throw new IllegalArgumentException(text);
  }

  private static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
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
