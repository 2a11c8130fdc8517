package sparkbook.data;

import static java.util.stream.Collectors.joining;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.Optional;
import sparkbook.SparkbookException;

/** {@code make inspect}: how a file is read, without running a lesson. */
final class Inspect {
  private Inspect() {}

  static Catalog named(Optional<String> name) {
    for (Catalog set : Catalog.values()) {
      if (name.filter(text -> text.strip().equalsIgnoreCase(set.id())).isPresent()) {
        return set;
      }
    }
    throw new SparkbookException(
        "Set AS to one of "
            + Arrays.stream(Catalog.values()).map(Catalog::id).collect(joining(", "))
            + name.map(text -> ", not " + Words.quote(text)).orElse("")
            + ", as in: make inspect AS=taxi FILE=trips.csv");
  }

  /** Prints all that can be said, and only then stops where a lesson would. */
  static void report(Source source, PrintStream out) {
    out.println(source.description());
    Reading reading = source.survey();
    out.println(reading);
    if (reading.kept() > 0) {
      out.println();
      out.print(ColumnSummary.of(reading.rows()));
    }
    reading.checked();
    source
        .partNames()
        .forEach(
            name -> {
              out.println("\nThe part " + Words.quote(name) + ":");
              report(source.part(name).orElseThrow(), out);
            });
  }
}
