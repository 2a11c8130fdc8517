package sparkbook.kernel.shell;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.ImportSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;

/**
 * The classes that {@code jshell} imports and IJava does not. Each is imported only once a snippet
 * lacks it, since a wildcard would make Spark's Function and Hadoop's Path ambiguous.
 */
final class DefaultImports {
  private static final Set<String> TYPE_WORDS = Set.of("class", "interface", "enum", "record");

  private final JShell shell;
  private final Dependents dependents;
  private final Map<String, Snippet> supplied = new HashMap<>();

  DefaultImports(JShell shell, Dependents dependents) {
    this.dependents = dependents;
    this.shell = shell;
  }

  static Set<String> typesDeclaredIn(String java) {
    List<String> words = CellTokens.words(java);
    return IntStream.range(1, words.size())
        .filter(at -> TYPE_WORDS.contains(words.get(at - 1)))
        .mapToObj(words::get)
        .collect(Collectors.toSet());
  }

  /** Imports what the snippets lack, and says whether there was any such class. */
  boolean supply(List<Snippet> snippets, Set<String> ownTypes) {
    List<String> names =
        snippets.stream()
            .flatMap(this::complaints)
            .flatMap(ClassNames::missingIn)
            .distinct()
            .filter(name -> !ownTypes.contains(name) && !supplied.containsKey(name))
            .filter(name -> shell.types().noneMatch(type -> type.name().equals(name)))
            .toList();
    int before = supplied.size();
    for (String name : names) {
      List<String> found =
          packages().map(prefix -> prefix + "." + name).filter(ClassNames::isPublic).toList();
      if (found.size() == 1) {
        supplied.put(name, dependents.eval("import " + found.get(0) + ";").get(0).snippet());
      }
    }
    return supplied.size() > before;
  }

  /** A wildcard import of the user's own would otherwise lose to the import by name. */
  void giveWayTo(Snippet snippet) {
    if (snippet instanceof ImportSnippet own && own.fullname().endsWith(".*")) {
      withdraw(name -> ClassNames.isPublic(own.fullname().replace("*", name)));
    }
  }

  void withdraw(Predicate<String> names) {
    for (String name : supplied.keySet().stream().filter(names).toList()) {
      dependents.dropImport(supplied.remove(name));
    }
  }

  Stream<String> complaints(Snippet snippet) {
    return Stream.concat(
        shell.diagnostics(snippet).map(problem -> problem.getMessage(Locale.ROOT)),
        snippet instanceof DeclarationSnippet declared
            ? shell.unresolvedDependencies(declared)
            : Stream.empty());
  }

  /** From JDK 25, {@code jshell} imports the module java.base. */
  private static Stream<String> packages() {
    return Runtime.version().feature() < 25
        ? Stream.of("java.nio.file", "java.util.function", "java.util.stream")
        : ClassNames.basePackages();
  }
}
