package sparkbook.data.importer.lesson;

import static sparkbook.data.importer.formats.Entry.Fate.KEPT;

import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import sparkbook.data.importer.Account;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.Input;
import sparkbook.data.importer.View;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Entry.Fate;
import sparkbook.data.importer.values.Options;

/**
 * What Spark's reader is given: the user's own files, or a checked copy of them.
 *
 * @param key what the files and the settings were when they were checked
 */
public record LessonFiles(String key, String path, Account account, boolean isCopy) {
  /**
   * What is wanted of some files.
   *
   * @param isJoined whether a Parquet copy must be one file, and so in the input's order
   */
  public record Request(
      Options options, StructType columns, View view, LessonLayout layout, boolean isJoined) {}

  /** Checks the files, unless {@code known} (which may be null) or a copy is still right. */
  public static LessonFiles of(SparkSession spark, Input input, Request asked, LessonFiles known) {
    var copies = new Copies(spark, input, asked);
    LessonFiles found = known != null && known.key.equals(copies.key) ? known : copies.find();
    if (found != null) {
      return found;
    }
    var checked = new Importer(spark, input, asked.options, asked.columns, asked.view);
    Path folder = DataFile.commonFolder(input.files());
    var each = input.files().stream().map(file -> DataFile.literal(file.below(folder))).toList();
    String names = each.size() == 1 ? each.get(0) : "{" + String.join(",", each) + "}";
    String path = DataFile.literal(folder.toString()).replaceFirst("/?$", "/") + names;
    // Hadoop's globs, and so Spark's RDD readers, fail at a colon.
    boolean hasColon = (folder.toUri().getPath() + names).contains(":");
    boolean holds = !hasColon && asked.layout.holds(checked, path);
    if (!holds || checked.tally().count(KEPT) < checked.tally().count(Fate.values())) {
      return copies.add(checked);
    }
    checked.requireFit(asked.options);
    return new LessonFiles(copies.key, path, checked.account(""), false);
  }
}
