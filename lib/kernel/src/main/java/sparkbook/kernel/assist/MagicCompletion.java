package sparkbook.kernel.assist;

import java.util.List;
import java.util.stream.Stream;

/** The line of a magic: its name, its flags and their values. */
final class MagicCompletion {
  private static final List<String> SHORT_SQL_FLAGS = List.of("-o", "-q", "-n", "-m", "-r");
  private static final List<String> LONG_SQL_FLAGS =
      List.of("--output", "--quiet", "--maxrows", "--samplemethod", "--samplefraction");
  private static final List<String> WITH_PATHS =
      List.of("%load", "%jars", "%classpath", "%loadFromPOM");

  /** The line ends at the cursor. */
  static Completion of(String line, Scope scope) {
    int start = line.replaceFirst("\\S*$", "").length();
    String magic = line.split("\\s", 2)[0];
    if (start > 0 && WITH_PATHS.contains(magic)) {
      return PathCompletion.of(line, start, line.length());
    }
    if (start > 0) {
      return Completion.of(line, start, line.length(), arguments(magic, line));
    }
    // As in IPython, one sign also finds the magics that take two.
    List<String> names =
        scope.magics().get().stream()
            .filter(name -> name.startsWith(line) || name.startsWith("%" + line))
            .toList();
    return new Completion(0, line.length(), names);
  }

  private static Stream<String> arguments(String magic, String line) {
    if (line.matches("%%sql.*\\s(-m|--samplemethod)\\s+\\S*")) {
      return Stream.of("take", "sample");
    }
    return switch (magic) {
      case "%env" -> System.getenv().keySet().stream().sorted();
      case "%%sql" -> Stream.concat(SHORT_SQL_FLAGS.stream(), LONG_SQL_FLAGS.stream());
      case "%%configure" -> Stream.of("-f", "--force");
      case "%%sh", "%%bash" -> Stream.of("--no-raise-error");
      default -> Stream.empty();
    };
  }
}
