package sparkbook.kernel.assist;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Each match can stand in place of the text from {@code start} to {@code end}. */
public record Completion(int start, int end, List<String> matches) {
  static Completion none(int at) {
    return new Completion(at, at, List.of());
  }

  /** The candidates that begin as the typed text does, in any case and with or without quotes. */
  static Completion of(String text, int start, int end, Stream<String> candidates) {
    String typed = bare(text.substring(start, end));
    return new Completion(
        start,
        end,
        candidates
            .filter(each -> bare(each).regionMatches(true, 0, typed, 0, typed.length()))
            .distinct()
            .toList());
  }

  Completion movedBy(int offset) {
    return new Completion(start + offset, end + offset, matches);
  }

  /** For a place inside a Java string. */
  Completion escaped() {
    return new Completion(
        start, end, matches.stream().map(each -> each.replaceAll("[\"\\\\]", "\\\\$0")).toList());
  }

  /** Where the word that ends at a place begins. */
  static int wordStart(String text, int end) {
    int start = end;
    while (start > 0 && Character.isJavaIdentifierPart(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  private static String bare(String name) {
    return StringUtils.stripStart(name, "`");
  }
}
