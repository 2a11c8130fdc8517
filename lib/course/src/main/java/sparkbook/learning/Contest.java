package sparkbook.learning;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.ml.PredictionModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.evaluation.Report;
import sparkbook.kernel.jobs.SideBySide;

/**
 * Cross-validation of the rivals. All play the first fold, and only the closest play the others.
 */
final class Contest {
  /** So many rows judge well enough by themselves. */
  private static final int DECISIVE_ROWS = 4000;

  private record Fold(Dataset<Row> learned, List<Row> unseen) {}

  /** The finalists, the winner first, and then the rivals that were dropped. */
  private final List<Standing> standings = new ArrayList<>();

  private final Split split;
  private final Preparation preparation;
  private final Dataset<Row> parsed;

  Contest(Split split, Preparation preparation, Dataset<Row> sample) {
    this.split = split;
    this.preparation = preparation;
    parsed = preparation.parse().transform(sample).drop("given").localCheckpoint();
    // With a time, the last fold has the most to learn from.
    Fold first = prepare(Split.FOLDS - 1, List.of(Preparation.FOR_LINE, Preparation.FOR_TREES));
    double[] labels =
        first.unseen.stream().mapToDouble(row -> row.<Double>getAs("label")).toArray();
    int features = first.unseen.get(0).<Vector>getAs(Preparation.FOR_TREES).size();
    var rivals =
        Rival.all(
            split.target(), split.trainRows(), features, Math.sqrt(StatUtils.variance(labels)));
    List<Standing> brief = SideBySide.map(rivals, rival -> open(rival, first));
    double least = brief.stream().mapToDouble(it -> it.all().squaredError()).min().orElseThrow();
    Predicate<Standing> mayWin = it -> it.isGrowing() && it.all().squaredError() <= 2 * least;
    standings.addAll(
        SideBySide.map(
            brief,
            it -> mayWin.test(it) ? open(it.rival().withRounds(Rival.MOST_ROUNDS), first) : it));
    standings.sort(Standing.BEST_FIRST);
    if (first.unseen.size() < DECISIVE_ROWS) {
      Guesses best =
          standings.stream()
              .map(Standing::all)
              .min(Comparator.comparingDouble(Guesses::squaredError))
              .orElseThrow();
      Predicate<Standing> isClose = it -> it.equals(winner()) || !it.all().isClearlyBehind(best);
      playOn(standings.stream().filter(isClose).limit(3).toList());
    }
  }

  Standing winner() {
    return standings.get(0);
  }

  Report report() {
    String rules =
        "Each model was scored by its %s on training rows that it had not learned from%s."
            + " A booster gets more rounds only while it is near the best. A blank"
            + " means that it was dropped, or that one large fold was enough. The best score wins,"
            + " even where a close second is just as good.";
    return new Report()
        .heading("The models")
        .say(
            rules,
            Report.nameOf(split.target().metric()),
            split.time() == null ? "" : ", all of them later")
        .table(
            "model STRING, `fold 1` STRING, `fold 2` STRING, `fold 3` STRING, `all three` STRING",
            standings.stream().map(Standing::row).toList());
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

  /** The first fold also chooses a booster's rounds, by an error that is smoother than a count. */
  private Standing open(Rival rival, Fold fold) {
    PredictionModel<Vector, ?> model = rival.learner().fit(fold.learned);
    if (rival.rounds() == 0) {
      return Standing.of(rival, List.of(guesses(rival, model, fold)), false);
    }
    var tried = new TreeMap<Integer, Guesses>();
    for (int rounds = 5; rounds <= rival.rounds(); rounds += 5) {
      tried.put(rounds, guesses(rival, Rival.cut(model, rounds), fold));
    }
    IntToDoubleFunction error = rounds -> tried.get(rounds).squaredError();
    int best = Collections.min(tried.keySet(), Comparator.comparingDouble(error::applyAsDouble));
    double last = error.applyAsDouble(rival.rounds());
    // Classes that are already told apart would only get ever bolder probabilities.
    boolean isDone = !split.target().isRegression() && last < 0.01;
    // Only a large fold can tell a small gain from chance.
    double gain = fold.unseen.size() < DECISIVE_ROWS ? 0.03 : 0.005;
    boolean isGrowing = !isDone && last < (1 - gain) * error.applyAsDouble(rival.rounds() - 5);
    return Standing.of(rival.withRounds(best), List.of(tried.get(best)), isGrowing);
  }

  private void playOn(List<Standing> finalists) {
    var vectors =
        finalists.stream().map(it -> it.rival().learner().getFeaturesCol()).distinct().toList();
    Function<Integer, List<Guesses>> play =
        number -> {
          Fold fold = prepare(number, vectors);
          return SideBySide.map(
              finalists, it -> guesses(it.rival(), it.rival().learner().fit(fold.learned), fold));
        };
    List<List<Guesses>> later = SideBySide.map(List.of(1, 0), play);
    standings.removeAll(finalists);
    for (int at = 0; at < finalists.size(); at++) {
      var folds = List.of(finalists.get(at).all(), later.get(0).get(at), later.get(1).get(at));
      standings.add(at, Standing.of(finalists.get(at).rival(), folds, false));
    }
    standings.subList(0, finalists.size()).sort(Standing.BEST_FIRST);
  }

  private Guesses guesses(Rival rival, PredictionModel<Vector, ?> model, Fold fold) {
    return Guesses.of(split.target(), model, fold.unseen, rival.learner().getFeaturesCol());
  }
}
