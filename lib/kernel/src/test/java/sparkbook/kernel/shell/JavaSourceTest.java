package sparkbook.kernel.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import sparkbook.kernel.shell.CellTokens.Token;

/**
 * Seeded random Java, full of what looks like a magic. The JDK's parser vouches that it is Java.
 */
class JavaSourceTest {
  private static final List<String> LOOKALIKES =
      List.of(
          "%jars x",
          "%%sql", "= %load y", "%s", ";", "{", "}", "(", "//", "/*", "package a;", "é😀");

  private final Random random = new Random(12);

  @Test
  void javaWithNoMagicIsUnchanged() throws IOException {
    var all = new StringBuilder();
    for (int round = 0; round < 2000; round++) {
      String cell = gap() + statement(3) + gap() + statement(3) + gap();
      assertThat(JavaSource.of(cell, note -> fail(note))).isEqualTo(cell);
      all.append("void m").append(round).append("() {").append(cell).append("}\n");
    }
    assertParses("class All {" + all + "}");
  }

  @Test
  void eachMagicBetweenStatementsIsFound() {
    for (int round = 0; round < 2000; round++) {
      var cell = new StringBuilder();
      List<String> magics = new ArrayList<>();
      for (int line = 0; line < 3; line++) {
        magics.add("%jars " + pick("lib/*.jar", "it's", "\"a b", "{(", "\"\"\""));
        cell.append(gap())
            .append(pick("", "x = "))
            .append(magics.get(line))
            .append(pick("\n", "\r\n"));
        cell.append(statement(2)).append('\n');
      }
      assertThat(
              new CellTokens(cell.toString())
                  .tokens().stream().filter(Token::isMagic).map(Token::text))
          .as(cell.toString())
          .isEqualTo(magics);
    }
  }

  @Test
  void aLongLiteralOrCommentDoesNotOverflowTheStack() {
    String cell =
        "var s = \"\"\"\n%s\"\"\"; /*%1$s*/ %s"
            .formatted("a\\\\\"\n%s".repeat(200_000), "//\n".repeat(200_000));
    assertThat(JavaSource.of(cell, note -> fail(note))).isEqualTo(cell);
  }

  private String statement(int depth) {
    return choose(
        depth,
        () -> "x = " + value(depth - 1) + gap() + ";",
        () -> "x" + gap() + "%=" + gap() + value(depth - 1) + ";",
        () -> "if (" + value(depth - 1) + ")" + gap() + "{" + statement(depth - 1) + gap() + "}",
        () -> "do {" + statement(depth - 1) + "} while (" + value(depth - 1) + ");",
        () -> "switch (" + value(depth - 1) + ") { default: " + statement(depth - 1) + "}");
  }

  private String value(int depth) {
    return choose(
        depth,
        () -> pick("m", "7", "1.", "m++", "größe", "'\"'", "'\\''", "'%'", "'\\\\'", "a[0]"),
        () -> '"' + text(" ", "\\\"", "\\\\", "'", "\\n") + '"',
        () -> "\"\"\"\n" + text("\n", "\" ", "\"\" ", "\\\"\"\" ", "\\\\", "\\\n", "'") + "\"\"\"",
        () -> value(depth - 1) + gap() + "%m",
        () -> "(" + value(depth - 1) + ")" + gap() + "%m",
        () -> "f(() -> {" + statement(depth - 1) + "})" + gap() + "%m",
        () -> "1 + switch (" + value(depth - 1) + ") { default -> 1; }" + gap() + "%m",
        () -> "new Object() {}" + gap() + ".hashCode()" + gap() + "%m");
  }

  private String gap() {
    return switch (random.nextInt(6)) {
      case 0 -> " //" + text("\"", "'", "\"\"\"") + "\n";
      case 1 -> " /* " + text("\n", "\"", "'", "\"\"\"").replace("*/", "* /") + " */ ";
      default -> pick(" ", "\n", "\r\n", "\n\t ");
    };
  }

  private String text(String... own) {
    var text = new StringBuilder();
    for (int part = random.nextInt(5); part > 0; part--) {
      text.append(pick(own)).append(LOOKALIKES.get(random.nextInt(LOOKALIKES.size())));
    }
    return text.toString();
  }

  /** At the bottom, the first form, which ends the recursion. */
  @SafeVarargs
  private String choose(int depth, Supplier<String>... forms) {
    return forms[depth <= 0 ? 0 : random.nextInt(forms.length)].get();
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private static void assertParses(String source) throws IOException {
    var file =
        new SimpleJavaFileObject(URI.create("string:///All.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreErrors) {
            return source;
          }
        };
    var problems = new DiagnosticCollector<JavaFileObject>();
    var task =
        ToolProvider.getSystemJavaCompiler()
            .getTask(null, null, problems, null, null, List.of(file));
    ((JavacTask) task).parse();
    assertThat(problems.getDiagnostics()).isEmpty();
  }
}
