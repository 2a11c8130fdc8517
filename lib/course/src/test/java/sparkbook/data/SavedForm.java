package sparkbook.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import sparkbook.data.Samples.Sample;

/** One way to save a sample. As it stands, it writes a clean CSV file. */
final class SavedForm {
  String separator = ",";
  String lineEnd = "\n";
  String padding = "";
  String datePattern = "uuuu-MM-dd";
  String timePattern = " HH:mm:ss";
  char decimalMark = '.';
  boolean quoteAll;
  boolean reversed;
  Charset charset = UTF_8;
  UnaryOperator<String> names = name -> name;
  UnaryOperator<String> categories = category -> category;
  UnaryOperator<String> eachRecord = record -> record;
  UnaryOperator<String> wholeText = text -> text;

  static String clean(Sample sample) {
    return new String(new SavedForm().save(sample), UTF_8);
  }

  byte[] save(Sample sample) {
    var text = new StringBuilder();
    for (String record : sample.records()) {
      var cells = new ArrayList<>(List.of(record.split("\\|", -1)));
      if (reversed) {
        Collections.reverse(cells);
      }
      cells.replaceAll(text.isEmpty() ? names : this::spell);
      text.append(eachRecord.apply(cells.stream().map(this::quote).collect(joining(separator))));
      text.append('\n');
    }
    return wholeText.apply(text.toString()).replace("\n", lineEnd).getBytes(charset);
  }

  private String spell(String cell) {
    if (cell.startsWith("<")) {
      return categories.apply(cell.substring(1, cell.length() - 1));
    }
    if (cell.startsWith("{")) {
      String iso = cell.substring(1, cell.length() - 1).replace(' ', 'T');
      boolean hasTime = iso.contains("T");
      return LocalDateTime.parse(hasTime ? iso : iso + "T00:00")
          .format(
              DateTimeFormatter.ofPattern(datePattern + (hasTime ? timePattern : ""), Locale.US));
    }
    return cell.matches("-?\\d+\\.\\d+") ? cell.replace('.', decimalMark) : cell;
  }

  private String quote(String cell) {
    boolean needed =
        quoteAll || cell.contains(separator) || cell.contains("\"") || cell.contains("\n");
    return padding + (needed ? '"' + cell.replace("\"", "\"\"") + '"' : cell) + padding;
  }
}
