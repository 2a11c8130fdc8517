package sparkbook.data;

import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.session.Sessions;
import sparkbook.session.Settings;

/** The main class of {@code make data} and {@code make inspect}; no API for cells. */
public final class Commands {
  private Commands() {}

  public static void main(String[] args) {
    try {
      switch (String.join(" ", args)) {
        case "download" -> Downloads.fetchAll(System.out);
        case "inspect" -> inspect();
        default -> throw new SparkbookException("The command must be download or inspect.");
      }
    } catch (SparkbookException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static void inspect() {
    Catalog set = Inspect.named(Settings.get("AS"));
    SparkSession spark = Sessions.start();
    try {
      Source source =
          Settings.get("FILE").map(file -> set.at(spark, file)).orElseGet(() -> set.locate(spark));
      Inspect.report(source, System.out);
    } finally {
      spark.stop();
    }
  }
}
