package sparkbook.data.importer.values;

import static java.lang.Character.isLetter;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** One spelling for each category of a column, however a file wrote it. An unknown one is kept. */
@SuppressWarnings("serial") // Its map is the JDK's.
public final class Codes implements Serializable {
  private final Map<String, String> spellings = new HashMap<>();

  /** Each entry is our spelling and then the others, between bars: {@code "CSH|2|Cash"}. */
  public Codes(String... entries) {
    for (String entry : entries) {
      String[] names = entry.split("\\|", -1);
      Stream.of(names).forEach(name -> spellings.put(Words.key(name), names[0]));
    }
  }

  /** Punctuation counts in a number: -1 is not the code 1. */
  public String spell(Object cell) {
    String text = plain(cell);
    return spellings.getOrDefault(isLetter(text.charAt(0)) ? Words.key(text) : text, text);
  }

  /** The number that stands for one of our spellings, if there is one. */
  public Optional<Integer> number(String spelling) {
    var keys = spellings.keySet().stream().filter(key -> spellings.get(key).equals(spelling));
    return keys.filter(StringUtils::isNumeric).map(Integer::valueOf).findAny();
  }

  /** A code as text, without the ".0" that a pass through floating point leaves. */
  public static String plain(Object cell) {
    String text = Words.text(cell);
    return text.length() > 2 && text.endsWith("0")
        ? text.replaceFirst("^(\\d+)[.,]00?$", "$1")
        : text;
  }
}
