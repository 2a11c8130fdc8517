package sparkbook.data.importer.values;

import static java.time.ZoneOffset.UTC;
import static java.util.Comparator.comparingLong;
import static java.util.regex.Pattern.compile;
import static org.apache.commons.collections4.CollectionUtils.addIgnoreNull;
import static org.apache.commons.lang3.StringUtils.isAlpha;
import static sparkbook.data.importer.values.Census.Trait.TYPED;
import static sparkbook.data.importer.values.Conventions.DateOrder.MDY;
import static sparkbook.data.importer.values.Conventions.DateOrder.YMD;
import static sparkbook.data.importer.values.Look.BOOLEAN;
import static sparkbook.data.importer.values.Look.DATE;
import static sparkbook.data.importer.values.Look.NUMBER;
import static sparkbook.data.importer.values.Look.TEXT;
import static sparkbook.data.importer.values.Words.quote;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.Year;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.mutable.MutableLong;
import org.apache.spark.util.StatCounter;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;
import sparkbook.data.importer.values.Numbers.Amount;

/** What all the cells of one column show: their type, their conventions and their sums. */
@SuppressWarnings("serial") // Its collections are the JDK's.
public final class Census implements Serializable {
  /** What a number would not keep: leading zeros, a telephone's plus, or letters, as in C536379. */
  private static final Pattern CODE =
      compile("\\+?0\\d+|\\+(\\d ?){9,}|[A-Z]{1,3}-?\\d+|\\d+[A-Z]");

  /** What a cell may have, beside its {@link Look} and the conventions by which it can be read. */
  enum Trait {
    /** A stored type, or the look of one in a file that has only text. */
    TYPED,
    CODE,
    EITHER_MARK,
    EITHER_ORDER,
    CLOCK,
    /** A date of more than thirty years ago. */
    OLD
  }

  final int year = Year.now(UTC).getValue();

  /** The first cell that has each look, trait or convention. */
  public final Map<Object, String> examples = new HashMap<>();

  final Set<String> placeholders = new HashSet<>();

  /** The marks by which some number is not whole. */
  final Set<Decimal> fractions = new HashSet<>();

  private final Set<String> units = new HashSet<>();
  private final Map<Object, MutableLong> counts = new HashMap<>();
  private final StatCounter[] numbers = {new StatCounter(), new StatCounter()};

  /** In a workbook, {@code keepsText}: a column of text cells is text, whatever they look like. */
  public void add(Object cell, boolean keepsText) {
    Look look = Look.of(cell);
    note(look, cell != null, cell);
    note(TYPED, look.isTyped() && !(keepsText && cell instanceof String), cell);
    boolean isOdd = cell instanceof String s && (look == TEXT ? !isAlpha(s) : s.charAt(0) <= '0');
    note(Trait.CODE, isOdd && !has(Trait.CODE) && CODE.matcher("" + cell).matches(), cell);
    addIgnoreNull(placeholders, look == Look.EMPTY && cell instanceof String text ? text : null);
    if (look == NUMBER) {
      addNumber(cell);
    } else if (look == DATE) {
      addDate(cell);
    }
  }

  private void addNumber(Object cell) {
    Amount other = null;
    for (Decimal mark : Decimal.values()) {
      // A mark that has failed so often is out of the running, and failing is slow.
      Amount amount = count(mark) + 1000 < count(NUMBER) ? null : Numbers.read(cell, mark);
      if (amount != null) {
        note(mark, true, cell);
        note(Trait.EITHER_MARK, other != null && other.value() != amount.value(), cell);
        note(Trait.CODE, amount.isWhole() && Math.abs(amount.value()) >= 1e15, cell);
        addIgnoreNull(fractions, amount.isWhole() ? null : mark);
        addIgnoreNull(units, amount.value() == 0 ? null : amount.unit());
        numbers(mark).merge(amount.value());
        other = amount;
      }
    }
  }

  private void addDate(Object cell) {
    Temporal other = null;
    boolean isIso = cell instanceof Temporal || Dates.ISO.matcher("" + cell).matches();
    for (DateOrder order : isIso ? List.of(MDY) : List.of(DateOrder.values())) {
      // A year of two digits comes first only between dashes, or where nothing else fits.
      boolean isUnusual = order == YMD && other != null && ("" + cell).matches("\\d\\d?[/. ].*");
      Temporal date = isUnusual ? null : Dates.read(cell, order, year + Evidence.YEARS_AHEAD);
      if (date != null) {
        note(order, !isIso, cell);
        note(Trait.EITHER_ORDER, other != null && !other.equals(date), cell);
        note(Trait.CLOCK, !(date instanceof LocalDate), cell);
        note(Trait.OLD, date.get(ChronoField.YEAR) < year - 30, cell);
        other = date;
      }
    }
  }

  private void note(Object what, boolean holds, Object cell) {
    if (holds && counts.computeIfAbsent(what, first -> new MutableLong()).getAndIncrement() == 0) {
      examples.put(what, Words.text(cell));
    }
  }

  /** Adds the same column of another file. */
  public Census merge(Census later) {
    later.counts.forEach((it, n) -> counts.put(it, new MutableLong(count(it) + n.longValue())));
    later.examples.forEach(examples::putIfAbsent);
    Arrays.setAll(numbers, mark -> numbers[mark].merge(later.numbers[mark]));
    placeholders.addAll(later.placeholders);
    fractions.addAll(later.fractions);
    units.addAll(later.units);
    return this;
  }

  /**
   * What the column holds. It is TEXT wherever a number would lose some cell's meaning. But one odd
   * cell, or up to one in twenty, is a flaw among numbers or dates, and makes no column of text.
   */
  public Look look() {
    Look most = winner(new Look[] {TEXT, NUMBER, DATE, BOOLEAN});
    long others = count(TEXT) + count(NUMBER) + count(DATE) + count(BOOLEAN) - count(most);
    long flaws = most == BOOLEAN ? 0 : Math.max(1, count(most) / 19);
    boolean mixesUnits = units.size() > (units.contains("") && !units.contains("%") ? 2 : 1);
    boolean fits = count(most) > 2 * others && others <= flaws && (has(TYPED) || most == BOOLEAN);
    return fits && !(most == NUMBER && (has(Trait.CODE) || mixesUnits)) ? most : TEXT;
  }

  /** A cell that shows how the column is written, or why it is text; to follow its type's name. */
  public String telling() {
    Look odd = has(NUMBER) || has(DATE) ? TEXT : null;
    var all = Stream.of(Trait.EITHER_MARK, Trait.EITHER_ORDER, odd, Trait.CODE).filter(this::has);
    return all.findFirst().map(what -> ", as in " + quote(examples.get(what))).orElse("");
  }

  /** The column's numbers, as one decimal mark reads them. */
  public StatCounter numbers(Decimal mark) {
    return numbers[mark == Decimal.POINT ? 0 : 1];
  }

  /** The one of these that more cells have than any other, or null. */
  <E> E winner(E[] rivals) {
    var ranked = Stream.of(rivals).sorted(comparingLong(rival -> -count(rival))).toList();
    return count(ranked.get(0)) > count(ranked.get(1)) ? ranked.get(0) : null;
  }

  boolean has(Object what) {
    return counts.containsKey(what);
  }

  long count(Object what) {
    return has(what) ? counts.get(what).longValue() : 0;
  }
}
