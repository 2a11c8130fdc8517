package sparkbook.tables;

import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.SQLHadoopMapReduceCommitProtocol;
import scala.Option;

/** Spark's way to write files, except that a write into the warehouse has {@link OwnDrafts}. */
public final class TableWrites extends SQLHadoopMapReduceCommitProtocol {
  private static final long serialVersionUID = 1L;

  private final String jobId;
  private final String path;
  private final boolean dynamicOverwrite;
  private transient Path warehouse;

  public TableWrites(String jobId, String path, boolean dynamicOverwrite) {
    super(jobId, path, dynamicOverwrite);
    this.jobId = jobId;
    this.path = path;
    this.dynamicOverwrite = dynamicOverwrite;
  }

  @Override
  public void setupJob(JobContext job) {
    Option<SparkSession> spark = SparkSession.getActiveSession();
    // A dynamic overwrite has a folder of its own already.
    if (spark.isDefined() && path != null && !dynamicOverwrite) {
      warehouse =
          SavedTables.catalogOf(spark.get())
              .map(FileCatalog::warehouse)
              .filter(folder -> Warehouses.holds(folder, new Path(path)))
              .orElse(null);
    }
    if (warehouse != null) {
      // A committer reads this as it is made. It would delete the drafts of other writes too.
      job.getConfiguration()
          .setBoolean(FileOutputCommitter.FILEOUTPUTCOMMITTER_CLEANUP_SKIPPED, true);
    }
    super.setupJob(job);
  }

  @Override
  public OutputCommitter setupCommitter(TaskAttemptContext task) {
    OutputCommitter committer = super.setupCommitter(task);
    return warehouse != null && committer instanceof FileOutputCommitter files
        ? new OwnDrafts(files, new Path(path), warehouse)
        : committer;
  }

  /** Tasks get Spark's own class, so that executors need no JAR of ours. */
  private Object writeReplace() {
    return new SQLHadoopMapReduceCommitProtocol(jobId, path, dynamicOverwrite);
  }
}
