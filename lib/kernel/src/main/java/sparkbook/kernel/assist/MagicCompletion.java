package sparkbook.kernel.assist;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The line of a magic: its name, its flags and their values. */
final class MagicCompletion {
  private static final Map<String, List<String>> FLAGS =
      Map.of(
          "%%sql",
          List.of(
              "-o",
              "-q",
              "-n",
              "-m",
              "-r",
              "--output",
              "--quiet",
              "--maxrows",
              "--samplemethod",
              "--samplefraction"),
          "%%configure",
          List.of("-f", "--force"),
          "%%sh",
          List.of("--no-raise-error"),
          "%%bash",
          List.of("--no-raise-error"));

  private static final List<String> WITH_PATHS =
      List.of("%load", "%jars", "%classpath", "%loadFromPOM");

  private MagicCompletion() {}

  /** The line ends at the cursor. */
  static Completion of(String line, Scope scope) {
    int start = line.replaceFirst("\\S*$", "").length();
    String magic = line.split("\\s", 2)[0];
    if (start > 0 && WITH_PATHS.contains(magic)) {
      return PathCompletion.of(line, start, line.length());
    }
    Stream<String> candidates;
    if (start == 0) {
      // As in IPython, one sign also finds the magics that take two.
      return new Completion(
          0,
          line.length(),
          scope.magics().get().stream()
              .filter(name -> name.startsWith(line) || name.startsWith("%" + line))
              .toList());
    } else if (magic.equals("%env")) {
      candidates = System.getenv().keySet().stream().sorted();
    } else if (line.matches("%%sql.*\\s(-m|--samplemethod)\\s+\\S*")) {
      candidates = Stream.of("take", "sample");
    } else {
      candidates = FLAGS.getOrDefault(magic, List.of()).stream();
    }
    return Completion.of(line, start, line.length(), candidates);
  }
}
