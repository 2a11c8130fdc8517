package sparkbook.kernel.stages;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparkbook.SparkbookException;

/** The classes that cells have declared, each as it is defined now. */
public final class CellClasses {
  private static final Pattern WRAPPED = Pattern.compile("REPL\\.\\$JShell\\$\\w+\\$(.+)");
  private static final Map<String, Class<?>> PRESENT = new ConcurrentHashMap<>();

  private CellClasses() {}

  public static void add(Class<?> type) {
    declaredName(type.getName()).ifPresent(name -> PRESENT.put(name, type));
  }

  /** The name that a cell gave a class, without the class that JShell wrapped around it. */
  static Optional<String> declaredName(String className) {
    Matcher match = WRAPPED.matcher(className);
    return match.matches() ? Optional.of(match.group(1)) : Optional.empty();
  }

  /** The class that stands today for one that a cell once had. */
  static Class<?> present(String savedName) {
    String name = declaredName(savedName).orElseThrow();
    Class<?> type = PRESENT.get(name);
    if (type == null) {
      throw new SparkbookException(
          ("The saved model has a stage of the class %s, which a cell defined. Run the cell that"
                  + " defines %1$s, and then load the model.")
              .formatted(name.replace('$', '.')));
    }
    return type;
  }
}
