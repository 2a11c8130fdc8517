package sparkbook.kernel.assist;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A function's usage and examples, which Spark's JARs carry, or a table's schema. */
final class SqlHelp {
  private static final Pattern NAME = Pattern.compile("(?:[\\w.]|`[^`\\n]*`)++");

  /** For the name at the cursor, or else for the function whose brackets are around it. */
  static Optional<Help> at(String sql, int at, SqlNames names) {
    return nameAt(sql, at, names).or(() -> nameAt(sql, openBracket(sql, at), names)).map(Help::new);
  }

  static Optional<String> function(String name, SqlNames names) {
    return names
        .function(name)
        .map(
            info ->
                Stream.of(
                        Objects.toString(info.getUsage(), ""),
                        info.getArguments(),
                        info.getExamples())
                    .map(part -> part.stripIndent().strip())
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("\n\n")))
        .filter(text -> !text.isEmpty());
  }

  private static Optional<String> nameAt(String sql, int at, SqlNames names) {
    for (Matcher found = NAME.matcher(sql); found.find() && found.start() <= at; ) {
      if (at <= found.end()) {
        String name = found.group();
        boolean isCall = sql.substring(found.end()).stripLeading().startsWith("(");
        return names
            .schema(name)
            .filter(any -> !isCall)
            .map(schema -> schema.treeString().replaceFirst("root", Matcher.quoteReplacement(name)))
            .or(() -> function(name, names));
      }
    }
    return Optional.empty();
  }

  private static int openBracket(String sql, int at) {
    int depth = 0;
    for (int place = at - 1; place >= 0; place--) {
      depth += sql.charAt(place) == ')' ? 1 : sql.charAt(place) == '(' ? -1 : 0;
      if (depth < 0) {
        return place;
      }
    }
    return -1;
  }
}
