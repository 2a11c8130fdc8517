package sparkbook.launch;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;

/**
 * The builder of {@code spark-submit}'s command, for a driver in client mode. It is not public, and
 * the launcher's main method prints only the command, without the settings that it has read.
 */
final class SubmitCommand {
  private final Object builder;

  SubmitCommand() throws ReflectiveOperationException {
    Constructor<?> constructor =
        launcherClass("SparkSubmitCommandBuilder").getDeclaredConstructor(List.class);
    constructor.setAccessible(true);
    builder = constructor.newInstance(List.of("--deploy-mode", "client", "spark-internal"));
  }

  /** What spark-defaults.conf sets. */
  Map<String, String> settings() throws IOException, ReflectiveOperationException {
    return call(launcherClass("AbstractCommandBuilder").getDeclaredMethod("getEffectiveConfig"));
  }

  /** The command, from {@code java} on. The variables that it needs go into {@code variables}. */
  List<String> words(Map<String, String> variables)
      throws IOException, ReflectiveOperationException {
    return call(builder.getClass().getDeclaredMethod("buildCommand", Map.class), variables);
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private <T> T call(Method method, Object... arguments)
      throws IOException, ReflectiveOperationException {
    method.setAccessible(true);
    try {
      return (T) method.invoke(builder, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IOException unreadable) {
        throw unreadable;
      }
      if (e.getCause() instanceof RuntimeException refusal) {
        throw refusal;
      }
      throw e;
    }
  }

  private static Class<?> launcherClass(String name) throws ClassNotFoundException {
    return Class.forName("org.apache.spark.launcher." + name);
  }
}
