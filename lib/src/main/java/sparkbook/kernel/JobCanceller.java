package sparkbook.kernel;

import java.util.Properties;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;

/** Cancels each new job of a group. Spark has this built in only from 4.0. */
final class JobCanceller extends SparkListener {
  private final JavaSparkContext context;
  private final String group;

  JobCanceller(JavaSparkContext context, String group) {
    this.context = context;
    this.group = group;
  }

  @Override
  public void onJobStart(SparkListenerJobStart job) {
    Properties properties = job.properties();
    if (properties != null && group.equals(properties.getProperty("spark.jobGroup.id"))) {
      context.cancelJobGroup(group);
    }
  }
}
