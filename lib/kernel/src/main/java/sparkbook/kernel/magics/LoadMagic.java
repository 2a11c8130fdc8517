package sparkbook.kernel.magics;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.spencerpark.jupyter.kernel.magic.common.Load;
import io.github.spencerpark.jupyter.kernel.magic.registry.LineMagicFunction;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import sparkbook.SparkbookException;

/** {@code %load}: runs a file of Java, or each code cell of a notebook. */
public final class LoadMagic implements LineMagicFunction<Void> {
  private final Load.Executor runCell;
  private final Set<Path> loading = ConcurrentHashMap.newKeySet();

  public LoadMagic(Load.Executor runCell) {
    this.runCell = runCell;
  }

  @Override
  public Void execute(List<String> arguments) throws Exception {
    if (arguments.size() != 1) {
      throw new SparkbookException(
          "%load takes one file. Put a path with spaces in double quotes.");
    }
    Path named = Path.of(arguments.get(0)).toAbsolutePath();
    Path file =
        Stream.of("", ".jsh", ".jshell", ".java", ".ijava", ".ipynb")
            .map(extension -> Path.of(named + extension))
            .filter(Files::isRegularFile)
            .findFirst()
            .orElseThrow(() -> new SparkbookException("%load finds no file at " + named + "."))
            .toRealPath();
    if (!loading.add(file)) {
      throw new SparkbookException(file + " loads itself, which would never end.");
    }
    try {
      for (String cell : cells(file)) {
        runCell.execute(cell);
      }
    } finally {
      loading.remove(file);
    }
    return null;
  }

  private static List<String> cells(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    text = text.replaceFirst("^\\uFEFF", "");
    if (!file.toString().endsWith(".ipynb")) {
      return List.of(text);
    }
    List<String> cells = new ArrayList<>();
    for (JsonNode cell : notebookCells(file, text)) {
      if (cell.path("cell_type").asText().equals("code")) {
        // The format allows one string, or a list of lines.
        var source = new StringBuilder(cell.path("source").asText());
        cell.path("source").forEach(line -> source.append(line.asText()));
        cells.add(source.toString());
      }
    }
    return cells;
  }

  private static JsonNode notebookCells(Path file, String json) {
    try {
      JsonNode cells = new ObjectMapper().readTree(json).path("cells");
      if (cells.isArray()) {
        return cells;
      }
    } catch (JsonProcessingException e) {
      throw new SparkbookException(file + " is not a notebook: it is not valid JSON.", e);
    }
    throw new SparkbookException(file + " is not a notebook: it has no list of cells.");
  }
}
