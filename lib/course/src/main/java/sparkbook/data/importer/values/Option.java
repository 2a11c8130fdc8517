package sparkbook.data.importer.values;

import java.nio.charset.Charset;
import java.time.ZoneId;
import scala.util.Try;
import sparkbook.SparkbookException;

/** The settings that settle what a file leaves open. */
public enum Option {
  ENCODING("an encoding such as windows-1252", ".+"),
  SEPARATOR("one character, or tab, space or none", "[^\"\\r\\n]|tab|space|none"),
  QUOTES("csv or none", "csv|none"),
  SHEET("a sheet's name", ".+"),
  HEADER("a line's number, lines such as 1-2, or none", "none|[1-9]\\d{0,8}(-[1-9]\\d{0,8})?"),
  FOOTER("a line's number, or none", "none|[1-9]\\d{0,17}"),
  TYPES("a list such as zip=string,price=double", "(" + Options.TYPED_COLUMN + ")++"),
  DECIMAL("point or comma", "point|comma"),
  DATE_ORDER("MDY, DMY or YMD", "MDY|DMY|YMD"),
  TIME_ZONE("a zone such as America/New_York", ".+"),
  MAX_REJECTED("a percentage from 0 to 100", "(100|\\d?\\d(\\.\\d+)?)%?");

  private final String wanted;
  private final String pattern;

  Option(String wanted, String pattern) {
    this.wanted = wanted;
    this.pattern = pattern;
  }

  /** This setting as one gives it to make, and in a cell. */
  public String cure(Object value) {
    String text = value.toString();
    String typed = text.matches("[\\w=.,/-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    String form = "%s=%s (in a cell, add .option(\"%1$s\", \"%s\") to the source)";
    return form.formatted(this, typed, text.replaceAll("[\\\\\"]", "\\\\$0"));
  }

  /** The value, unless this setting cannot have it. */
  public String checked(String text) {
    String value = text.length() == 1 || this == SHEET ? text : text.strip();
    boolean isZone = this != TIME_ZONE || Try.apply(() -> ZoneId.of(value)).isSuccess();
    boolean isCharset = this != ENCODING || Try.apply(() -> Charset.forName(value)).isSuccess();
    if (!value.matches("(?i)" + pattern) || !isZone || !isCharset) {
      throw new SparkbookException("%s must be %s, not \"%s\".".formatted(this, wanted, text));
    }
    return value;
  }
}
