package sparkbook.kernel.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.Snippet.Status;
import jdk.jshell.SnippetEvent;
import org.apache.commons.lang3.reflect.FieldUtils;
import sparkbook.common.Notices;

/**
 * Limits what JShell compiles again. Left alone, it does so with all that mentions a changed name,
 * and with everything after a wildcard import. A variable then loses its value, and a class may
 * change its meaning. JShell has no setting for this, so we edit its private map of dependents.
 */
final class Dependents {
  private final JShell shell;

  /** For each name, the ids of the snippets that mention it. */
  private final Map<String, Set<Integer>> byName;

  Dependents(JShell shell) {
    this.shell = shell;
    byName = mapOf(shell);
  }

  List<SnippetEvent> eval(String source) {
    boolean isImport = CellTokens.words(source).indexOf("import") == 0;
    // A variable has its type and its value, whatever becomes of the names that gave them.
    Set<Integer> variables = validAmong(shell.variables());
    byName.values().forEach(ids -> ids.removeIf(variables::contains));
    return isImport ? sparingValid(() -> shell.eval(source)) : shell.eval(source);
  }

  void dropImport(Snippet snippet) {
    sparingValid(() -> shell.drop(snippet));
  }

  /** Only the declarations that wait for a name are compiled again. */
  private List<SnippetEvent> sparingValid(Supplier<List<SnippetEvent>> change) {
    Set<Integer> valid = validAmong(shell.snippets());
    Map<String, List<Integer>> before = new HashMap<>();
    byName.forEach((name, ids) -> before.put(name, new ArrayList<>(ids)));
    byName.values().forEach(ids -> ids.removeIf(valid::contains));
    try {
      return change.get();
    } finally {
      before.forEach((name, ids) -> byName.get(name).addAll(ids));
    }
  }

  private Set<Integer> validAmong(Stream<? extends Snippet> snippets) {
    return snippets
        .filter(snippet -> shell.status(snippet) == Status.VALID)
        .map(snippet -> Integer.valueOf(snippet.id()))
        .collect(Collectors.toSet());
  }

  @SuppressWarnings("unchecked")
  private static Map<String, Set<Integer>> mapOf(JShell shell) {
    try {
      Object maps = FieldUtils.readField(shell, "maps", true);
      return (Map<String, Set<Integer>>) FieldUtils.readField(maps, "dependencies", true);
    } catch (IllegalAccessException | RuntimeException e) {
      Notices.give(
          "The kernel does not know this JDK's JShell, so an import or a new declaration may cost"
              + " other variables their values. JDK 17, 21 and 25 keep them.");
      return Map.of();
    }
  }
}
