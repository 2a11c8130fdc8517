package sparkbook.learning;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Precision;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import sparkbook.evaluation.Report;
import sparkbook.kernel.jobs.SideBySide;

/** Cross-validation of the rivals. All play the first fold, and only the best play the others. */
final class Contest {
  private static final int MOST_FINALISTS = 3;

  /** A rival's record over the folds that it played, at its best number of rounds. */
  record Standing(Rival rival, int rounds, List<Guesses> folds, Guesses all, double[] losses) {
    static Standing of(Rival rival, int rounds, List<Guesses> folds) {
      Guesses all = folds.stream().reduce(Guesses::plus).orElseThrow();
      return new Standing(rival, rounds, folds, all, all.losses(all.thresholds()));
    }

    String name() {
      return rounds == 0 ? rival.name() : rival.name().replace(")", ", " + rounds + " rounds)");
    }

    /** Whether it is behind by more than three standard errors, row for row. */
    boolean isClearlyBehind(Standing leader) {
      var gaps = new SummaryStatistics();
      Arrays.stream(MathArrays.ebeSubtract(losses, leader.losses)).forEach(gaps::addValue);
      return gaps.getMean() > 3 * gaps.getStandardDeviation() / Math.sqrt(losses.length);
    }
  }

  private record Fold(Dataset<Row> learned, List<Row> unseen) {}

  private static final Comparator<Standing> BEST_FIRST =
      Comparator.comparingDouble((Standing it) -> Precision.round(StatUtils.mean(it.losses), 12))
          .thenComparingDouble(it -> it.all.doubt());

  /** The finalists, the winner first, and then the rivals that were dropped. */
  private final List<Standing> standings = new ArrayList<>();

  private final Target target;
  private final Split split;
  private final Preparation preparation;
  private final Dataset<Row> parsed;
  private final Map<Rival, List<Map<Integer, Guesses>>> played = new HashMap<>();

  Contest(Split split, Preparation preparation, Dataset<Row> sample) {
    target = split.target();
    this.split = split;
    this.preparation = preparation;
    parsed = preparation.parse().transform(sample).drop("given").localCheckpoint();
    // With a time, the last fold has the most to learn from.
    Fold first = prepare(Split.FOLDS - 1, List.of(Preparation.FOR_LINE, Preparation.FOR_TREES));
    var labels = new SummaryStatistics();
    first.unseen.forEach(row -> labels.addValue(row.<Double>getAs("label")));
    int features = first.unseen.get(0).<Vector>getAs(Preparation.FOR_TREES).size();
    var rivals = Rival.all(target, split.trainRows(), features, labels.getStandardDeviation());
    List<Standing> early = play(rivals, List.of(first));
    var close =
        early.stream().limit(MOST_FINALISTS).filter(it -> !it.isClearlyBehind(early.get(0)));
    var chosen = close.map(Standing::rival).toList();
    var finalists = rivals.stream().filter(it -> chosen.contains(it) || it.isBaseline()).toList();
    var vectors = finalists.stream().map(it -> it.learner().getFeaturesCol()).distinct().toList();
    standings.addAll(play(finalists, SideBySide.map(List.of(1, 0), it -> prepare(it, vectors))));
    standings.addAll(early.stream().filter(it -> !finalists.contains(it.rival)).toList());
  }

  Standing winner() {
    return standings.get(0);
  }

  /** Each rival's score in each fold that it played, and in all three together. */
  Report report() {
    var rows = new ArrayList<Row>();
    for (Standing it : standings) {
      double[] thresholds = it.all.thresholds();
      var cells = new ArrayList<Object>(List.of(it.name()));
      it.folds.forEach(fold -> cells.add(fold.score(thresholds)));
      cells.addAll(
          it.folds.size() == 1 ? List.of("", "", "dropped") : List.of(it.all.score(thresholds)));
      rows.add(RowFactory.create(cells.stream().map(cell -> Report.words("%s", cell)).toArray()));
    }
    String later = split.time() == null ? "two folds" : "all earlier rows";
    return new Report()
        .heading("The contest")
        .say(
            "Each model learned from %s, and was scored on another fold by its %s. Only the closest played all three folds. A lead that is smaller than the gaps between folds may be chance.",
            later, Report.nameOf(target.metric()))
        .table(
            "model STRING, `fold 1` STRING, `fold 2` STRING, `fold 3` STRING, `all three` STRING",
            rows);
  }

  /** The medians, codes and words are found once for each fold, and never from its judges. */
  private Fold prepare(int fold, List<String> vectors) {
    Column teaches = col("hand").isInCollection(split.teachers(fold));
    var made = preparation.pipeline(vectors).fit(parsed.filter(teaches)).transform(parsed);
    var rows =
        made.select("hand", ArrayUtils.add(vectors.toArray(String[]::new), "label"))
            .localCheckpoint();
    return new Fold(rows.filter(teaches), rows.filter("hand = " + fold).collectAsList());
  }

  private List<Standing> play(List<Rival> rivals, List<Fold> folds) {
    var games =
        rivals.stream().flatMap(rival -> folds.stream().map(it -> Map.entry(rival, it))).toList();
    var results = SideBySide.map(games, game -> play(game.getKey(), game.getValue())).iterator();
    games.forEach(
        game -> played.computeIfAbsent(game.getKey(), it -> new ArrayList<>()).add(results.next()));
    return rivals.stream().map(this::standing).sorted(BEST_FIRST).toList();
  }

  private Map<Integer, Guesses> play(Rival rival, Fold fold) {
    var guesses = new TreeMap<Integer, Guesses>();
    String vector = rival.learner().getFeaturesCol();
    rival
        .fit(fold.learned)
        .forEach(
            (rounds, model) -> guesses.put(rounds, Guesses.of(target, model, fold.unseen, vector)));
    return guesses;
  }

  private Standing standing(Rival rival) {
    var folds = played.get(rival);
    return folds.get(0).keySet().stream()
        .map(
            rounds -> Standing.of(rival, rounds, folds.stream().map(it -> it.get(rounds)).toList()))
        .min(BEST_FIRST)
        .orElseThrow();
  }
}
