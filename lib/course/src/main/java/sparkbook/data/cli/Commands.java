package sparkbook.data.cli;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.data.sets.CourseData;
import sparkbook.data.sets.FoundData;
import sparkbook.data.sets.OwnTable;
import sparkbook.session.Sessions;
import sparkbook.session.Settings;

/** The main class of {@code make inspect} and {@code make upload}; no API for cells. */
public final class Commands {
  private Commands() {}

  public static void main(String[] args) throws IOException {
    try {
      switch (String.join(" ", args)) {
        case "inspect" -> inspect();
        case "upload" -> upload();
        default -> throw new SparkbookException("The command must be inspect or upload.");
      }
    } catch (SparkbookException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static void upload() throws IOException {
    if (Settings.get("TO").isEmpty()) {
      throw new SparkbookException("Say where to, as in: make upload TO=hdfs:///sparkbook/data");
    }
    // The files are on this machine, so a cluster's executors are of no use.
    System.setProperty("sparkbook.master", "local[1]");
    try (SparkSession spark = Sessions.start()) {
      Upload.all(spark, Settings.get("TO").get(), System.out);
    }
  }

  private static void inspect() throws IOException {
    boolean isTable = Settings.get("AS").isEmpty() && Settings.get("FILE").isPresent();
    CourseData set = isTable ? OwnTable.set() : Inspect.named(Settings.get("AS"));
    try (SparkSession spark = Sessions.start()) {
      FoundData data =
          Settings.get("FILE")
              .map(file -> FoundData.at(spark, set, file))
              .orElseGet(() -> FoundData.locate(spark, set));
      Inspect.report(spark, data, System.out);
    }
  }
}
