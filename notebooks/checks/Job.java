package sparkbook.checks;

import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The project in notebooks/job, which a lesson builds and adds to its kernel. */
final class Job {
  private Job() {}

  static Dataset<Row> forTraining(PipelineModel model, Dataset<Row> trips)
      throws ReflectiveOperationException {
    return call(model, "forTraining", trips);
  }

  static Dataset<Row> score(PipelineModel model, Dataset<Row> trips)
      throws ReflectiveOperationException {
    return call(model, "score", model, trips);
  }

  private static Dataset<Row> call(PipelineModel model, String method, Object... arguments)
      throws ReflectiveOperationException {
    // The model's first stage is a class of that project.
    Class<?> pipeline =
        model.stages()[0].getClass().getClassLoader().loadClass("com.example.tips.TipPipeline");
    return ((Dataset<?>) MethodUtils.invokeStaticMethod(pipeline, method, arguments)).toDF();
  }
}
