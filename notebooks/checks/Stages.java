package sparkbook.checks;

import static sparkbook.checks.Judge.require;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What the checks ask of pipelines and of searches. */
final class Stages {
  private Stages() {}

  static PipelineModel fitted(Pipeline pipeline, Dataset<Row> rows, String stages) {
    require(pipeline != null, null, "a Pipeline of " + stages, "");
    boolean hasStages = pipeline.isSet(pipeline.stages()) && pipeline.getStages().length > 0;
    require(hasStages, "no stages", stages, "Give them to setStages.");
    return pipeline.fit(rows);
  }

  static <T> T lastOf(PipelineModel model, Class<T> type, String wanted) {
    Transformer last = model.stages()[model.stages().length - 1];
    require(type.isInstance(last), "the last stage " + last.getClass().getSimpleName(), wanted, "");
    return type.cast(last);
  }

  static void requireWhole(Params search, String type) {
    require(search != null, null, "a " + type, "");
    for (String part : List.of("estimator", "estimatorParamMaps", "evaluator")) {
      boolean isSet = search.isSet(search.getParam(part));
      require(isSet, "no " + part, "an estimator, a grid and an evaluator", "");
    }
  }

  /** The stages of one type, as each setting of a grid leaves them. */
  static <T> List<T> tried(Estimator<?> estimator, ParamMap[] grid, Class<T> type) {
    return Stream.of(grid)
        .flatMap(setting -> within(estimator.copy(setting)))
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  static void requireThreeValues(String setting, Stream<? extends Number> tried, String hint) {
    var values = tried.distinct().sorted().toList();
    require(values.size() >= 3, "the " + setting + " " + values, "three or more", hint);
  }

  private static Stream<PipelineStage> within(PipelineStage stage) {
    return stage instanceof Pipeline pipeline
        ? Stream.of(pipeline.getStages()).flatMap(Stages::within)
        : Stream.of(stage);
  }

  /** The standard deviation of each named column as a feature. There must be no other feature. */
  static double[] spreads(Dataset<Row> rows, String features, String... names) {
    var columns = Stream.concat(Stream.of(features), Stream.of(names));
    List<Row> all = rows.selectExpr(columns.toArray(String[]::new)).collectAsList();
    int size = all.get(0).<Vector>getAs(0).size();
    require(size == names.length, size + " features", List.of(names), "");
    var spreads = new double[size];
    for (String name : names) {
      double[] raw = all.stream().mapToDouble(it -> it.<Number>getAs(name).doubleValue()).toArray();
      var scaled =
          IntStream.range(0, size)
              .mapToObj(i -> all.stream().mapToDouble(it -> it.<Vector>getAs(0).apply(i)).toArray())
              .filter(feature -> new PearsonsCorrelation().correlation(raw, feature) > 1 - 1e-9)
              .findFirst();
      require(
          scaled.isPresent(), "no feature that is " + name + " on some scale", List.of(names), "");
      spreads[List.of(names).indexOf(name)] = Math.sqrt(StatUtils.variance(scaled.orElseThrow()));
    }
    return spreads;
  }
}
