package sparkbook.kernel.shipping;

import java.io.Serializable;
import org.apache.spark.TaskContext;

/** One run of a stage. An executor checks a variable against the driver once for each. */
record StageAttempt(int id, int attempt) implements Serializable {
  static StageAttempt of(TaskContext task) {
    return new StageAttempt(task.stageId(), task.stageAttemptNumber());
  }
}
