package sparkbook.kernel.shell;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import sparkbook.kernel.shell.CellTokens.Token;

/** Finds where a snippet ends, by JShell's analysis. */
record Splitter(JShell shell) {

  CompletionInfo first(String java) {
    return shell.sourceCodeAnalysis().analyzeCompletion(java);
  }

  /** Whether some snippet cannot be read, however the code goes on. */
  boolean isInvalid(String java) {
    return ending(java) == Completeness.UNKNOWN;
  }

  /** Whether the code ends between two snippets. */
  boolean isWhole(String java) {
    return ending(java) == Completeness.EMPTY;
  }

  private Completeness ending(String java) {
    CompletionInfo info = first(java);
    while (info.completeness().isComplete() && info.completeness() != Completeness.UNKNOWN) {
      info = first(info.remaining());
    }
    return info.completeness();
  }

  /**
   * Where a source that did not parse lacks a semicolon. {@code jshell} lets a line go without one,
   * but a cell is read as Java first, so that a chain of calls can go on below.
   */
  OptionalInt missingSemicolon(String source, List<Snippet> snippets) {
    OptionalLong stop =
        snippets.stream()
            .flatMap(shell::diagnostics)
            .filter(problem -> problem.getCode().startsWith("compiler.err.expected"))
            .mapToLong(Diag::getPosition)
            .min();
    if (stop.isEmpty()) {
      return OptionalInt.empty();
    }
    List<Token> tokens = CellTokens.of(source);
    for (int next = tokens.size() - 1; next > 0; next--) {
      Token last = tokens.get(next - 1);
      Token first = tokens.get(next);
      if (last.end() <= stop.getAsLong()
          && !last.text().equals(";")
          && source.substring(last.end(), first.start()).contains("\n")
          && first.text().matches("(?s)[\\p{javaJavaIdentifierPart}\"'@].*")
          && isOneSnippet(source.substring(0, last.end()))) {
        return OptionalInt.of(last.end());
      }
    }
    return OptionalInt.empty();
  }

  private boolean isOneSnippet(String java) {
    CompletionInfo info = first(java);
    return info.completeness().isComplete()
        && info.completeness() != Completeness.UNKNOWN
        && info.remaining().isEmpty();
  }
}
