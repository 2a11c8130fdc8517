package sparkbook.kernel.shipping;

import java.io.Serializable;
import org.apache.spark.TaskContext;

/** One run of a stage. An executor checks a variable against the driver once for each. */
record Stage(int id, int attempt) implements Serializable {
  static Stage of(TaskContext task) {
    return new Stage(task.stageId(), task.stageAttemptNumber());
  }
}
