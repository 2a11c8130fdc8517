package sparkbook.learning;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import sparkbook.evaluation.Report;

/**
 * A rival's record over the folds that it has played.
 *
 * @param loss the metric at the best thresholds, turned so that less is better
 * @param isGrowing whether it is a booster that was still getting better when it stopped
 */
record Standing(Rival rival, List<Guesses> folds, Guesses all, double loss, boolean isGrowing) {
  static final Comparator<Standing> BEST_FIRST =
      Comparator.comparingDouble((Standing it) -> Precision.round(it.loss, 12))
          .thenComparingDouble(it -> it.all.squaredError());

  static Standing of(Rival rival, List<Guesses> folds, boolean isGrowing) {
    var rows = folds.stream().flatMap(fold -> fold.rows().stream()).toList();
    var all = new Guesses(folds.get(0).target(), rows);
    double score = all.score(all.thresholds());
    return new Standing(rival, folds, all, all.target().isRegression() ? score : -score, isGrowing);
  }

  /** A row of the report's table. */
  Row row() {
    double[] thresholds = all.thresholds();
    var cells = new Object[] {rival.name(), null, null, null, null};
    cells[4] = folds.size() == 1 ? null : all.score(thresholds);
    IntStream.range(0, folds.size()).forEach(at -> cells[at + 1] = folds.get(at).score(thresholds));
    return RowFactory.create(
        Stream.of(cells).map(it -> it == null ? "" : Report.words("%s", it)).toArray());
  }
}
