package sparkbook.kernel.shell;

import java.lang.module.ModuleDescriptor.Exports;
import java.lang.reflect.Modifier;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which classes the compiler misses, and where they may be found. */
public final class ClassNames {
  private static final Pattern MISSING =
      Pattern.compile(
          "(?m)(?:^|symbol: +)(?:class|variable) ([A-Z]\\w*|functions)\\b|package ([A-Z]\\w*) does not exist");

  private ClassNames() {}

  public static Stream<String> missingIn(String messages) {
    return MISSING
        .matcher(messages)
        .results()
        .map(found -> found.group(found.group(1) == null ? 2 : 1))
        .distinct();
  }

  /** The packages of the module java.base, in order. */
  public static Stream<String> basePackages() {
    return Object.class.getModule().getDescriptor().exports().stream()
        .filter(exported -> !exported.isQualified())
        .map(Exports::source)
        .sorted();
  }

  /** Whether a cell could import this class. */
  public static boolean isPublic(String name) {
    return load(name, Thread.currentThread().getContextClassLoader()).isPresent();
  }

  /** A public class, which is not initialized. */
  public static Optional<Class<?>> load(String name, ClassLoader loader) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      return Modifier.isPublic(type.getModifiers()) ? Optional.of(type) : Optional.empty();
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }
}
