package sparkbook.data.cli;

import java.io.PrintStream;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.data.fetch.Downloads;
import sparkbook.data.fetch.Upload;
import sparkbook.data.importer.values.Words;
import sparkbook.data.sets.CourseData;
import sparkbook.data.sets.FoundData;
import sparkbook.data.sets.OwnTable;
import sparkbook.session.Sessions;
import sparkbook.session.Settings;
import sparkbook.session.Storage;

/** The main class of {@code make data}, {@code inspect} and {@code upload}; no API for cells. */
public final class Commands {
  private Commands() {}

  public static void main(String[] args) {
    try {
      switch (String.join(" ", args)) {
        case "download" ->
            Downloads.fetchAll(
                CourseData.all().stream().map(CourseData::name).toList(), System.out);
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
      upload(spark, root, System.out);
    } finally {
      spark.stop();
    }
  }

  static void upload(SparkSession spark, String root, PrintStream out) {
    if (!Words.withoutSecrets(root).equals(root)) {
      throw new SparkbookException("TO cannot hold a key: put it into spark-defaults.conf.");
    }
    for (CourseData set : CourseData.all()) {
      var folder = new Path(Storage.path(root), set.name());
      Supplier<FoundData> data = () -> FoundData.locate(spark, set);
      boolean made =
          Upload.copy(
              () -> data.get().selection().all(), folder, spark.sessionState().newHadoopConf());
      out.println(
          folder + (made ? ": " + data.get().description() : " exists, and is left as it is."));
    }
    out.println("Use DATA=" + root);
  }

  private static void inspect() {
    boolean isTable = Settings.get("AS").isEmpty() && Settings.get("FILE").isPresent();
    CourseData set = isTable ? new OwnTable() : Inspect.named(Settings.get("AS"));
    SparkSession spark = Sessions.start();
    try {
      FoundData data =
          Settings.get("FILE")
              .map(file -> FoundData.at(spark, set, file))
              .orElseGet(() -> FoundData.locate(spark, set));
      Inspect.report(spark, data, System.out);
    } finally {
      spark.stop();
    }
  }
}
