package sparkbook.data.importer.formats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.values.CellText;
import sparkbook.data.importer.values.Conventions;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Kind.Family;
import sparkbook.data.importer.values.Numbers;
import sparkbook.data.importer.values.TypeVotes.Look;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/**
 * Tells the rows of sums, and the notes, that a spreadsheet puts among the data.
 *
 * @param nonNumeric the places of the dates, codes and texts, which such a row leaves empty
 * @param sums the file's last record, if it is seen to hold the sums of the others
 * @param classes labels that are values in a user's table, in lower case; null for a data set
 * @param mayHaveNotes whether this is a user's table in which a record of one cell is unusual
 */
record TotalsRows(
    List<Integer> nonNumeric, List<String> sums, List<String> classes, boolean mayHaveNotes)
    implements Serializable {
  private static final int FEWEST_SIGNS = 3;
  private static final Pattern LABEL =
      Pattern.compile("(?i)(?:(?:.* |sub-?)?totals?|sum|summe|gesamt|average|mean):?");

  /** A footnote's sign, or a heading such as "Source:". */
  private static final Pattern NOTE =
      Pattern.compile("[*†‡©¹²³]|[(\\[]\\w[)\\]] |(\\S+ ){0,2}\\p{L}+: ");

  /** {@code records} are the first of a file, or all of them. */
  static TotalsRows of(
      Definition definition,
      Grid grid,
      List<String[]> records,
      boolean all,
      Conventions conventions) {
    Map<String, Field> known = definition.fieldsByKey();
    List<Field> fields = grid.columns().stream().map(Words::key).map(known::get).toList();
    List<Integer> nonNumeric =
        IntStream.range(0, fields.size())
            .filter(i -> fields.get(i) != null && fields.get(i).kind().family() != Family.NUMBER)
            .boxed()
            .toList();
    boolean summed = all && records.size() > FEWEST_SIGNS && endsInSums(records, conventions);
    return new TotalsRows(
        nonNumeric,
        summed ? texts(records.get(records.size() - 1)) : List.of(),
        definition.isOwnTable() ? classes(records, all) : null,
        definition.isOwnTable()
            && 2 * records.stream().filter(TotalsRows::isLone).count() < records.size());
  }

  /** A label is a class if it comes twice. So is "average", but at the end of a small file. */
  private static List<String> classes(List<String[]> records, boolean all) {
    var seen = new HashSet<String>();
    var classes = new TreeSet<>(List.of("average", "mean"));
    for (int i = 0; i < records.size(); i++) {
      for (String cell : texts(records.get(i))) {
        String label = cell.toLowerCase(Locale.ROOT);
        if (isLabel(label) && !label.startsWith("sub") && !seen.add(label)) {
          classes.add(label);
        } else if (all && i >= Math.max(FEWEST_SIGNS, records.size() - 2)) {
          classes.remove(label);
        }
      }
    }
    return List.copyOf(classes);
  }

  /** Every cell comes here, so its last two letters are tried before the pattern. */
  private static boolean isLabel(String cell) {
    int last = cell.length() - (cell.endsWith(":") ? 2 : 1);
    return last >= 2
        && last < 30
        && cell.charAt(last) > '9'
        && "algmuALGMU".indexOf(cell.charAt(last - 1)) >= 0
        && LABEL.matcher(cell).matches();
  }

  /** One label, in any column, and otherwise only numbers. */
  private boolean matchesInTable(String[] cells) {
    for (String cell : cells) {
      String label = cell == null ? "" : CellText.strip(cell);
      if (isLabel(label)) {
        List<Look> looks = texts(cells).stream().map(Look::of).toList();
        return Collections.frequency(looks, Look.TEXT) == 1
            && looks.contains(Look.NUMBER)
            && !looks.contains(Look.DATE)
            && !classes.contains(label.toLowerCase(Locale.ROOT));
      }
    }
    return false;
  }

  /** One cell of words, padded to the table's width. Beside one other column, prose may be data. */
  boolean isNote(String[] cells) {
    String text = mayHaveNotes && isLone(cells) ? CellText.strip(cells[firstFilled(cells)]) : "";
    return !text.isEmpty()
        && Look.of(text) == Look.TEXT
        && (NOTE.matcher(text).lookingAt()
            || (cells.length > 2 && text.split("\\s+", 4).length == 4));
  }

  private static boolean isLone(String[] cells) {
    return firstFilled(cells) == CellText.width(cells) - 1;
  }

  private static int firstFilled(String[] cells) {
    int first = 0;
    while (CellText.isBlank(cells[first])) {
      first++;
    }
    return first;
  }

  boolean matches(String[] cells) {
    if (!sums.isEmpty() && sums.equals(texts(cells))) {
      return true;
    }
    if (classes != null) {
      return matchesInTable(cells);
    }
    int first = firstFilled(cells);
    boolean labelled =
        cells[first].length() > 2 && LABEL.matcher(CellText.strip(cells[first])).matches();
    boolean bare = nonNumeric.size() >= FEWEST_SIGNS && !isLone(cells);
    for (int i = 0; bare && i < nonNumeric.size(); i++) {
      bare = nonNumeric.get(i) < cells.length && CellText.isBlank(cells[nonNumeric.get(i)]);
    }
    return (labelled || bare)
        && texts(cells).stream()
            .skip(labelled ? first + 1 : 0)
            .allMatch(cell -> cell.isEmpty() || Numbers.isNumber(cell));
  }

  private static boolean endsInSums(List<String[]> records, Conventions conventions) {
    String[] last = records.get(records.size() - 1);
    int signs = 0;
    for (int i = 0; i < last.length; i++) {
      double stated = number(last, i, conventions);
      if (stated != 0) {
        int at = i;
        double[] above =
            records.stream()
                .limit(records.size() - 1L)
                .mapToDouble(cells -> number(cells, at, conventions))
                .toArray();
        // A sheet may round what it shows.
        if (Math.abs(Arrays.stream(above).sum() - stated) > 0.002 * Math.abs(stated)) {
          return false;
        }
        signs += Arrays.stream(above).filter(value -> value != 0).count() >= FEWEST_SIGNS ? 1 : 0;
      }
    }
    return signs >= 2;
  }

  private static double number(String[] cells, int at, Conventions conventions) {
    try {
      return at < cells.length && Kind.NUMBER.read(cells[at], conventions) instanceof Double value
          ? value
          : 0;
    } catch (Unreadable e) {
      return 0;
    }
  }

  private static List<String> texts(String[] cells) {
    return Grid.filled(CellText.stripAll(cells));
  }
}
