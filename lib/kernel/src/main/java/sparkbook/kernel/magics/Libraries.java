package sparkbook.kernel.magics;

import io.github.spencerpark.jupyter.kernel.util.GlobFinder;
import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import sparkbook.SparkbookException;

/** {@code %jars} and {@code %classpath}, and the check of each JAR that they or Maven add. */
public final class Libraries {
  private final ClassLoader loader;
  private final Consumer<String> notes;
  private final Map<File, Long> addedAt = new HashMap<>();
  private final List<String> hidden = new ArrayList<>();

  public Libraries(ClassLoader loader, Consumer<String> notes) {
    this.loader = loader;
    this.notes = notes;
  }

  /** The paths that a magic's arguments name. Each argument must name some. */
  public static List<String> find(String magic, List<String> patterns) throws IOException {
    if (patterns.isEmpty()) {
      throw new SparkbookException("%%%s needs a path, as in %%%1$s lib/*.jar".formatted(magic));
    }
    List<String> paths = new ArrayList<>();
    for (String pattern : patterns) {
      List<String> found = matches(pattern, magic.equals("jars"));
      if (found.isEmpty()) {
        throw new SparkbookException(
            "%%%s finds nothing at %s, so it added nothing."
                .formatted(magic, new File(pattern).getAbsolutePath()));
      }
      paths.addAll(found);
    }
    return paths;
  }

  /** With {@code onlyJars}, a folder stands for the JARs in it, and a pattern skips other files. */
  public static List<String> matches(String pattern, boolean onlyJars) throws IOException {
    String glob = onlyJars && new File(pattern).isDirectory() ? pattern + "/*" : pattern;
    boolean takesAll = !onlyJars || !glob.matches(".*[*?].*");
    var found = new TreeSet<String>();
    try {
      for (Path path : new GlobFinder(glob).computeMatchingPaths()) {
        if (takesAll
            || (Files.isRegularFile(path) && path.toString().matches("(?i).*\\.(jar|zip)"))) {
          found.add(path.toAbsolutePath().normalize().toString());
        }
      }
    } catch (NoSuchFileException noFolder) {
      return List.of();
    }
    return List.copyOf(found);
  }

  /** Call before a file is added. Finds out if classes that came earlier will hide its own. */
  public void check(File jar) {
    Long earlier = addedAt.get(jar);
    if (earlier != null) {
      if (earlier != jar.lastModified()) {
        notes.accept(
            jar.getName() + " has changed since it was added: restart the kernel to use it.");
      }
      return;
    }
    Set<String> winners = new TreeSet<>();
    try (var zip = new ZipFile(jar)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        // Every JAR of Spark's has the same unused stub.
        if (entry.getName().matches("(?!META-INF/|org/apache/spark/unused/)[^-]*\\.class")) {
          File winner = holder(loader.getResource(entry.getName()));
          if (winner != null && !isSameRelease(winner, jar)) {
            winners.add(winner.getName().equals("stored.jar") ? "Spark" : winner.getName());
          }
        }
      }
    } catch (IOException | URISyntaxException e) {
      throw new SparkbookException(jar + " cannot be read as a JAR: " + e.getMessage() + ".", e);
    }
    for (File other : addedAt.keySet()) {
      if (other.getName().equals(jar.getName()) && !isSameRelease(other, jar)) {
        notes.accept(
            "Executors get only one JAR of a name, and %s came first: rename %s."
                .formatted(other, jar));
      }
    }
    addedAt.put(jar, jar.lastModified());
    if (!winners.isEmpty()) {
      hidden.add(String.join(" and ", winners) + " wins over " + jar.getName());
    }
  }

  /** One note for a cell, since one dependency can bring dozens of JARs that Spark has too. */
  public void noteHidden() {
    if (!hidden.isEmpty()) {
      String more =
          hidden.size() > 3 ? ", and so on for " + (hidden.size() - 3) + " more JARs" : "";
      notes.accept(
          "%s%s: they have classes of the same names, and the first on the class path is used."
              .formatted(String.join(", ", hidden.subList(0, Math.min(3, hidden.size()))), more));
      hidden.clear();
    }
  }

  private static boolean isSameRelease(File one, File other) {
    return one.getName().equals(other.getName()) && one.length() == other.length();
  }

  private static File holder(URL resource) throws IOException, URISyntaxException {
    return resource != null && resource.openConnection() instanceof JarURLConnection inJar
        ? new File(inJar.getJarFileURL().toURI())
        : null;
  }
}
