package sparkbook.kernel.assist;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import jdk.jshell.Snippet.Kind;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.Suggestion;
import sparkbook.kernel.shell.CellTokens;

/** What JShell offers, and then the classes that are not imported, under their whole names. */
final class JavaCompletion {
  private static final int MOST_CLASSES = 50;

  static Completion at(Cursor cursor, Scope scope) {
    SourceCodeAnalysis analysis = scope.shell().sourceCodeAnalysis();
    String java = statementsOf(cursor.code.substring(0, cursor.at), analysis);
    int[] anchor = {cursor.at};
    List<String> known =
        analysis.completionSuggestions(java, cursor.at, anchor).stream()
            .sorted(Comparator.comparing(suggestion -> !suggestion.matchesType()))
            .map(Suggestion::continuation)
            .filter(name -> !name.contains("$"))
            .toList();
    int start = Completion.wordStart(cursor.code, cursor.at);
    String typed = cursor.code.substring(start, cursor.at);
    var types = new Types(scope, cursor);
    int dot = typed.isEmpty() ? cursor.index : cursor.index - 1;
    boolean isMember = cursor.text(dot).equals(".");
    if (isMember && known.isEmpty()) {
      // JShell lacks the cell's own imports, and cannot read some of Scala 2.12's classes.
      Stream<String> methods = types.of(dot - 1).stream().flatMap(JavaCompletion::methods);
      return Completion.of(cursor.code, start, cursor.at, methods);
    }
    if (isMember || !typed.matches("[A-Z].*|functions")) {
      return new Completion(
          known.isEmpty() ? start : anchor[0], cursor.at, known.stream().distinct().toList());
    }
    boolean isInImport = cursor.line().matches("\\s*import\\s.*");
    Stream<String> others =
        ClassIndex.startingWith(typed)
            .limit(MOST_CLASSES)
            .map(
                name ->
                    types.isImported(name) && !isInImport ? name.replaceFirst(".*[.]", "") : name);
    return new Completion(
        start, cursor.at, Stream.concat(known.stream(), others).distinct().toList());
  }

  /**
   * JShell completes one block of statements, so earlier magics, imports and methods are blanked.
   */
  private static String statementsOf(String cell, SourceCodeAnalysis analysis) {
    String java =
        new CellTokens(cell)
            .replace(token -> token.isMagic() ? " ".repeat(token.text().length()) : token.text());
    var kept = new StringBuilder();
    for (var next = analysis.analyzeCompletion(java);
        next.completeness() == Completeness.COMPLETE && !next.remaining().isBlank();
        next = analysis.analyzeCompletion(next.remaining())) {
      String snippet = java.substring(kept.length(), java.length() - next.remaining().length());
      boolean isInTheWay =
          analysis.sourceToSnippets(snippet).stream()
              .anyMatch(each -> each.kind() == Kind.IMPORT || each.kind() == Kind.METHOD);
      kept.append(isInTheWay ? " ".repeat(snippet.length()) : snippet);
    }
    return kept + java.substring(kept.length());
  }

  private static Stream<String> methods(Class<?> type) {
    return Stream.of(type.getMethods())
        .map(Method::getName)
        .filter(name -> !name.contains("$"))
        .sorted()
        .map(name -> name + "(");
  }
}
