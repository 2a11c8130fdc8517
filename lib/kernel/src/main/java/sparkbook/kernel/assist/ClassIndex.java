package sparkbook.kernel.assist;

import com.google.common.base.Supplier;
import com.google.common.base.Suppliers;
import com.google.common.reflect.ClassPath;
import java.io.File;
import java.io.IOException;
import java.net.URLClassLoader;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.function.Failable;
import sparkbook.kernel.shell.ClassNames;

/** The classes that a cell may want to import. They are listed when first needed. */
final class ClassIndex {
  private static final Pattern JARS =
      Pattern.compile(
          "(spark-(core|sql|catalyst|mllib|common-utils).*|xchart.*|sparkbook.*)[.]jar");

  /** The packages of the documented APIs. Scala's private classes are public to Java. */
  private static final Pattern FOR_USERS =
      Pattern.compile(
          "org[.]apache[.]spark([.](api[.]java|ml|mllib|rdd|broadcast)([.][a-z0-9.]+)?"
              + "|[.]sql([.](types|expressions|streaming|catalog|api[.]java))?)?[.][A-Za-z0-9]+"
              + "|org[.]apache[.]spark[.](storage[.]StorageLevel|util[.]\\w*Accumulator\\w*)"
              + "|org[.]knowm[.]xchart([.]style.*)?[.]\\w+"
              + "|sparkbook[.]((data|metrics|models|plot)[.]\\w+|session[.]Settings|Sparkbook\\w+)");

  /** Those of Scala's private classes that would be most in the way. */
  private static final Pattern INTERNAL =
      Pattern.compile(
          "[.](impl|python|r|source|package)\\b|[.](?!Java)\\w+(Params|Base)$"
              + "|ml[.]feature[.](Dot|Deletion|Intercept|\\w*Terms?|ColumnRef)$");

  /** Where else a class is looked for, once its whole name is known. */
  private static final List<String> OTHER_PACKAGES =
      List.of("java.sql", "java.awt", "scala", "org.apache.hadoop.fs", "org.apache.hadoop.conf");

  private static final Map<String, Optional<Class<?>>> LOADED = new ConcurrentHashMap<>();
  private static final Supplier<List<String>> NAMES =
      Suppliers.memoize(() -> Failable.get(ClassIndex::list));

  static Stream<String> startingWith(String prefix) {
    return NAMES.get().stream()
        .filter(name -> ClassUtils.getShortClassName(name).startsWith(prefix))
        .filter(name -> load(name).isPresent());
  }

  /** Every class of this simple name. Spark's come first, and {@code ml} before {@code mllib}. */
  static List<String> named(String simpleName) {
    Stream<String> packages = Stream.concat(ClassNames.basePackages(), OTHER_PACKAGES.stream());
    return Stream.concat(
            NAMES.get().stream().filter(name -> name.endsWith("." + simpleName)),
            packages.map(prefix -> prefix + "." + simpleName))
        .filter(name -> load(name).isPresent())
        .toList();
  }

  /** A public class of the kernel's own class path. */
  static Optional<Class<?>> load(String name) {
    return LOADED.computeIfAbsent(
        name, any -> ClassNames.load(name, ClassIndex.class.getClassLoader()));
  }

  private static List<String> list() throws IOException {
    File[] jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(File::new)
            .filter(jar -> JARS.matcher(jar.getName()).matches())
            .toArray(File[]::new);
    try (var loader = new URLClassLoader(FileUtils.toURLs(jars), null)) {
      return ClassPath.from(loader).getTopLevelClasses().stream()
          .map(ClassPath.ClassInfo::getName)
          .filter(FOR_USERS.asMatchPredicate().and(INTERNAL.asPredicate().negate()))
          .sorted(
              Comparator.comparing((String name) -> ClassUtils.getShortClassName(name))
                  .thenComparing(Comparator.naturalOrder()))
          .toList();
    }
  }
}
