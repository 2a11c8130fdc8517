package sparkbook.kernel.assist;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;
import org.apache.spark.sql.types.StructType;
import sparkbook.Columns;
import sparkbook.common.ScalaCollections;

/**
 * The names that SQL knows. They come from the session's catalog, since reading a table for its
 * schema could start a job to list its files.
 */
final class SqlNames {
  static final List<String> KEYWORDS =
      IntStream.rangeClosed(1, SqlBaseLexer.VOCABULARY.getMaxTokenType())
          .mapToObj(
              kind ->
                  Optional.ofNullable(SqlBaseLexer.VOCABULARY.getLiteralName(kind))
                      // Such a keyword has two spellings, as NOT has.
                      .orElse(
                          StringUtils.defaultString(SqlBaseLexer.VOCABULARY.getSymbolicName(kind))
                              .replaceAll("^(?!(NOT|RLIKE|TEMPORARY|DATABASES?)$).*", "")))
          .map(word -> word.replace("'", ""))
          .filter(word -> word.matches("[A-Z_]{2,}"))
          .sorted()
          .toList();

  private final Optional<SparkSession> spark;

  SqlNames(Scope scope) {
    spark = scope.session().get();
  }

  /** Temporary views, and the tables of a database, or of the current one if that is empty. */
  Stream<String> tables(String database) {
    return quietly(
            () -> {
              String name = database.isEmpty() ? catalog().getCurrentDatabase() : database;
              return list(catalog(), "listTables", name).map(TableIdentifier.class::cast);
            })
        .orElseGet(Stream::empty)
        .filter(table -> database.isEmpty() || table.database().isDefined())
        .map(TableIdentifier::table)
        .sorted();
  }

  Stream<String> functions() {
    return quietly(
            () -> list(spark.orElseThrow().sessionState().functionRegistry(), "listFunction"))
        .orElseGet(Stream::empty)
        .map(function -> ((FunctionIdentifier) function).funcName())
        .filter(name -> name.matches("[a-zA-Z]\\w*"))
        .sorted();
  }

  Optional<ExpressionInfo> function(String name) {
    return quietly(() -> catalog().lookupFunctionInfo(new FunctionIdentifier(name)));
  }

  Optional<StructType> schema(String table) {
    return quietly(
        () -> {
          var name = spark.orElseThrow().sessionState().sqlParser().parseTableIdentifier(table);
          return catalog().getTempViewOrPermanentTableMetadata(name).schema();
        });
  }

  /** A name as SQL must spell it. */
  static String quoted(String name) {
    return name.matches("[A-Za-z_]\\w*") ? name : Columns.quoted(name);
  }

  private SessionCatalog catalog() {
    return spark.orElseThrow().sessionState().catalog();
  }

  /** By reflection, since the Seq that it returns is another class in each version of Scala. */
  private static Stream<Object> list(Object owner, String method, Object... arguments)
      throws ReflectiveOperationException {
    Object items = MethodUtils.invokeMethod(owner, method, arguments);
    return ScalaCollections.list(items, Object.class).stream();
  }

  /** Half-typed names are often wrong, and Spark may not be running. */
  private static <T> Optional<T> quietly(Callable<T> lookUp) {
    try {
      return Optional.of(lookUp.call());
    } catch (Exception unknown) {
      return Optional.empty();
    }
  }
}
