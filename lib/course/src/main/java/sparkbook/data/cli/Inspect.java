package sparkbook.data.cli;

import static java.util.stream.Collectors.joining;

import java.io.PrintStream;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.View;
import sparkbook.data.importer.values.Options;
import sparkbook.data.importer.values.Words;
import sparkbook.data.sets.CourseData;
import sparkbook.data.sets.FoundData;

/** {@code make inspect}: how a file is read, without running a lesson. */
final class Inspect {
  static CourseData named(Optional<String> name) {
    Optional<CourseData> set = name.map(String::strip).flatMap(CourseData::named);
    if (set.isEmpty()) {
      throw new SparkbookException(
          "Set FILE to any table, or AS to one of "
              + CourseData.all().stream().map(CourseData::name).collect(joining(", "))
              + name.map(text -> ", not " + Words.quote(text)).orElse("")
              + ", as in: make inspect AS=taxi FILE=trips.csv");
    }
    return set.get();
  }

  /** Prints all that can be said, and only then stops where a lesson would. */
  private static Importer check(SparkSession spark, FoundData data, PrintStream out) {
    Options options = Options.of(Map.of());
    var checked = new Importer(spark, data.input(), options, data.set().schema(), View.KEPT);
    String summary = ColumnSummary.of(checked.rows());
    var account = checked.account("");
    out.println(account.text());
    out.print(account.kept() > 0 ? "\n" + summary : "");
    checked.requireFit(options);
    return checked;
  }

  static void report(SparkSession spark, FoundData data, PrintStream out) {
    out.println(data.description());
    data.input().inWords(() -> check(spark, data, out));
    if (!data.partFiles().isEmpty()) {
      String name = data.set().part().orElseThrow().name();
      out.println("\nThe part " + Words.quote(name) + ":");
      report(spark, data.part(name).orElseThrow(), out);
    }
  }
}
