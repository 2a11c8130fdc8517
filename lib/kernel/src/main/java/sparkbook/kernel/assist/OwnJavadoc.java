package sparkbook.kernel.assist;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.lang.model.element.Modifier;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.apache.commons.lang3.function.Failable;
import sparkbook.common.Resources;

/** The Javadoc of our documented classes, which the compiler reads from the sources in our JAR. */
final class OwnJavadoc {
  private static final Map<Class<?>, Map<String, String>> KNOWN = new ConcurrentHashMap<>();

  /** Of each public method of a name, or of the class if the name is empty. */
  static Optional<String> of(Class<?> type, String method) {
    return Optional.ofNullable(KNOWN.computeIfAbsent(type, OwnJavadoc::read).get(method));
  }

  private static Map<String, String> read(Class<?> type) {
    String path = "/META-INF/sources/" + type.getName().replace('.', '/') + ".java";
    return OwnJavadoc.class.getResource(path) == null
        ? Map.of()
        : Failable.get(() -> parse(Resources.text(OwnJavadoc.class, path)));
  }

  private static Map<String, String> parse(String source) throws IOException {
    var file =
        new SimpleJavaFileObject(
            URI.create("string:///Own.java"), SimpleJavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreErrors) {
            return source;
          }
        };
    var javac =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, null, null, null, List.of(file));
    CompilationUnitTree unit = javac.parse().iterator().next();
    Trees trees = Trees.instance(javac);
    var type = (ClassTree) unit.getTypeDecls().get(0);
    Map<String, String> docs = new HashMap<>();
    docs.put("", type.getSimpleName() + plain(trees.getDocComment(TreePath.getPath(unit, type))));
    for (Tree member : type.getMembers()) {
      if (member instanceof MethodTree method
          && method.getModifiers().getFlags().contains(Modifier.PUBLIC)) {
        String signature =
            "%s %s(%s)".formatted(method.getReturnType(), method.getName(), method.getParameters());
        docs.merge(
            method.getName().toString(),
            signature.replaceAll(",(?=\\S)", ", ")
                + plain(trees.getDocComment(TreePath.getPath(unit, method))),
            (earlier, later) -> earlier + "\n\n" + later);
      }
    }
    return docs;
  }

  private static String plain(String javadoc) {
    String text =
        Objects.toString(javadoc, "")
            .replaceAll("\\s+", " ")
            .replaceAll("\\{@(?:code|link) #?([^}]*)}", "$1")
            .replaceAll("\\{@return ([^}]*)}", "Returns $1.")
            .replaceAll(" ?@param (\\S+)", "\n$1:")
            .replaceAll(" ?@return", "\nReturns")
            .replaceAll(" ?(<p>|(?=@throws))", "\n")
            .strip();
    return text.isEmpty() ? "" : "\n" + text.indent(4).stripTrailing();
  }
}
