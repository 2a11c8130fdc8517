package sparkbook.kernel.magics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sparkbook.SparkbookException;

/** {@code !command}, {@code %%sh} and {@code %%bash}. */
final class ShellMagic {
  private static final String NO_ERROR = "--no-raise-error";

  /** A command that was sent to the background may keep the output open for ever. */
  private static final int LAST_WORDS_MILLIS = 1000;

  /** What changes the shell's quoting, and a variable's name in either of IPython's spellings. */
  private static final Pattern MARKS =
      Pattern.compile("(?s)\\\\.|['\"`()]|[$][(]|[$]?\\{(\\w+)}|[$](\\w+)");

  private static final List<Class<?>> PLAIN =
      List.of(
          CharSequence.class, Number.class, Boolean.class, Character.class, Path.class, File.class);

  static Void cell(String shell, List<String> flags, String script)
      throws IOException, InterruptedException {
    for (String flag : flags) {
      if (!flag.equals(NO_ERROR)) {
        throw new SparkbookException(
            "%%%%%s takes only %s, and not %s.".formatted(shell, NO_ERROR, flag));
      }
    }
    run(shell, script, Map.of(), flags.isEmpty());
    return null;
  }

  /** A cell's variable goes by way of the environment, so that the shell never parses its value. */
  static Void line(String command, Function<String, Object> variables)
      throws IOException, InterruptedException {
    Map<String, String> values = new HashMap<>();
    var script = new StringBuilder();
    // A command within a command starts its quoting anew.
    Deque<String> open = new ArrayDeque<>(List.of(""));
    Matcher mark = MARKS.matcher(command);
    while (mark.find()) {
      String text = mark.group();
      String name = mark.group(mark.group(1) == null ? 2 : 1);
      String quote = open.peek().matches("['\"]") ? open.peek() : "";
      if (text.equals(open.peek())) {
        open.pop();
      } else if ((text.matches("['\"(]") && quote.isEmpty())
          || (text.matches("`|[$][(]") && !quote.equals("'"))) {
        open.push(text.endsWith("(") ? ")" : text);
      } else if (name != null
          && isPlain(variables.apply(name))
          && !(quote.equals("'") && text.startsWith("$"))) {
        values.put("CELL_" + name, variables.apply(name).toString());
        text = quote + "\"${CELL_" + name + "}\"" + quote;
      }
      mark.appendReplacement(script, Matcher.quoteReplacement(text));
    }
    run("sh", mark.appendTail(script).toString(), values, true);
    return null;
  }

  private static boolean isPlain(Object value) {
    return PLAIN.stream().anyMatch(type -> type.isInstance(value));
  }

  private static void run(
      String shell, String script, Map<String, String> values, boolean mustSucceed)
      throws IOException, InterruptedException {
    var command = new ProcessBuilder(shell, "-c", script);
    command.environment().putAll(values);
    Process process = command.start();
    try {
      process.getOutputStream().close();
      List<Thread> pumps =
          List.of(
              pump(process.getInputStream(), System.out),
              pump(process.getErrorStream(), System.err));
      int status = process.waitFor();
      for (Thread pump : pumps) {
        pump.join(LAST_WORDS_MILLIS);
      }
      if (status != 0 && mustSucceed) {
        throw new SparkbookException("The command ended with exit status " + status + ".");
      }
    } finally {
      if (process.isAlive()) {
        // The shell first, or it would go on to its next command.
        Stream.concat(Stream.of(process.toHandle()), process.descendants())
            .toList()
            .forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private static Thread pump(InputStream from, PrintStream to) {
    var thread =
        new Thread(
            () -> {
              var chars = new char[8192];
              try (var text = new InputStreamReader(from, UTF_8)) {
                for (int count = text.read(chars); count >= 0; count = text.read(chars)) {
                  to.print(new String(chars, 0, count));
                }
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            "sparkbook-command");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
