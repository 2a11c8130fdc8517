package sparkbook.data.importer.grid;

import static java.util.Collections.frequency;
import static org.apache.commons.lang3.StringUtils.containsAny;
import static org.apache.commons.lang3.StringUtils.countMatches;
import static org.apache.commons.lang3.StringUtils.join;
import static org.apache.commons.lang3.exception.ExceptionUtils.rethrow;
import static sparkbook.data.importer.formats.Dialect.NONE;
import static sparkbook.data.importer.values.Look.NUMBER;
import static sparkbook.data.importer.values.Look.TEXT;
import static sparkbook.data.importer.values.Option.QUOTES;
import static sparkbook.data.importer.values.Option.SEPARATOR;
import static sparkbook.data.importer.values.Unreadable.require;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Dialect;
import sparkbook.data.importer.formats.Format;
import sparkbook.data.importer.formats.TextFile;
import sparkbook.data.importer.values.Look;
import sparkbook.data.importer.values.Numbers;
import sparkbook.data.importer.values.Options;

/** Finds a text's separator and its way of quoting, by trying each on the whole file. */
record SeparatorSearch(DataFile file, String encoding, Options options) {
  private static final String USUAL = ",;|\t";

  /** That of a sheet, or of the file as text if {@code sheet} is null. */
  static Outline outline(DataFile file, Format sheet, Options options) throws IOException {
    var text = new SeparatorSearch(file, TextFile.encoding(file, options), options);
    Outline outline = sheet == null ? text.find() : new Outline(file, sheet, options);
    require(outline.fault != null || !outline.head.isEmpty(), "has no rows");
    return outline.fault == null ? outline : rethrow(outline.fault);
  }

  private Outline find() throws IOException {
    String set = options.get(SEPARATOR);
    if (!set.isEmpty()) {
      var named = Map.of("tab", '\t', "space", ' ', "none", NONE);
      return by(named.getOrDefault(set.toLowerCase(Locale.ROOT), set.charAt(0)));
    }
    String start = TextFile.start(file, encoding);
    Outline best = null;
    for (char separator : Lists.charactersOf(USUAL)) {
      Outline next = start.indexOf(separator) < 0 ? null : by(separator);
      // Text seldom has a tab of its own.
      boolean isSure = score(next) != score(best) || score(best) <= 1 || separator == '\t';
      require(isSure, "has two likely separators. Set %s or the other", SEPARATOR.cure(separator));
      best = score(next) > 0 && score(next) >= score(best) ? next : best;
    }
    return best == null ? spacedOrOneColumn() : isOneColumn(best, start) ? by(NONE) : best;
  }

  /**
   * The records that it splits evenly, counted more the cleaner and the more typed their cells are.
   */
  private static double score(Outline split) {
    if (split == null || split.grid.length == 1) {
      return split != null && split.fault != null ? 1 : 0;
    }
    var even = split.head.stream().filter(row -> row.length == split.grid.length);
    List<Object> cells = even.flatMap(row -> row.filled().stream()).toList();
    List<Object> words = cells.stream().filter(cell -> Look.of(cell) == TEXT).toList();
    long clean = Stream.of(USUAL, "\"").filter(it -> !containsAny(join(words, ""), it)).count();
    double typed = 1 - (double) words.size() / cells.size();
    return (1 + clean + typed) * split.lengths.getCount(split.grid.length);
  }

  /** Under one name, numbers with commas in them, or prose. */
  private static boolean isOneColumn(Outline split, String start) {
    boolean isProse = countMatches(start, ", ") > 0.9 * countMatches(start, ',');
    isProse &= cells(split).noneMatch(cell -> Look.of(cell).isTyped());
    boolean hasOneName = split.fault == null && split.head.get(0).length == 1;
    boolean isNumbers = split.typical().stream().allMatch(row -> Numbers.isNumber("" + row));
    return hasOneName && ((Dialect) split.grid.format).separator() == ',' && (isProse || isNumbers);
  }

  /** Any prose has spaces, so they separate cells only where most of those are numbers. */
  private Outline spacedOrOneColumn() throws IOException {
    Outline spaced = by(' ');
    Outline whole = by(NONE);
    List<Look> looks = cells(spaced).map(Look::of).toList();
    boolean isTable = spaced.grid.length > 1 && 2 * frequency(looks, NUMBER) >= looks.size();
    return isTable && cells(whole).noneMatch(cell -> Look.of(cell).isTyped()) ? spaced : whole;
  }

  private static Stream<Object> cells(Outline split) {
    return split.typical().stream().flatMap(row -> Stream.of(row.cells));
  }

  /**
   * Spark writes a quote in a cell as \", and tab-separated prose may have no thought of quotes.
   */
  private Outline by(char separator) throws IOException {
    Outline usual = by(separator, options.get(QUOTES).equalsIgnoreCase("none") ? NONE : '"');
    Outline other = usual.fault == null ? usual : by(separator, '\\');
    other = other.fault != null && separator == '\t' ? by(separator, NONE) : other;
    return other.fault == null ? other : usual;
  }

  private Outline by(char separator, char escape) throws IOException {
    var dialect = new Dialect(encoding, separator, escape, !options.lacks(QUOTES));
    return new Outline(file, dialect, options);
  }
}
