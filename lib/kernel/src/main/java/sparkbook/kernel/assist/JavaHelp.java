package sparkbook.kernel.assist;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.package$;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;

/** Shift-Tab on a variable, class or method of Spark's or ours. JShell knows the others. */
record JavaHelp(Cursor cursor, Scope scope, Types types) {
  JavaHelp(Cursor cursor, Scope scope) {
    this(cursor, scope, new Types(scope, cursor));
  }

  /** For the name at the cursor, else the call that has just closed, else the one around it. */
  Optional<Help> find() {
    int next = cursor.index + 1;
    boolean isAtNext =
        cursor.isName(next)
            && cursor.tokens.get(next).start() == cursor.at
            && !cursor.text(cursor.index).equals("(");
    int here = isAtNext ? next : cursor.index;
    if (cursor.text(here).equals(")")) {
      return about(cursor.nameBefore(cursor.opening(here, "(", ")")));
    }
    return about(here).or(() -> cursor.openCalls().stream().findFirst().flatMap(this::about));
  }

  private Optional<Help> about(int name) {
    if (!cursor.isName(name)) {
      return Optional.empty();
    }
    String word = cursor.text(name);
    boolean isMember = cursor.text(name - 1).equals(".");
    boolean isCall = cursor.text(name + 1).equals("(") && !types.isConstructor(name);
    Optional<Dataset<?>> rows = scope.dataset(word);
    if (!isMember && !isCall && rows.isPresent()) {
      return Optional.of(
          new Help("Dataset " + word + rows.get().schema().treeString().substring(4)));
    }
    Optional<Class<?>> type = isCall ? Optional.empty() : types.of(name);
    return type.isPresent()
        ? aboutClass(type.get(), types.value(name))
        : types.ownerOf(name).flatMap(owner -> aboutMethod(owner, word, types.value(name - 2)));
  }

  private Optional<Help> aboutClass(Class<?> type, Object value) {
    if (!isSparks(type)) {
      return OwnJavadoc.of(type, "").map(Help::new);
    }
    String details =
        ParamHelp.of(type, value)
            .map(ParamHelp::all)
            .orElseGet(() -> value == null ? signatures(List.of(type.getConstructors())) : "");
    return Optional.of(new Help(documented(type).getName() + "\n\n" + details, page(type)));
  }

  private Optional<Help> aboutMethod(Class<?> owner, String name, Object receiver) {
    if (!isSparks(owner)) {
      return OwnJavadoc.of(owner, name).map(Help::new);
    }
    Optional<String> meaning =
        owner == functions.class
            ? SqlHelp.function(name, new SqlNames(scope))
            : ParamHelp.of(owner, receiver).flatMap(params -> params.behind(name));
    String signatures = signatures(Types.methods(owner, name));
    return Optional.of(
        new Help(signatures + meaning.map(text -> "\n\n" + text).orElse(""), page(owner)));
  }

  private static String signatures(List<? extends Executable> all) {
    return all.stream().map(JavaHelp::signature).distinct().collect(Collectors.joining("\n"));
  }

  private static String signature(Executable call) {
    String result =
        call instanceof Method method ? method.getGenericReturnType().getTypeName() : "new";
    String parameters =
        Stream.of(call.getParameters())
            .map(each -> each.toString().replace("final ", "").replaceFirst(" arg[0-9]+$", ""))
            .collect(Collectors.joining(", "));
    return "%s %s(%s)"
        .formatted(result, call.getName(), parameters)
        .replaceAll("\\b([a-z]\\w*[.])+(?=\\w)", "");
  }

  private static boolean isSparks(Class<?> type) {
    return type.getName().startsWith("org.apache.spark.");
  }

  /** Spark 4 implements Dataset and its like in a package that has no pages. */
  private static Class<?> documented(Class<?> type) {
    return type.getPackageName().endsWith(".classic") ? documented(type.getSuperclass()) : type;
  }

  private static String page(Class<?> type) {
    // A vendor adds its own numbers.
    String version = package$.MODULE$.SPARK_VERSION().replaceFirst("^(\\d+[.]\\d+[.]\\d+).*", "$1");
    String path = documented(type).getName().replace('.', '/').replace('$', '.');
    return "https://spark.apache.org/docs/%s/api/java/%s.html".formatted(version, path);
  }
}
