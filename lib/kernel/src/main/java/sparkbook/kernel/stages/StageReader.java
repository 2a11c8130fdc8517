package sparkbook.kernel.stages;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkContext;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.SparkSession;
import scala.Option;
import sparkbook.SparkbookException;

/** Spark's reader of a stage's parameters, but it makes a cell's class as that is defined now. */
public final class StageReader<T> extends DefaultParamsReader<T> {
  /** The reader that a stage's class offers. */
  static MLReader<?> of(Class<?> stage) {
    try {
      var own = (MLReader<?>) stage.getMethod("read").invoke(null);
      return own.getClass() == DefaultParamsReader.class ? new StageReader<>() : own;
    } catch (NoSuchMethodException e) {
      throw new SparkbookException(
          ("Spark loads a saved %s through a method that it lacks. Add: public static MLReader<%1$s>"
                  + " read() { return new DefaultParamsReader<>(); }")
              .formatted(stage.getSimpleName()),
          e);
    } catch (ReflectiveOperationException e) {
      return ExceptionUtils.rethrow(e);
    }
  }

  /** For a cell's own reader, which expects its class under the name that it has now. */
  @SuppressWarnings("deprecation") // Spark 3 has only this form.
  public static Metadata loadMetadata(String path, SparkContext context, String expected) {
    String saved = DefaultParamsReader.loadMetadata(path, context, "").className();
    return DefaultParamsReader.loadMetadata(
        path, context, isSame(saved, expected) ? saved : expected);
  }

  public static Metadata loadMetadata(String path, SparkSession spark, String expected) {
    return loadMetadata(path, spark.sparkContext(), expected);
  }

  private static boolean isSame(String saved, String expected) {
    return CellClasses.declaredName(saved).isPresent()
        && CellClasses.declaredName(saved).equals(CellClasses.declaredName(expected));
  }

  @Override
  @SuppressWarnings("unchecked")
  public T load(String path) {
    Metadata metadata = loadMetadata(path, sc(), "");
    if (CellClasses.declaredName(metadata.className()).isEmpty()) {
      return super.load(path);
    }
    try {
      var stage =
          (Params)
              CellClasses.present(metadata.className())
                  .getConstructor(String.class)
                  .newInstance(metadata.uid());
      metadata.getAndSetParams(stage, Option.empty());
      return (T) stage;
    } catch (NoSuchMethodException e) {
      throw new SparkbookException(
          "Spark makes a saved %s with a public constructor that takes its uid, a String: add one."
              .formatted(CellClasses.declaredName(metadata.className()).get()),
          e);
    } catch (ReflectiveOperationException e) {
      return ExceptionUtils.rethrow(e);
    }
  }
}
