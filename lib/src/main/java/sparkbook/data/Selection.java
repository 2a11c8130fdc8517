package sparkbook.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** A location's files, sorted by their names into the main ones, companion parts and the rest. */
record Selection(List<DataFile> files, Map<String, List<DataFile>> parts, List<String> skipped) {
  private static final Pattern NOT_DATA =
      Pattern.compile("(readme|licen[cs]e)(\\..*)?|.*\\.(md|names)|thumbs\\.db|desktop\\.ini");

  static Selection of(Catalog set, List<DataFile> all) {
    var files = new ArrayList<DataFile>();
    var parts = new HashMap<String, List<DataFile>>();
    var skipped = new ArrayList<String>();
    for (DataFile file : all) {
      String name = file.plainName().toLowerCase(Locale.ROOT);
      if (file.size() == 0) {
        skipped.add(file.name() + " (empty)");
      } else if (NOT_DATA.matcher(name).matches()
          || (set == Catalog.HVAC && name.startsWith("building."))) {
        skipped.add(file.name());
      } else if (set == Catalog.BIKE && name.startsWith("day.")) {
        parts.computeIfAbsent("day", part -> new ArrayList<>()).add(file);
      } else if (set == Catalog.FOOD && name.startsWith("food_inspections2.")) {
        parts.computeIfAbsent("test", part -> new ArrayList<>()).add(file);
      } else {
        files.add(file);
      }
    }
    // With nothing else there, the user meant these files, and reading says what they lack.
    return files.isEmpty()
        ? new Selection(all, Map.of(), List.of())
        : new Selection(files, parts, skipped);
  }

  long bytes() {
    return files.stream().mapToLong(DataFile::size).sum();
  }
}
