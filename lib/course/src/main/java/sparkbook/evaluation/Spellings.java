package sparkbook.evaluation;

import static org.apache.spark.sql.functions.udf;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;

/** Spells a value as the training rows did, if it is plainly one of their categories. */
@SuppressWarnings("serial") // Its collections are the JDK's.
public final class Spellings implements UDF1<String, String> {
  public static final String TRUE = "true|yes|t|y|1";
  public static final String FALSE = "false|no|f|n|0";

  /** Words that stand for an empty cell, unless the model learned them as categories. */
  public static final String GAP = "n/?a|na[nt]|<na>|null|[?]";

  private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");
  private static final Pattern GAPS = Pattern.compile(GAP);
  private static final Pattern PADDING = Pattern.compile("^0+(?=\\d+$)|(?<=\\d)[.,]0+$");

  /** Whether the categories are nothing but true and false, in any spelling. */
  public final boolean isFlag;

  final Set<String> categories;
  private final Map<String, String> byPlain = new HashMap<>();
  private final Map<String, String> byMeaning = new HashMap<>();

  /** What the task has looked up. Empty text stands for a gap. */
  private final Map<String, String> seen = new ConcurrentHashMap<>();

  /** Of several spellings of one category, the first is given. */
  public Spellings(List<String> categories) {
    this.categories = new LinkedHashSet<>(categories);
    categories.forEach(category -> byPlain.putIfAbsent(plain(category), category));
    var truths = byPlain.keySet().stream().map(Spellings::truth).collect(Collectors.toSet());
    isFlag = truths.equals(Set.of("true", "false"));
    var each = categories.stream().filter(byPlain::containsValue);
    // Where 01 and 001 are two categories, 1 is neither.
    each.collect(Collectors.groupingBy(category -> meaning(plain(category))))
        .forEach(
            (key, same) -> byMeaning.put(key, isFlag || same.size() == 1 ? same.get(0) : null));
  }

  /** In lower case, with single spaces. */
  public static String plain(String text) {
    return SPACES.matcher(text).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  /** The category, or else null for a gap, or else the text as it is. */
  @Override
  public String call(String text) {
    if (text == null || categories.contains(text)) {
      return text;
    }
    // A new category often comes by the million, and free text hardly ever twice.
    if (seen.size() > 10_000) {
      seen.clear();
    }
    return StringUtils.defaultIfEmpty(seen.computeIfAbsent(text, this::find), null);
  }

  public Column of(Column text) {
    return udf(this, DataTypes.StringType).apply(text.cast("string"));
  }

  private String find(String text) {
    String plain = plain(text);
    String category = byPlain.getOrDefault(plain, byMeaning.get(meaning(plain)));
    boolean isGap = plain.isEmpty() || GAPS.matcher(plain).matches();
    return category != null ? category : isGap ? "" : text;
  }

  /** A letter or a digit means true or false only in a column that holds nothing else. */
  private String meaning(String plain) {
    String bare = PADDING.matcher(plain).replaceAll("");
    return bare.length() <= 5 && (isFlag || bare.length() > 1) ? truth(bare) : bare;
  }

  private static String truth(String plain) {
    return plain.matches(TRUE) ? "true" : plain.matches(FALSE) ? "false" : plain;
  }
}
