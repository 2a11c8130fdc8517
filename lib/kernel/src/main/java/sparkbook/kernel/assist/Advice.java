package sparkbook.kernel.assist;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.ImportSnippet;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import sparkbook.kernel.shell.CellTokens;
import sparkbook.kernel.shell.ClassNames;

/** A line of advice for each of the usual stumbles that a compiler's message shows. */
final class Advice {
  private static final Pattern MISSING_METHOD =
      Pattern.compile("(?m)(?:^|symbol: +)method (\\w+)[(]");
  private static final Pattern JAVA_OVERLOAD =
      Pattern.compile(
          "(?s)is ambiguous.*?(org[.]apache[.]spark[.](?:sql[.])?api[.]java[.][\\w.]+)(<[^>]*>)?");
  private static final Pattern VECTOR =
      Pattern.compile("(java[.]util|\\bml|\\bmllib)(?:[.]linalg)?[.]\\w*Vector\\b");

  private static final Pattern SCALA =
      Pattern.compile(
          "(?m)^\\s*((lazy )?val \\w|case class |object \\w|def \\w+.*=\\s*\\{?\\s*$|def \\w+[(].*[)](: .*)? = |import .*([.]_|[.][{].*))|=>|[$]\"|\\b(Seq|Array)[(]");
  private static final Pattern PYTHON =
      Pattern.compile(
          "(?m)^\\s*(from [\\w.]+ import |import (pyspark|pandas|numpy)|import \\w+ as |(def|for|if) .*:\\s*$|# |print[(])"
              + "|\\blambda \\w.*:|\\b(True|False|None)\\b|\\bF[.]\\w+[(]|'[^'\\\\\\n]{2,}'|\\w[(]([^;()]*, ?)?\\w+=[\\w\"\\[][^;]*$|\\w\\[\"");
  private static final String DATA_TYPES = "static " + DataTypes.class.getName() + ".";
  private static final Pattern NO_BRACKETS = Pattern.compile("symbol: +variable (\\w+)");

  static List<String> on(String messages, String cell, Scope scope) {
    String code = withoutText(cell);
    Optional<String> language = otherLanguage(messages, code);
    if (language.isPresent()) {
      // Pasted code has many faults, and this is the cause of them all.
      return List.of(language.get());
    }
    List<String> lines = imports(messages, code);
    lines.addAll(hidden(messages, code, scope.shell().imports().toList()));
    vector(messages).ifPresent(lines::add);
    lambda(messages).ifPresent(lines::add);
    seq(messages).ifPresent(lines::add);
    return lines.isEmpty() ? NearNames.advise(messages, scope) : lines;
  }

  static List<String> imports(String messages, String code) {
    List<String> lines =
        ClassNames.missingIn(messages)
            .map(
                name ->
                    isDataType(name, messages)
                        ? List.of(DATA_TYPES + name)
                        : ClassIndex.named(name))
            .filter(names -> !names.isEmpty())
            .map(Advice::offer)
            .collect(Collectors.toCollection(ArrayList::new));
    boolean lacksFunction =
        MISSING_METHOD
            .matcher(messages)
            .results()
            .map(found -> found.group(1))
            .filter(name -> Pattern.compile("(?<![.\\w])" + name + " ?[(]").matcher(code).find())
            .anyMatch(name -> !Types.methods(functions.class, name).isEmpty());
    if (lacksFunction) {
      lines.add("Add: import static org.apache.spark.sql.functions.*;");
    }
    return lines;
  }

  /** Spark has a class and a field of each such name, and only the field is a value. */
  private static boolean isDataType(String name, String messages) {
    return messages.contains("variable " + name)
        && FieldUtils.getField(DataTypes.class, name) != null;
  }

  /** In Java an import by name wins over a wildcard, even one that comes later. */
  private static List<String> hidden(String messages, String code, List<ImportSnippet> imported) {
    List<String> words =
        messages.isEmpty() ? List.of() : List.of((code + " " + messages).split("\\W+"));
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < imported.size(); i++) {
      ImportSnippet named = imported.get(i);
      for (ImportSnippet later : imported.subList(i, imported.size())) {
        String other = later.fullname().replace("*", named.name());
        if (words.contains(named.name())
            && later.fullname().endsWith("*")
            && !other.equals(named.fullname())
            && ClassNames.isPublic(other)) {
          lines.add(
              "%s means %s, which is imported by name. For the one in %s, add: import %s;"
                  .formatted(named.name(), named.fullname(), later.fullname(), other));
        }
      }
    }
    return lines;
  }

  private static String offer(List<String> names) {
    String imports =
        names.stream().map(name -> "import " + name + ";").collect(Collectors.joining(" or "));
    boolean isInBoth = Stream.of(".ml.", ".mllib.").allMatch(imports::contains);
    return "Add: "
        + imports
        + (isInBoth ? " (ml is for Datasets and pipelines, and mllib for RDDs)" : "");
  }

  private static Optional<String> vector(String messages) {
    List<String> homes =
        VECTOR.matcher(messages).results().map(found -> found.group(1)).distinct().toList();
    if (homes.size() < 2) {
      return Optional.empty();
    }
    String sparks = homes.contains("ml") ? "ml" : "mllib";
    return Optional.of(
        homes.contains("java.util") || messages.contains("Vector is ambiguous")
            ? "Several packages have a Vector, so import Spark's by name: import org.apache.spark.%s.linalg.Vector;"
                .formatted(sparks)
            : "ml and mllib each have a Vector. Import the one that your model uses, or convert with"
                + " vector.asML() and org.apache.spark.mllib.linalg.Vectors.fromML(vector).");
  }

  private static Optional<String> lambda(String messages) {
    Matcher overload = JAVA_OVERLOAD.matcher(messages);
    if (!overload.find()) {
      return Optional.empty();
    }
    int count =
        ClassIndex.load(overload.group(1)).map(type -> type.getTypeParameters().length).orElse(1);
    return Optional.of(
        "Spark has this method for Scala and for Java. Cast the lambda to Java's interface, with your own types: (%s<Row%s>) row -> …"
            .formatted(overload.group(1), ", String".repeat(Math.max(0, count - 1))));
  }

  private static Optional<String> seq(String messages) {
    String list = "java[.]util[.]\\w*List\\b";
    String seq = "scala[.]collection[.][\\w.]*(Seq|List)\\b";
    String mismatch = ".*(cannot be converted to|conforms to) ";
    boolean isScala213 = ClassIndex.load("scala.jdk.javaapi.CollectionConverters").isPresent();
    String converters =
        isScala213 ? "scala.jdk.javaapi.CollectionConverters" : "scala.collection.JavaConverters";
    if (Pattern.compile(list + mismatch + seq).matcher(messages).find()) {
      return Optional.of(
          "A List is no Scala Seq. Pass its items as an array, or convert it: %s.%s(list).toSeq()"
              .formatted(converters, isScala213 ? "asScala" : "asScalaBuffer"));
    }
    return Optional.of(
            "A Scala Seq is no List. Convert it: %s.%s(seq)"
                .formatted(converters, isScala213 ? "asJava" : "seqAsJavaList"))
        .filter(any -> Pattern.compile(seq + mismatch + list).matcher(messages).find());
  }

  private static Optional<String> otherLanguage(String messages, String code) {
    if (SCALA.matcher(code).find()) {
      return Optional.of(
          "This looks like Scala, and cells are Java: write var for val, x -> for x =>, col(\"a\") for $\"a\", and () after each method.");
    }
    if (PYTHON.matcher(code).find()) {
      return Optional.of(
          "This looks like PySpark, and cells are Java: declare with var, put strings in double quotes, and use setters and option(…) for name=value.");
    }
    return NO_BRACKETS
        .matcher(messages)
        .results()
        .map(found -> found.group(1))
        .filter(name -> Pattern.compile("[.]" + name + "\\b(?![(])").matcher(code).find())
        .filter(
            name ->
                Stream.of(Dataset.class, SparkSession.class)
                    .anyMatch(type -> MethodUtils.getAccessibleMethod(type, name) != null))
        .findFirst()
        .map("Scala and PySpark leave out the brackets that Java needs: write %s()."::formatted);
  }

  /** The cell without its comments, its magics and what its strings hold. */
  private static String withoutText(String cell) {
    return new CellTokens(cell)
        .replace(
            token ->
                token.isMagic()
                    ? ""
                    : token.text().replaceFirst("(?s)^(\".*|'(.|\\\\.+)')$", "\"\""))
        .replaceAll("(?s)//[^\\n]*|/[*].*?[*]/", "");
  }
}
