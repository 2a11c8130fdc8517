package sparkbook.kernel.shell;

import static sparkbook.kernel.shell.CellTokens.words;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.ImportSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.Snippet.Kind;
import jdk.jshell.Snippet.Status;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;

/**
 * Says when a new declaration leaves earlier work with another meaning than its text now has. A
 * loaded class cannot change, so a lambda or an object keeps the declarations that it was made of.
 */
final class StaleUses {
  /** A variable of such a type holds what a lambda gave, and not the lambda. */
  private static final Pattern RESULT =
      Pattern.compile(
          "(java[.]\\w+[.])?([a-z]+|String|Integer|Long|Double|Boolean|Row|(Array)?List|Set|Map|Optional\\w*)(\\W(?!.*(Function|RDD|Dataset)).*)?");

  private static final Pattern KEEPS_CODE = Pattern.compile("register|create\\w*View");

  private final JShell shell;
  private final Set<Snippet> told = new HashSet<>();
  private final Map<Snippet, String> stale = new LinkedHashMap<>();
  private final Map<String, String> imports = new HashMap<>();
  private final Map<Snippet, String> laterImports = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  StaleUses(JShell shell) {
    this.shell = shell;
  }

  void see(List<SnippetEvent> events) {
    for (SnippetEvent event : events) {
      Snippet snippet = event.snippet();
      stale.keySet().removeIf(old -> old.source().strip().equals(snippet.source().strip()));
      if (snippet instanceof ImportSnippet imported && event.status() == Status.VALID) {
        seeImport(imported);
      } else if (snippet instanceof DeclarationSnippet declared
          && event.status().isDefined()
          && event.previousStatus() != Status.NONEXISTENT
          && event.isSignatureChange()) {
        seeChange(declared);
      }
    }
  }

  /** What to say of the snippets seen since the last call. Each use is named once. */
  List<String> takeNotes() {
    stale.keySet().removeIf(use -> shell.status(use) != Status.VALID || !told.add(use));
    Map<String, Set<String>> usesByName = new LinkedHashMap<>();
    stale.forEach(
        (use, name) ->
            usesByName.computeIfAbsent(name, any -> new LinkedHashSet<>()).add(describe(use)));
    String note = "%s has changed, but these keep the earlier one until their cells run again: %s.";
    usesByName.forEach((name, uses) -> notes.add(note.formatted(name, String.join(", ", uses))));
    List<String> taken = List.copyOf(notes);
    stale.clear();
    notes.clear();
    return taken;
  }

  private void seeImport(ImportSnippet imported) {
    if (!imported.fullname().endsWith("*")
        && !imported.fullname().equals(imports.put(imported.name(), imported.fullname()))) {
      shell
          .snippets()
          .filter(each -> each.kind() == Kind.METHOD || each.kind() == Kind.TYPE_DECL)
          .filter(each -> shell.status(each) == Status.VALID)
          .filter(each -> mentions(words(each.source()), imported.name()))
          .forEach(each -> laterImports.put(each, imported.fullname()));
    }
  }

  private void seeChange(DeclarationSnippet changed) {
    String imported = laterImports.remove(changed);
    if (imported != null) {
      notes.add(
          "%s was compiled again, now with the later import of %s."
              .formatted(changed.name(), imported));
    }
    shell
        .snippets()
        .filter(each -> !each.equals(changed) && shell.status(each) == Status.VALID)
        .filter(each -> holds(each, changed))
        .forEach(each -> stale.putIfAbsent(each, changed.name()));
  }

  private static boolean holds(Snippet use, DeclarationSnippet changed) {
    String name = changed.name();
    boolean isType = changed.kind() == Kind.TYPE_DECL;
    String type = isNamedVariable(use) ? ((VarSnippet) use).typeName() : null;
    if (isType && type != null && words(type).contains(name)) {
      return true;
    }
    if (!use.source().contains(name) || use.kind() == Kind.METHOD || use.kind() == Kind.TYPE_DECL) {
      return false;
    }
    List<String> words = words(use.source());
    int arrow = isType ? 0 : Collections.indexOfSubList(words, List.of("-", ">"));
    boolean keepsCode =
        type != null
            ? !RESULT.matcher(type).matches()
            : words.stream().anyMatch(KEEPS_CODE.asMatchPredicate());
    return keepsCode && arrow >= 0 && mentions(words.subList(arrow, words.size()), name);
  }

  private static boolean isNamedVariable(Snippet snippet) {
    return snippet instanceof VarSnippet variable && !variable.name().startsWith("$");
  }

  private static boolean mentions(List<String> words, String name) {
    for (int at = 0; at < words.size(); at++) {
      if (words.get(at).equals(name) && (at == 0 || !words.get(at - 1).equals("."))) {
        return true;
      }
    }
    return false;
  }

  private static String describe(Snippet use) {
    return isNamedVariable(use)
        ? ((VarSnippet) use).name()
        : words(use.source()).stream()
            .dropWhile(KEEPS_CODE.asMatchPredicate().negate())
            .filter(word -> word.startsWith("\""))
            .findFirst()
            .orElse("a registered function or view");
  }
}
