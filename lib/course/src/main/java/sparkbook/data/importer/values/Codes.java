package sparkbook.data.importer.values;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** One spelling for each category of a column, however a file wrote it. An unknown one is kept. */
public final class Codes implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern WHOLE_WITH_ZEROS = Pattern.compile("(\\d+)[.,]0{1,2}");

  private final HashMap<String, String> spellings = new HashMap<>();
  private final HashMap<String, Integer> numbers = new HashMap<>();

  /** Each entry is our spelling and then the others, between bars: {@code "CSH|2|Cash"}. */
  public Codes(String... entries) {
    for (String entry : entries) {
      String[] names = entry.split("\\|", -1);
      for (String name : names) {
        spellings.put(name, names[0]);
        spellings.put(Words.key(name), names[0]);
        if (StringUtils.isNumeric(name)) {
          spellings.put(name + ".0", names[0]);
          numbers.put(names[0], Integer.valueOf(name));
        }
      }
    }
  }

  public String spell(Object cell) {
    String text = cell instanceof String word && spellings.containsKey(word) ? word : plain(cell);
    // Punctuation counts in a number: -1 is not the code 1.
    boolean isWord = Character.isLetter(text.charAt(0));
    String known = spellings.get(text);
    return known != null ? known : isWord ? spellings.getOrDefault(Words.key(text), text) : text;
  }

  /** The number that stands for one of our spellings, if there is one. */
  public Optional<Integer> number(String spelling) {
    return Optional.ofNullable(numbers.get(spelling));
  }

  /** A code as text, without the ".0" that a pass through floating point leaves. */
  public static String plain(Object cell) {
    if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue() == number.intValue()
          ? Integer.toString(number.intValue())
          : new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
    }
    var whole = WHOLE_WITH_ZEROS.matcher(cell.toString());
    return whole.matches() ? whole.group(1) : cell.toString();
  }

  /** Cells as a line of CSV, which must need no quotes. */
  public static String line(Object... cells) {
    return Stream.of(cells).map(Codes::plain).collect(Collectors.joining(","));
  }
}
