package sparkbook.data;

import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.session.Sessions;
import sparkbook.session.Settings;

/** The main class of {@code make data}, {@code inspect} and {@code upload}; no API for cells. */
public final class Commands {
  private Commands() {}

  public static void main(String[] args) {
    try {
      switch (String.join(" ", args)) {
        case "download" -> Downloads.fetchAll(System.out);
        case "inspect" -> inspect();
        case "upload" -> upload();
        default -> throw new SparkbookException("The command must be download, inspect or upload.");
      }
    } catch (SparkbookException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static void upload() {
    String root =
        Settings.get("TO")
            .orElseThrow(
                () ->
                    new SparkbookException(
                        "Say where to, as in: make upload TO=hdfs:///sparkbook/data"));
    // The files are on this machine, so a cluster's executors are of no use.
    System.setProperty("sparkbook.master", "local[1]");
    SparkSession spark = Sessions.start();
    try {
      Upload.all(spark, root, System.out);
    } finally {
      spark.stop();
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
