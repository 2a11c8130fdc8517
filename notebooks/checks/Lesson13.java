package sparkbook.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireColumns;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sparkbook.checks.Bookings.Booking;
import sparkbook.data.Catalog;

/** The capstone's file, and the check of its answer. */
public final class Lesson13 {
  private static final double CALL = 4;
  private static final double SLOT = 20;
  private static final double PASS_MARK = 0.85;

  private Lesson13() {}

  /** Writes last year's bookings to a scratch file, and returns its path. */
  public static String export(SparkSession spark) throws IOException {
    var lines = new ArrayList<>(List.of(Bookings.HEADER + ",missed"));
    for (Booking booking : Bookings.all().subList(0, Bookings.EXPORTED)) {
      String line = booking.afterwards() + (booking.isMissed() ? ",1" : ",0");
      lines.addAll(booking.number() % 50 == 3 ? List.of(line, line) : List.of(line));
    }
    return write(spark, "bookings.csv", lines).toString();
  }

  public static void checkCalls(Function<String, Dataset<Row>> answer) {
    judge(
        () -> {
          var later = Bookings.all().stream().skip(Bookings.EXPORTED).toList();
          var calls = callsOf(answer, later, Booking::beforehand);
          var best = later.stream().filter(it -> it.chance() > CALL / SLOT).toList();
          double profit = profit(calls);
          System.out.printf(
              Locale.ROOT,
              "Your %,d calls earn %,.0f dollars, which is %.0f%% of the best model's %,.0f.%n",
              calls.size(),
              profit,
              100 * profit / profit(best),
              profit(best));
          if (profit < PASS_MARK * profit(best)) {
            double inHindsight = profit(callsOf(answer, later, Booking::afterwards));
            boolean leaks = inHindsight > profit + 0.1 * profit(best);
            require(
                false,
                "a profit of " + Judge.text(profit),
                Math.ceil(PASS_MARK * profit(best)),
                leaks
                    ? "It would do far better on these bookings if they were exported after the appointments. That is a leak: which column changes when a customer does not come?"
                    : hint(calls, best.size()));
          }
        });
  }

  private static String hint(List<Booking> calls, int bestCalls) {
    double chance = calls.stream().mapToDouble(Booking::chance).average().orElse(0);
    if (calls.isEmpty() || calls.size() == Bookings.LATER) {
      return "That is a constant guess: you call %s. Give each booking its own chance of a miss."
          .formatted(calls.isEmpty() ? "nobody" : "everybody");
    } else if (calls.size() < 0.6 * bestCalls && chance > 0.4) {
      return "You call only the surest cases, so your threshold is too high. At what chance does a call pay for itself?";
    } else if (calls.size() > 1.5 * bestCalls) {
      return "Many of your calls cost more than they can bring. Is your threshold too low, or have class weights inflated the chances?";
    }
    return "Your model ranks the bookings too poorly. Does it use every column that is known in time, with clean values, and does it overfit?";
  }

  private static double profit(List<Booking> calls) {
    return calls.stream().mapToDouble(it -> (it.isMissed() ? SLOT : 0) - CALL).sum();
  }

  private static List<Booking> callsOf(
      Function<String, Dataset<Row>> answer, List<Booking> later, Function<Booking, String> line)
      throws IOException {
    var spark = SparkSession.active();
    var lines = new ArrayList<>(List.of(Bookings.HEADER));
    later.stream().map(line).forEach(lines::add);
    // A new name each time, or Spark could answer from a cache of the last file.
    Path file = write(spark, "new-" + UUID.randomUUID() + ".csv", lines);
    try {
      Dataset<Row> calls = answer.apply(file.toString());
      requireColumns(calls, "booking");
      Set<Integer> numbers =
          calls.selectExpr("int(booking)").na().drop().collectAsList().stream()
              .map(row -> row.getInt(0))
              .collect(Collectors.toSet());
      var called = later.stream().filter(it -> numbers.contains(it.number())).toList();
      require(
          called.size() == numbers.size(),
          "bookings that are not in the new file",
          "only those",
          "Read the path that your method is given.");
      return called;
    } finally {
      file.getFileSystem(spark.sparkContext().hadoopConfiguration()).delete(file, false);
    }
  }

  private static Path write(SparkSession spark, String name, List<String> lines)
      throws IOException {
    var file = new Path(Catalog.scratch(spark) + "/capstone/" + name);
    try (var out = file.getFileSystem(spark.sparkContext().hadoopConfiguration()).create(file)) {
      out.write((String.join("\n", lines) + "\n").getBytes(UTF_8));
    }
    return file;
  }
}
