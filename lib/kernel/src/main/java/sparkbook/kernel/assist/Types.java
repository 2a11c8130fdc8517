package sparkbook.kernel.assist;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jshell.ImportSnippet;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.functions;

/**
 * The class of an expression, from the names in it. JShell's own analysis would need the cell's
 * imports and earlier statements to have run.
 */
record Types(Scope scope, Cursor cursor) {
  private static final Pattern IMPORT = Pattern.compile("import\\s+([\\w.*]+)\\s*;");

  /** Of the expression, or the class's name, that ends with this token. */
  Optional<Class<?>> of(int last) {
    if (cursor.text(last).equals(")")) {
      return ofCall(cursor.nameBefore(cursor.opening(last, "(", ")")));
    }
    if (!cursor.isName(last)) {
      return Optional.empty();
    }
    if (cursor.text(last - 1).equals(".")) {
      List<String> name =
          IntStream.rangeClosed(nameStart(last), last).mapToObj(cursor::text).toList();
      return ClassIndex.load(String.join("", name)).or(() -> ofField(last));
    }
    Object value = value(last);
    return value != null
        ? Optional.of(value.getClass())
        : declaredInCell(last)
            .or(() -> declaredEarlier(cursor.text(last)))
            .or(() -> named(cursor.text(last)));
  }

  /** What a variable holds. Null if it holds nothing, or the cell gives it another class. */
  Object value(int name) {
    Object value = scope.values().apply(cursor.text(name));
    boolean isOutdated =
        value != null
            && declaredInCell(name)
                .filter(type -> !ClassUtils.primitiveToWrapper(type).isInstance(value))
                .isPresent();
    return isOutdated ? null : value;
  }

  /** The class that has the method of this name. */
  Optional<Class<?>> ownerOf(int method) {
    Stream<Class<?>> candidates =
        cursor.text(method - 1).equals(".")
            ? of(method - 2).stream()
            : Stream.concat(
                scope
                    .shell()
                    .imports()
                    .filter(each -> each.isStatic() && each.fullname().matches("sparkbook[.].*[*]"))
                    .flatMap(each -> ClassIndex.load(each.fullname().replace(".*", "")).stream()),
                Stream.of(functions.class));
    return candidates.filter(type -> !methods(type, cursor.text(method)).isEmpty()).findFirst();
  }

  boolean isConstructor(int name) {
    return cursor.text(nameStart(name) - 1).equals("new");
  }

  /** Whether a cell can call the class by its simple name. */
  boolean isImported(String className) {
    String wildcard = className.replaceFirst("\\w+$", "*");
    return imports().anyMatch(each -> each.equals(className) || each.equals(wildcard));
  }

  static List<Method> methods(Class<?> type, String name) {
    return Stream.of(type.getMethods())
        .filter(method -> method.getName().equals(name) && !method.isSynthetic())
        .sorted(Comparator.comparing(Method::getParameterCount).thenComparing(Method::toString))
        .toList();
  }

  private Optional<Class<?>> ofField(int name) {
    return of(name - 2)
        .map(owner -> FieldUtils.getField(owner, cursor.text(name)))
        .map(Field::getType);
  }

  private Optional<Class<?>> ofCall(int name) {
    if (isConstructor(name)) {
      return of(name);
    }
    return ownerOf(name)
        .map(
            owner -> {
              Class<?> result = methods(owner, cursor.text(name)).get(0).getReturnType();
              // An inherited setter is declared to return the class that it is inherited from.
              boolean isSetter =
                  Params.class.isAssignableFrom(result) && result.isAssignableFrom(owner);
              return isSetter ? owner : result;
            });
  }

  private Optional<Class<?>> declaredInCell(int use) {
    return cursor.assignment(use).flatMap(name -> of(cursor.statement(name).max().orElse(name)));
  }

  /** For a variable that is null, as {@code spark} is until the first cell runs. */
  private Optional<Class<?>> declaredEarlier(String name) {
    return scope
        .shell()
        .variables()
        .filter(variable -> variable.name().equals(name))
        .map(variable -> variable.typeName().replaceFirst("<.*", ""))
        .findFirst()
        .flatMap(type -> ClassIndex.load(type).or(() -> named(type)));
  }

  private Optional<Class<?>> named(String simpleName) {
    List<String> all = ClassIndex.named(simpleName);
    List<String> byName = imports().filter(all::contains).toList();
    return Stream.of(byName.stream(), all.stream().filter(this::isImported), all.stream())
        .flatMap(names -> names)
        .findFirst()
        .flatMap(ClassIndex::load);
  }

  private Stream<String> imports() {
    return Stream.concat(
        IMPORT.matcher(cursor.code).results().map(found -> found.group(1)),
        Stream.concat(
            scope.shell().imports().map(ImportSnippet::fullname), Stream.of("java.lang.*")));
  }

  private int nameStart(int last) {
    int first = last;
    while (cursor.text(first - 1).equals(".") && cursor.isName(first - 2)) {
      first -= 2;
    }
    return first;
  }
}
