package sparkbook.kernel.assist;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** What the parameters of one of Spark's own pipeline stages say of themselves. */
record ParamHelp(Params stage) {
  /** Takes the variable's own stage, which may be null, or else makes one to ask. */
  static Optional<ParamHelp> of(Class<?> type, Object value) {
    if (!Params.class.isAssignableFrom(type) || !type.getName().startsWith("org.apache.spark.")) {
      return Optional.empty();
    }
    try {
      Object stage = type.isInstance(value) ? value : type.getConstructor().newInstance();
      return Optional.of(new ParamHelp((Params) stage));
    } catch (ReflectiveOperationException fittedModel) {
      return Optional.empty();
    }
  }

  String all() {
    return Stream.of(stage.params()).map(this::explain).collect(Collectors.joining("\n"));
  }

  /** For a setter, a getter, or the parameter's own method. */
  Optional<String> behind(String method) {
    String name = method.replaceFirst("^[sg]et(?=[A-Z])", "");
    return Stream.of(stage.params())
        .filter(param -> param.name().equalsIgnoreCase(name))
        .findFirst()
        .map(this::explain);
  }

  private String explain(Param<?> param) {
    List<String> allowed = allowed(param);
    boolean isToldAlready = allowed.stream().allMatch(param.doc()::contains);
    return stage.explainParam(param)
        + (isToldAlready ? "" : " Allowed: " + String.join(", ", allowed) + ".");
  }

  /** A list of choices is kept nowhere but in the lambda that checks a value. */
  private static List<String> allowed(Param<?> param) {
    for (Field captured : param.isValid().getClass().getDeclaredFields()) {
      if (captured.trySetAccessible()
          && Failable.get(() -> captured.get(param.isValid())) instanceof String[] choices) {
        return List.of(choices);
      }
    }
    return List.of();
  }
}
