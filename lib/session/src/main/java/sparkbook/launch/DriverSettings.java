package sparkbook.launch;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * Tells {@code tools/bin/sparkbook-java} what Spark's launcher makes of the configuration. It
 * prints a NUL, and then pairs of a name and a value, each ended by a NUL. The last name is "end".
 */
final class DriverSettings {
  private static final String CONF = System.getenv("SPARK_CONF_DIR");
  private static final List<String> FOR_THE_SCRIPT =
      List.of("spark.master", "spark.driver.extraClassPath", "spark.executorEnv.JAVA_HOME");

  public static void main(String[] args) throws IOException {
    Map<String, String> settings = Map.of();
    try {
      var command = new SubmitCommand();
      settings = command.settings();
      var variables = new HashMap<String, String>();
      print(settings, command.words(variables), variables);
    } catch (ReflectiveOperationException e) {
      stepAside(e);
    } catch (IOException e) {
      fail("Spark cannot read its settings: " + e.getMessage());
    } catch (IllegalArgumentException | IllegalStateException e) {
      fail(refusal(String.valueOf(e.getMessage()), settings));
    }
  }

  /** SparkSubmit still applies all the settings that do not shape the JVM. */
  private static void stepAside(ReflectiveOperationException cause) throws IOException {
    System.err.println(
        "Sparkbook: cannot ask this Spark's launcher (%s), so the driver's memory, options and class path in its configuration are not applied. JAVA_OPTIONS can give them."
            .formatted(cause));
    var defaults = new Properties();
    Path file = Path.of(CONF, "spark-defaults.conf");
    if (Files.isRegularFile(file)) {
      defaults.load(new StringReader(Files.readString(file)));
    }
    String master = defaults.getProperty("spark.master", "").strip();
    System.out.print(String.join("\0", "", "spark.master", master, "end", "", ""));
    System.out.flush();
  }

  private static void print(
      Map<String, String> settings, List<String> command, Map<String, String> variables)
      throws IOException {
    int mainClass = command.lastIndexOf("org.apache.spark.deploy.SparkSubmit");
    var options = new ArrayList<>(command.subList(1, mainClass));
    List<String> classPath = options.subList(options.indexOf("-cp"), options.indexOf("-cp") + 2);
    var answer = new ArrayList<>(List.of("", "classpath", classPath.get(1)));
    classPath.clear();
    dropModuleOptions(options);
    if (isUnset(settings.get("spark.driver.memory"))
        && isUnset(System.getenv("SPARK_DRIVER_MEMORY"))
        && isUnset(System.getenv("SPARK_MEM"))) {
      dropDefaultHeap(options);
    }
    for (String option : options) {
      Collections.addAll(answer, "option", option);
    }
    for (var variable : variables.entrySet()) {
      Collections.addAll(answer, "variable", variable.getKey() + "=" + variable.getValue());
    }
    for (String name : FOR_THE_SCRIPT) {
      Collections.addAll(answer, name, settings.getOrDefault(name, ""));
    }
    for (String word : answer) {
      if (word.indexOf('\0') >= 0) {
        throw new IllegalArgumentException("A setting of the driver holds a NUL character.");
      }
    }
    Collections.addAll(answer, "end", "", "");
    // The next JVM reads its arguments in this encoding.
    System.out.write(String.join("\0", answer).getBytes(System.getProperty("native.encoding")));
    System.out.flush();
  }

  /** Those of jvm.options take their place, since Spark's have the JVM print warnings. */
  private static void dropModuleOptions(List<String> options) {
    List<String> sparks = List.of(JavaModuleOptions.defaultModuleOptions().split(" "));
    int start = Collections.lastIndexOfSubList(options, sparks);
    if (start >= 0) {
      options.subList(start, start + sparks.size()).removeIf(option -> !option.startsWith("-D"));
    }
  }

  /** Spark's 1 GB is too little for a driver that also runs the tasks. */
  private static void dropDefaultHeap(List<String> options) {
    // The launcher refuses any -Xmx that would follow its own.
    for (int i = options.size() - 1; i >= 0; i--) {
      if (options.get(i).startsWith("-Xmx")) {
        options.remove(i);
        return;
      }
    }
  }

  /** Spark quotes the options, which may hold a password, so this names their place instead. */
  private static String refusal(String message, Map<String, String> settings) throws IOException {
    var places = new HashMap<String, String>();
    for (String name :
        List.of("spark.driver.defaultJavaOptions", "spark.driver.extraJavaOptions")) {
      places.put(settings.get(name), name + " in " + Path.of(CONF, "spark-defaults.conf"));
    }
    places.put(System.getenv("SPARK_SUBMIT_OPTS"), "SPARK_SUBMIT_OPTS");
    Path file = Path.of(CONF, "java-opts");
    if (Files.isRegularFile(file) && Files.isReadable(file)) {
      new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
          .lines()
          .forEach(line -> places.put(line, "a line of " + file));
    }
    String quoted = "";
    for (String options : places.keySet()) {
      if (options != null
          && options.length() > quoted.length()
          && (message.endsWith(": " + options) || message.contains("(was " + options + ")"))) {
        quoted = options;
      }
    }
    return quoted.isEmpty()
        ? "Spark refuses the settings in " + CONF + ": " + message
        : "Spark refuses " + places.get(quoted) + ": " + message.replace(quoted, "...");
  }

  private static boolean isUnset(String value) {
    return value == null || value.isEmpty();
  }

  private static void fail(String message) {
    System.err.println("Sparkbook: " + message);
    System.exit(1);
  }
}
