package sparkbook.data.fetch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sparkbook.data.importer.formats.DataFile;

/** A location's files, sorted by their names into the main ones, companion parts and the rest. */
public record Selection(
    List<DataFile> files, Map<String, List<DataFile>> parts, List<String> skipped) {
  private static final Pattern NOT_DATA =
      Pattern.compile("(readme|licen[cs]e)(\\..*)?|.*\\.(md|names)|thumbs\\.db|desktop\\.ini");

  public static Selection of(List<DataFile> all, Function<String, Optional<String>> partOf) {
    var files = new ArrayList<DataFile>();
    var parts = new HashMap<String, List<DataFile>>();
    var skipped = new ArrayList<String>();
    for (DataFile file : all) {
      String name = file.plainName().toLowerCase(Locale.ROOT);
      Optional<String> part = partOf.apply(name);
      if (file.size() == 0) {
        skipped.add(file.name() + " (empty)");
      } else if (NOT_DATA.matcher(name).matches()) {
        skipped.add(file.name());
      } else if (part.isPresent()) {
        parts.computeIfAbsent(part.get(), key -> new ArrayList<>()).add(file);
      } else {
        files.add(file);
      }
    }
    // With nothing else there, the user meant these files, and reading says what they lack.
    return files.isEmpty()
        ? new Selection(all, Map.of(), List.of())
        : new Selection(files, parts, skipped);
  }

  /** The main files and those of the parts. */
  public List<DataFile> all() {
    return Stream.concat(files.stream(), parts.values().stream().flatMap(List::stream)).toList();
  }
}
