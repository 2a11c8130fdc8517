package sparkbook.tables;

import java.util.Optional;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.SQLHadoopMapReduceCommitProtocol;
import scala.Option;

/**
 * Spark's way to write files, except that a write into the warehouse has {@link TableCommitter}.
 */
public final class TableWrites extends SQLHadoopMapReduceCommitProtocol {
  private static final long serialVersionUID = 1L;

  private final String jobId;
  private final String path;
  private final boolean dynamicOverwrite;
  private transient FileCatalog catalog;

  public TableWrites(String jobId, String path, boolean dynamicOverwrite) {
    super(jobId, path, dynamicOverwrite);
    this.jobId = jobId;
    this.path = path;
    this.dynamicOverwrite = dynamicOverwrite;
  }

  @Override
  public void setupJob(JobContext job) {
    // A dynamic overwrite has a folder of its own already.
    catalog = dynamicOverwrite ? null : catalogAround().orElse(null);
    if (catalog != null) {
      // A committer reads this as it is made. It would delete the drafts of other writes too.
      job.getConfiguration()
          .setBoolean(FileOutputCommitter.FILEOUTPUTCOMMITTER_CLEANUP_SKIPPED, true);
    }
    super.setupJob(job);
  }

  @Override
  public OutputCommitter setupCommitter(TaskAttemptContext task) {
    OutputCommitter committer = super.setupCommitter(task);
    return catalog != null && committer instanceof FileOutputCommitter files
        ? new TableCommitter(files, new Path(path), catalog)
        : committer;
  }

  /** A new table's folder was empty a moment ago. What it holds now is another writer's. */
  @Override
  public boolean deleteWithJob(FileSystem files, Path folder, boolean recursive) {
    return (catalogAround().isPresent() && NewTableFolder.beingFilled(folder).isPresent())
        || super.deleteWithJob(files, folder, recursive);
  }

  private Optional<FileCatalog> catalogAround() {
    Option<SparkSession> spark = SparkSession.getActiveSession();
    return spark.isEmpty() || path == null
        ? Optional.empty()
        : SavedTables.catalogOf(spark.get())
            .filter(saved -> Warehouses.holds(saved.warehouse(), new Path(path)));
  }

  /** Tasks get Spark's own class, so that executors need no JAR of ours. */
  private Object writeReplace() {
    return new SQLHadoopMapReduceCommitProtocol(jobId, path, dynamicOverwrite);
  }
}
