package sparkbook.files;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import sparkbook.session.Storage;

/**
 * Which of the driver's files the executors may read, and which they may change. Paths are compared
 * with their links resolved, so neither a link nor {@code ..} leads out of a served folder.
 */
final class ServedFolders {
  /** Asked each time, since a cell can change a setting. */
  record StandingLocations(Supplier<List<String>> readable, Supplier<List<String>> writable) {}

  static final List<StandingLocations> ALWAYS = new CopyOnWriteArrayList<>();

  private final Set<Path> readable = ConcurrentHashMap.newKeySet();
  private final Set<Path> writable = ConcurrentHashMap.newKeySet();
  private final Set<Path> leftAlone = ConcurrentHashMap.newKeySet();

  void allowReading(Path path) {
    readable.add(real(path));
  }

  void allowWriting(Path path) {
    writable.add(real(path));
  }

  /** For data that is too large to serve, and that the executors have at the same path. */
  void leaveToExecutors(Path path) {
    leftAlone.add(real(path));
  }

  boolean mayRead(Path path) {
    Path real = real(path);
    return !isUnderAny(real, leftAlone)
        && (isUnderAny(real, readable)
            || named(StandingLocations::readable)
                .anyMatch(root -> real.startsWith(root) || matches(root, real))
            || writableRoot(path).isPresent());
  }

  /** The innermost folder around a path that executors may change. */
  Optional<Path> writableRoot(Path path) {
    Path real = real(path);
    return writableRoots()
        .filter(root -> real.startsWith(root) && !isUnderAny(real, leftAlone))
        .max(Comparator.comparingInt(Path::getNameCount));
  }

  Stream<Path> readableRoots() {
    return Stream.concat(readable.stream(), named(StandingLocations::readable));
  }

  Stream<Path> writableRoots() {
    return Stream.concat(writable.stream(), named(StandingLocations::writable));
  }

  private static Stream<Path> named(Function<StandingLocations, Supplier<List<String>>> kind) {
    return ALWAYS.stream()
        .flatMap(locations -> kind.apply(locations).get().stream())
        .filter(location -> !Storage.hasScheme(location) || location.startsWith("file:"))
        .map(location -> real(Path.of(Storage.path(location).toUri().getPath())));
  }

  private static boolean isUnderAny(Path path, Set<Path> roots) {
    return upwards(path).anyMatch(roots::contains);
  }

  /** A setting may be a pattern, such as {@code trips/*.csv}. */
  private static boolean matches(Path pattern, Path path) {
    try {
      return !Files.exists(pattern)
          && upwards(path)
              .anyMatch(FileSystems.getDefault().getPathMatcher("glob:" + pattern)::matches);
    } catch (PatternSyntaxException noPattern) {
      return false;
    }
  }

  private static Stream<Path> upwards(Path path) {
    return Stream.iterate(path, above -> above != null, Path::getParent);
  }

  /** Where a path leads, or would lead once it is made. */
  static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      if (Files.exists(absolute)) {
        return absolute.toRealPath();
      }
      // A write would follow a link whose target is missing.
      if (Files.exists(absolute, LinkOption.NOFOLLOW_LINKS)) {
        return nowhere(absolute);
      }
    } catch (IOException justRemoved) {
      // It counts as missing.
    }
    String name = absolute.getFileName().toString();
    return name.equals("..") ? nowhere(absolute) : real(absolute.getParent()).resolve(name);
  }

  private static Path nowhere(Path path) {
    return Path.of("nowhere" + path);
  }
}
