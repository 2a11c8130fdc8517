package sparkbook.data.importer;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A random table with a header, its text in a random ordinary form, and what it must be read as.
 */
final class RandomTable {
  private static final List<String> WORDS =
      List.of(
          "north",
          "Zürich",
          "Smith, J",
          "a;b",
          "5\" nail",
          "two\nlines",
          "Total",
          "NA",
          "None",
          "x y z",
          "café €",
          "O'Neil",
          "Bright Total");

  private enum Type {
    WHOLE("long"),
    FRACTION("double"),
    MONEY("double"),
    PERCENT("double"),
    DATE("date"),
    TIME("timestamp"),
    FLAG("boolean"),
    CODE("string"),
    WORD("string");

    final String read;

    Type(String read) {
      this.read = read;
    }
  }

  /** The settings that describe its form. */
  final List<String> truths = new ArrayList<>();

  private final Random random;
  private final List<Type> types = new ArrayList<>();
  private final List<String> expected = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final String separator;
  private final Locale locale;
  private final String datePattern;
  private final String encoding;
  private final String lineEnd;
  private final boolean groups;
  private final boolean quotesAll;
  private final boolean padsLines;
  private final long[] sums;

  RandomTable(Random random) {
    this.random = random;
    separator = pick(",", ",", ";", "\t", "|");
    locale = separator.equals(",") || random.nextBoolean() ? Locale.US : Locale.GERMANY;
    datePattern =
        pick("uuuu-MM-dd", "M/d/uuuu", "dd/MM/uuuu", "dd.MM.uuuu", "MMM d, uuuu", "d-MMM-uuuu");
    encoding = pick("UTF-8", "UTF-8", "UTF-8", "UTF-16", "windows-1252");
    lineEnd = pick("\n", "\r\n", "\r");
    groups = random.nextBoolean();
    quotesAll = random.nextInt(4) == 0;
    padsLines = random.nextBoolean();
    types.add(pick(Type.WORD, Type.CODE, Type.DATE));
    random
        .ints(1 + random.nextInt(6), 0, Type.values().length)
        .forEach(at -> types.add(Type.values()[at]));
    sums = new long[types.size()];
    write();
    truths.add("ENCODING=" + encoding);
    truths.add("SEPARATOR=" + separator);
    truths.add("QUOTES=csv");
    truths.add("DECIMAL=" + (locale.equals(Locale.US) ? "point" : "comma"));
    truths.add("DATE_ORDER=" + (datePattern.startsWith("M") ? "MDY" : "DMY"));
  }

  String expected() {
    return String.join("\n", expected);
  }

  String text() {
    return String.join("\n", lines) + "\n";
  }

  byte[] bytes() throws IOException {
    return text().replace("\n", lineEnd).getBytes(encoding);
  }

  private void write() {
    if (random.nextInt(3) == 0) {
      note(pick("Sales by region", "Table 3: Visits, 2024", "Export of 3 May"));
      maybeAGap();
    }
    truths.add("HEADER=" + nextLine());
    var names =
        IntStream.range(0, types.size())
            .mapToObj(at -> pick("name", "Größe", "x.y", "fee, net") + " " + (char) ('a' + at))
            .toList();
    add(names);
    expected.add(
        IntStream.range(0, types.size())
            .mapToObj(at -> names.get(at) + " " + types.get(at).read)
            .collect(joining("|")));
    int rows = pick(3, 5, 12, 40, 400);
    for (int row = 0; row < rows; row++) {
      row(row == 0);
    }
    truths.add("FOOTER=" + nextLine());
    if (random.nextInt(4) == 0 && types.contains(Type.WHOLE)) {
      String label = pick("Total", "All regions", "");
      add(
          IntStream.range(0, types.size())
              .mapToObj(
                  at -> at == 0 ? label : types.get(at) == Type.WHOLE ? number(sums[at], 0) : "")
              .toList());
    }
    if (random.nextInt(3) == 0) {
      maybeAGap();
      note(pick("Source: our survey", "* provisional", "All figures are rounded."));
    }
  }

  /** The first row has every value, so that each column shows its type. */
  private void row(boolean isFirst) {
    var written = new ArrayList<String>();
    var values = new ArrayList<String>();
    for (int at = 0; at < types.size(); at++) {
      String[] cell =
          !isFirst && at > 0 && random.nextInt(12) == 0
              ? new String[] {"", "null"}
              : cell(at, isFirst);
      written.add(cell[0]);
      values.add(cell[1]);
    }
    add(written);
    expected.add(String.join("|", values));
  }

  /** A cell as it is written, and as it is read. */
  private String[] cell(int at, boolean isFirst) {
    long whole = 1L + random.nextInt(pick(50, 5_000, 5_000_000));
    long signed = random.nextInt(10) == 0 ? -whole : whole;
    var time = LocalDateTime.of(1950, 1, 1, 0, 0).plusMinutes(random.nextInt(40_000_000));
    String day = time.format(DateTimeFormatter.ofPattern(datePattern, Locale.US));
    String word = isFirst ? "south" : pick(WORDS.toArray(String[]::new));
    String code = "%05d".formatted(isFirst ? whole % 1000 : whole);
    sums[at] += whole;
    return switch (types.get(at)) {
      case WHOLE -> new String[] {number(whole, 0), "" + whole};
      case FRACTION -> new String[] {number(signed, 2), plain(signed, 2)};
      case MONEY ->
          new String[] {
            locale.equals(Locale.US) ? "$" + number(whole, 2) : number(whole, 2) + " €",
            plain(whole, 2)
          };
      case PERCENT -> new String[] {number(signed % 1000, 1) + "%", plain(signed % 1000, 3)};
      case DATE -> new String[] {day, "" + time.toLocalDate()};
      case TIME ->
          new String[] {day + " " + time.toLocalTime(), time.toString().replace('T', ' ') + ":00"};
      case FLAG -> new String[] {whole % 2 == 0 ? "FALSE" : "TRUE", "" + whole % 2};
      case CODE -> new String[] {code, code};
      case WORD -> new String[] {word, word};
    };
  }

  private String number(long digits, int decimals) {
    return String.format(
        locale,
        "%" + (groups ? "," : "") + "." + decimals + "f",
        BigDecimal.valueOf(digits, decimals));
  }

  private static String plain(long digits, int decimals) {
    return BigDecimal.valueOf(digits, decimals).stripTrailingZeros().toPlainString();
  }

  private void note(String text) {
    add(
        Stream.concat(
                Stream.of(text), Stream.generate(() -> "").limit(padsLines ? types.size() - 1 : 0))
            .toList());
  }

  private void maybeAGap() {
    if (random.nextBoolean()) {
      note("");
    }
  }

  private void add(List<String> cells) {
    Predicate<String> needsQuotes =
        cell -> quotesAll || StringUtils.containsAny(cell, separator + "\"\n");
    lines.add(
        cells.stream()
            .map(cell -> needsQuotes.test(cell) ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
            .collect(joining(separator)));
  }

  private long nextLine() {
    return 1 + lines.stream().mapToLong(line -> 1 + StringUtils.countMatches(line, '\n')).sum();
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
