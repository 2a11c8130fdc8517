package sparkbook.kernel.magics;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javax.lang.model.SourceVersion;
import sparkbook.SparkbookException;

/** sparkmagic's flags for {@code %%sql}. {@code output} is null without {@code -o}. */
record SqlFlags(String output, boolean quiet, int rows, boolean sample, double fraction) {
  private static final String USAGE =
      """
      Usage: %%sql [-o NAME] [-q] [-n ROWS] [-m take|sample] [-r FRACTION]
      The query goes on the lines below.
        -o NAME      keep the result as the Dataset<Row> NAME
        -q           do not show the result
        -n ROWS      at most this many rows (2500; negative for all)
        -m METHOD    the first rows (take), or a seeded sample
        -r FRACTION  the share to sample (0.1)""";

  static SqlFlags parse(String line) {
    String output = null;
    boolean quiet = false;
    int rows = 2500;
    String method = "take";
    double fraction = 0.1;
    Deque<String> words =
        new ArrayDeque<>(line.isEmpty() ? List.of() : List.of(line.split("\\s+", -1)));
    while (!words.isEmpty()) {
      String flag = words.pop();
      try {
        switch (flag) {
          case "-o", "--output" -> output = valueOf(flag, words);
          case "-q", "--quiet" -> quiet = true;
          case "-n", "--maxrows" -> rows = Integer.parseInt(valueOf(flag, words));
          case "-m", "--samplemethod" -> method = valueOf(flag, words);
          case "-r", "--samplefraction" -> fraction = Double.parseDouble(valueOf(flag, words));
          default -> throw misuse("'" + flag + "' is not a flag of %%sql.");
        }
      } catch (NumberFormatException e) {
        throw misuse(flag + " needs a number. " + e.getMessage() + ".");
      }
    }
    if (output != null && !(SourceVersion.isIdentifier(output) && SourceVersion.isName(output))) {
      throw misuse("-o needs the name of a Java variable, not '" + output + "'.");
    }
    if ("spark".equals(output) || "sc".equals(output)) {
      throw misuse("-o " + output + " would replace a preset variable.");
    }
    if (!List.of("take", "sample").contains(method)) {
      throw misuse("-m is take or sample, not '" + method + "'.");
    }
    if (!(fraction >= 0 && fraction <= 1)) {
      throw misuse("-r lies between 0 and 1, not at " + fraction + ".");
    }
    return new SqlFlags(output, quiet, rows, method.equals("sample"), fraction);
  }

  static SparkbookException misuse(String problem) {
    return new SparkbookException(problem + "\n" + USAGE);
  }

  private static String valueOf(String flag, Deque<String> words) {
    if (words.isEmpty()) {
      throw misuse(flag + " needs a value.");
    }
    return words.pop();
  }
}
