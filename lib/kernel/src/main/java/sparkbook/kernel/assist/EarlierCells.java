package sparkbook.kernel.assist;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Knows when a missing name comes from a cell of the notebook that this kernel has not run. */
public final class EarlierCells {
  private static final Pattern MISSING =
      Pattern.compile(
          "(?m)(?:(?:^|symbol: +|declared a )(?:variable|method|class) "
              + "|package (?=\\w+ does not exist)|table or view `|Table or view not found: )(\\w+)");
  private static final String CURE =
      " To go on from here, choose Run > Run All Above Selected Cell, and then run this cell again.";

  private final Set<String> done = ConcurrentHashMap.newKeySet();

  public void succeeded(String cell) {
    done.add(cell.strip());
  }

  public Optional<String> advise(String error, String current) {
    List<String> names = MISSING.matcher(error).results().map(found -> found.group(1)).toList();
    List<String> cells = names.isEmpty() ? List.of() : savedCells();
    // A cell that was edited since the last save has no known place.
    int place = cells.indexOf(current.strip());
    List<String> above = place < 0 ? cells : cells.subList(0, place);
    String notRun = String.join("\n", above.stream().filter(cell -> !done.contains(cell)).toList());
    for (String name : names) {
      String made =
          "[\\w>\\]] %s ?[=({]|import .*[.]%1$s;|View[(]\"%1$s\"| -o %1$s\\b".formatted(name);
      if (Pattern.compile(made).matcher(notRun).find()) {
        String which = place < 0 ? "another" : "an earlier";
        return Optional.of(
            "%s comes from %s cell, which has not run since the kernel started.%s"
                .formatted(name, which, CURE));
      }
    }
    // An import with a star does not say which names it brings.
    return Optional.of("An earlier cell with imports has not run since the kernel started." + CURE)
        .filter(any -> place > 0 && notRun.contains(".*;"));
  }

  /** Jupyter's server names the notebook. A console or a batch run has none. */
  private static List<String> savedCells() {
    List<String> cells = new ArrayList<>();
    try {
      var notebook = new File(System.getenv().getOrDefault("JPY_SESSION_NAME", ""));
      for (JsonNode cell : new ObjectMapper().readTree(notebook).path("cells")) {
        var source = new StringBuilder(cell.path("source").asText(""));
        cell.path("source").forEach(line -> source.append(line.asText()));
        if (cell.path("cell_type").asText().equals("code")) {
          cells.add(source.toString().strip());
        }
      }
      return cells;
    } catch (IOException noNotebook) {
      return List.of();
    }
  }
}
