package sparkbook.checks;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireColumns;
import static sparkbook.checks.Judge.requireCount;
import static sparkbook.checks.Judge.requireRows;

import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.FileSourceScanExec;
import org.apache.spark.sql.execution.datasources.FilePartition;
import sparkbook.common.ScalaCollections;

/** The checks of lesson 07. */
public final class Lesson07 {
  private Lesson07() {}

  public static void checkKnown(Dataset<Row> answer, Dataset<Row> readings, Dataset<Row> outdated) {
    judge(
        () -> {
          requireColumns(answer, "BuildingID", "known");
          var given = answer.selectExpr("int(BuildingID)", "known").collectAsList();
          requireCount(
              given.size(),
              "rows",
              readings.count(),
              "Each reading needs one. Which join keeps them all?");
          var listed = outdated.collectAsList().stream().map(row -> row.get(0)).toList();
          for (Row row : given) {
            boolean wanted = listed.contains(row.get(0));
            require(
                Objects.equals(row.get(1), wanted),
                "known " + row.get(1) + " for building " + row.get(0),
                wanted,
                "A reading without a partner has null in listed.");
          }
        });
  }

  public static void checkLatest(UnaryOperator<Dataset<Row>> answer, Dataset<Row> yearly) {
    judge(
        () -> {
          var list = yearly.filter("Year = 2012 OR BuildingID > 3");
          var found = answer.apply(list);
          requireColumns(found, list.columns());
          requireRows(
              found,
              list.groupBy("BuildingID").agg(max("Year").as("Year")),
              "Each building needs one row, that of its latest year. A window can number a building's rows.");
        });
  }

  public static void checkRunningTotal(Dataset<Row> answer, Dataset<Row> daily) {
    judge(
        () ->
            requireRows(
                answer,
                daily.selectExpr(
                    "day", "sum(trips) OVER (PARTITION BY month ORDER BY day) AS so_far"),
                "The window needs a partitionBy, to start again each month, and an orderBy."));
  }

  public static void checkPruned(Dataset<Row> answer, Dataset<Row> stored, int month) {
    judge(
        () -> {
          requireColumns(answer, "day", "fare_amount");
          String[] totals = {"count(*)", "count(DISTINCT day)", "min(day)", "max(day)"};
          Row found = answer.selectExpr(totals).first();
          Row wanted = stored.filter(col("month").equalTo(month)).selectExpr(totals).first();
          require(found.equals(wanted), describe(found), describe(wanted), "");
          Set<String> folders = foldersOpenedBy(answer);
          require(
              folders.equals(Set.of("month=" + month)),
              "a query that opens " + folders.size() + " of the months' folders",
              1,
              folders.isEmpty()
                  ? "Read the stored files, with no cache()."
                  : "Filter on the column that names the folders.");
        });
  }

  private static String describe(Row totals) {
    return "%s trips from %s to %s"
        .formatted(Judge.text(totals.get(0)), totals.get(2), totals.get(3));
  }

  private static Set<String> foldersOpenedBy(Dataset<Row> query)
      throws ReflectiveOperationException {
    // By name, since its result has another type in Scala 2.12.
    Object leaves = MethodUtils.invokeMethod(query.queryExecution().sparkPlan(), "collectLeaves");
    return ScalaCollections.list(leaves, Object.class).stream()
        .flatMap(
            leaf ->
                leaf instanceof FileSourceScanExec scan
                    ? Stream.of(scan.inputRDD().partitions())
                    : Stream.empty())
        .flatMap(partition -> Stream.of(((FilePartition) partition).files()))
        .map(file -> file.toString().replaceFirst("(?s).*/(month=\\d+)/.*", "$1"))
        .filter(folder -> folder.startsWith("month="))
        .collect(Collectors.toSet());
  }
}
