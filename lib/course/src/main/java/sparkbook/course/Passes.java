package sparkbook.course;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import sparkbook.common.Resources;
import sparkbook.kernel.render.Html;
import sparkbook.session.Settings;

/** The exercises that a learner has passed, as a file with the name of a check on each line. */
public final class Passes {
  private record Exercise(String check, String lesson, String part, String title) {}

  private Passes() {}

  /** A file that cannot be written does not take the verdict away. */
  public static void add(String check) {
    try {
      Files.writeString(file(), check + "\n", CREATE, APPEND);
    } catch (IOException e) {
      Cells.publish(
          Html.note("This pass is not remembered, since %s cannot be written.".formatted(file())));
    }
  }

  static DisplayData summary() throws IOException {
    List<String> passed = Files.exists(file()) ? Files.readAllLines(file()) : List.of();
    List<Exercise> all =
        Resources.text(Passes.class, "/sparkbook/checks/exercises.tsv")
            .lines()
            .skip(1)
            .map(line -> line.split("\t"))
            .map(cells -> new Exercise(cells[0], cells[1], cells[2], cells[3]))
            .collect(Collectors.toList());
    var lessons = new LinkedHashMap<String, String>();
    for (Exercise each : all) {
      String mark = (passed.contains(each.check()) ? "✓\u00a0" : "○\u00a0") + each.title();
      lessons.merge(each.lesson(), mark, (before, more) -> before + "   " + more);
    }
    // On from the latest pass, and then round to any that were skipped.
    String latest = passed.isEmpty() ? "" : passed.get(passed.size() - 1);
    Collections.rotate(all, -1 - all.stream().map(Exercise::check).toList().indexOf(latest));
    List<Exercise> left = all.stream().filter(each -> !passed.contains(each.check())).toList();
    String next =
        left.stream()
            .findFirst()
            .map(
                it ->
                    " The next is \"%s\", in part %s of %s."
                        .formatted(it.title(), it.part(), it.lesson()))
            .orElse("");
    return Html.facts(
        "You have passed %d of %d exercises.%s"
            .formatted(all.size() - left.size(), all.size(), next),
        lessons);
  }

  private static Path file() {
    return Settings.home().resolve(Settings.get("PROGRESS").orElse("progress.txt"));
  }
}
