package sparkbook.kernel.assist;

import static sparkbook.kernel.magics.MagicNames.distance;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.MethodSnippet;

/** The name that was probably meant, where the compiler finds none. */
final class NearNames {
  private static final Pattern MISSING =
      Pattern.compile(
          "(?m)(?:^|symbol: +)(variable|method) (\\w+).*"
              + "(?:\\n +location: (?:.* of type|class|interface) (\\w+[.][\\w.]+))?");

  private NearNames() {}

  static List<String> advise(String messages, Scope scope) {
    return MISSING
        .matcher(messages)
        .results()
        .flatMap(missing -> nearest(missing.group(2), candidates(missing, scope)))
        .distinct()
        .toList();
  }

  private static Stream<String> candidates(MatchResult missing, Scope scope) {
    if (missing.group(3) != null) {
      return ClassIndex.load(missing.group(3)).stream()
          .flatMap(type -> Stream.of(type.getMethods()).map(Method::getName));
    }
    return missing.group(1).equals("method")
        ? scope.shell().methods().map(MethodSnippet::name)
        : scope.variables().stream();
  }

  /** One letter may be wrong in a name of three or four, and two in a longer one. */
  private static Stream<String> nearest(String name, Stream<String> candidates) {
    return candidates
        .filter(other -> !other.equals(name))
        .filter(other -> distance(name, other) <= Math.min(2, (name.length() - 1) / 2))
        .min(Comparator.comparing((String other) -> distance(name, other)).thenComparing(it -> it))
        .map(other -> "There is no %s. Did you mean %s?".formatted(name, other))
        .stream();
  }
}
