package sparkbook.kernel.assist;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.RelationalGroupedDataset;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** What a Java string may hold, judged by the call that it is in: SQL, a column or a path. */
final class StringCompletion {
  enum Content {
    STATEMENT,
    TABLE,
    EXPRESSION,
    /** Spark reads a dot in it as the way into a struct. */
    COLUMN,
    /** A column's name as it stands. */
    NAME,
    PATH
  }

  private static final Set<String> EXPRESSIONS = Set.of("expr", "selectExpr", "filter", "where");
  private static final Set<String> OUR_CLASSES =
      Set.of("Charts", "Roc", "PrecisionRecall", "ConfusionMatrix", "Scatter");
  private static final Pattern NAMES =
      Pattern.compile(
          "set\\w*Cols?|drop|withColumn(Renamed)?|partitionBy|getAs|fieldIndex|requireTwoClasses");
  private static final Pattern PATHS =
      Pattern.compile("csv|json|parquet|orc|text|textFile|load|save\\w*|File\\w*|lit|option");
  private static final Set<String> COLUMNS =
      Stream.of(Dataset.class, RelationalGroupedDataset.class, functions.class)
          .flatMap(type -> Stream.of(type.getMethods()))
          .filter(method -> method.getDeclaringClass() != Object.class)
          .map(Method::getName)
          .collect(Collectors.toUnmodifiableSet());

  private final Cursor cursor;
  private final Scope scope;
  private final int call;

  StringCompletion(Cursor cursor, Scope scope) {
    this.cursor = cursor;
    this.scope = scope;
    call =
        cursor.openCalls().stream()
            .filter(name -> contentOf(name).isPresent())
            .findFirst()
            .orElse(-1);
  }

  Content content() {
    return contentOf(call).orElse(Content.PATH);
  }

  Completion complete(int start) {
    Completion found =
        switch (content()) {
          case STATEMENT -> inSql(List.of(), scope.variables());
          case EXPRESSION -> inSql(columns(), List.of());
          case TABLE -> whole(start, new SqlNames(scope).tables("").map(SqlNames::quoted));
          case COLUMN ->
              whole(
                  start,
                  names().map(name -> name.matches(".*[.`].*") ? SqlNames.quoted(name) : name));
          case NAME -> whole(start, names());
          case PATH -> PathCompletion.of(cursor.code, start, cursor.at);
        };
    return found.escaped();
  }

  private Optional<Content> contentOf(int name) {
    String method = cursor.text(name);
    String receiver = cursor.text(name - 1).equals(".") ? cursor.text(name - 2) : "";
    if (method.equals("sql") || method.equals("setStatement")) {
      return Optional.of(Content.STATEMENT);
    } else if (method.equals("table")) {
      return Optional.of(Content.TABLE);
    } else if (OUR_CLASSES.contains(receiver) || NAMES.matcher(method).matches()) {
      return Optional.of(Content.NAME);
    } else if (receiver.matches("Paths?") || PATHS.matcher(method).matches()) {
      return Optional.of(Content.PATH);
    } else if (EXPRESSIONS.contains(method)) {
      return Optional.of(Content.EXPRESSION);
    }
    return Optional.of(Content.COLUMN).filter(any -> COLUMNS.contains(method));
  }

  private Completion inSql(List<StructField> columns, List<String> variables) {
    return new SqlCompletion(cursor.joinedStrings(), cursor.at, new SqlNames(scope))
        .complete(columns, variables);
  }

  private Completion whole(int start, Stream<String> candidates) {
    return Completion.of(cursor.code, start, cursor.at, candidates);
  }

  /** With the names that the calls before the cursor give to new columns. */
  private Stream<String> names() {
    Stream<String> added =
        cursor
            .statement(cursor.index)
            .filter(token -> token < cursor.index && cursor.text(token).matches("\".+\""))
            .filter(token -> cursor.text(token - 2).matches("withColumn|as|alias"))
            .mapToObj(token -> StringUtils.strip(cursor.text(token), "\""));
    return Stream.concat(columns().stream().map(StructField::name), added);
  }

  /** Of the nearest Datasets: the call's own, else the statement's, the cell's, or all. */
  private List<StructField> columns() {
    IntStream receiver =
        IntStream.of(call - 2)
            .filter(
                any ->
                    cursor.text(call - 1).equals(".")
                        && !cursor.text(call).matches("(cross)?[jJ]oin"))
            .flatMap(this::withSources);
    return Stream.of(
            schemasAt(receiver),
            schemasAt(cursor.statement(cursor.index)),
            schemasAt(IntStream.range(0, cursor.index)),
            scope.variables().stream()
                .flatMap(name -> scope.dataset(name).stream())
                .map(Dataset::schema))
        .map(schemas -> schemas.flatMap(schema -> Stream.of(schema.fields())).toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private Stream<StructType> schemasAt(IntStream tokens) {
    return tokens.boxed().flatMap(token -> schemaAt(token).stream());
  }

  /** A variable that the cell sets may still hold an older table, so its sources count too. */
  private IntStream withSources(int variable) {
    return IntStream.concat(
        IntStream.of(variable),
        cursor.assignment(variable).map(cursor::statement).orElseGet(IntStream::empty));
  }

  private Optional<StructType> schemaAt(int token) {
    String text = cursor.text(token);
    if (text.startsWith("\"") && cursor.text(token - 2).equals("table")) {
      return new SqlNames(scope).schema(StringUtils.strip(text, "\""));
    }
    // A variable that is being declared anew may have had other columns.
    boolean isRead = !cursor.text(token - 1).equals(".") && !cursor.text(token + 1).equals("=");
    return scope.dataset(text).filter(any -> isRead).map(Dataset::schema);
  }
}
