package sparkbook.data;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** One spelling for each category, whichever layout it came in. An unknown category is kept. */
final class Codes {
  private static final Pattern WHOLE_WITH_ZEROS = Pattern.compile("(\\d+)[.,]0{1,2}");
  private static final Map<String, String> VENDORS = spellings("CMT|1", "VTS|2", "DDS");
  private static final Map<String, String> RATES =
      spellings(
          "Standard rate|1|Standard",
          "JFK|2",
          "Newark|3",
          "Nassau or Westchester|4",
          "Negotiated|5|Negotiated fare",
          "Group ride|6");
  private static final Map<String, String> PAYMENTS =
      spellings(
          "FLX|0|Flex fare|Flex fare trip",
          "CRD|1|Credit card|Credit|Card|CRE",
          "CSH|2|Cash|CAS",
          "NOC|3|No charge",
          "DIS|4|Dispute",
          "UNK|5|Unknown",
          "VOD|6|Voided trip");
  private static final Map<String, String> RESULTS =
      spellings(
          "Pass",
          "Fail",
          "Pass w/ Conditions|Pass with conditions",
          "Out of Business",
          "No Entry",
          "Not Ready",
          "Business Not Located");
  private static final Map<String, String> RISKS =
      spellings("Risk 1 (High)", "Risk 2 (Medium)", "Risk 3 (Low)", "All");
  private static final Map<String, String> SPECIES =
      spellings(
          "Iris-setosa|0|setosa",
          "Iris-versicolor|1|versicolor|Iris-versicolour|versicolour",
          "Iris-virginica|2|virginica");

  private Codes() {}

  static String vendor(Object cell) {
    return spell(VENDORS, cell).toUpperCase(Locale.ROOT);
  }

  static String rate(Object cell) {
    String rate = spell(RATES, cell);
    // The Commission writes 99 where the rate is not known.
    return rate.equals("99") ? null : rate;
  }

  static String payment(Object cell) {
    return spell(PAYMENTS, cell).toUpperCase(Locale.ROOT);
  }

  static String result(Object cell) {
    return spell(RESULTS, cell);
  }

  static String risk(Object cell) {
    return spell(RISKS, cell);
  }

  static String species(Object cell) {
    String species = spell(SPECIES, cell);
    if (!SPECIES.containsValue(species)) {
      throw new Unreadable("is not setosa (0), versicolor (1) or virginica (2)");
    }
    return species;
  }

  /** A code as text, without the ".0" that a pass through floating point leaves. */
  static String plain(Object cell) {
    if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue() == number.intValue()
          ? Integer.toString(number.intValue())
          : new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
    }
    var whole = WHOLE_WITH_ZEROS.matcher(cell.toString());
    return whole.matches() ? whole.group(1) : cell.toString();
  }

  private static String spell(Map<String, String> spellings, Object cell) {
    String text = cell instanceof String word && spellings.containsKey(word) ? word : plain(cell);
    String known = spellings.get(text);
    if (known != null) {
      return known;
    }
    // Punctuation counts in a number: -1 is not the code 1.
    boolean isWord = Character.isLetter(text.charAt(0));
    return isWord ? spellings.getOrDefault(Words.key(text), text) : text;
  }

  /** Each entry is our spelling, and then the others. */
  private static Map<String, String> spellings(String... entries) {
    var spellings = new HashMap<String, String>();
    for (String entry : entries) {
      String[] names = entry.split("\\|", -1);
      for (String name : names) {
        spellings.put(name, names[0]);
        spellings.put(Words.key(name), names[0]);
      }
    }
    return Map.copyOf(spellings);
  }
}
