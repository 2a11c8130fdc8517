package sparkbook.models;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.special.Erf;
import sparkbook.evaluation.Estimate;
import sparkbook.evaluation.Report;

/** Sets the scores of new rows beside those that a model earned on its test rows. */
record Drift(Map<String, Double> noted, double testRows) {
  private static final int FEWEST_ROWS = 200;

  /** The new scores that can be compared. A model is taken to have had no mean error. */
  SortedMap<String, Estimate> comparable(Map<String, Estimate> now) {
    var scores = new TreeMap<>(now);
    scores
        .keySet()
        .removeIf(
            it -> it.startsWith("baseline") || !(noted.containsKey(it) || it.equals("mean_error")));
    return scores;
  }

  /** How many of the scores suggest drift. */
  long alarms(Map<String, Estimate> now) {
    return comparable(now).entrySet().stream()
        .filter(it -> drifts(it.getKey(), it.getValue()))
        .count();
  }

  Report report(Map<String, Estimate> now) {
    var report = new Report();
    comparable(now)
        .forEach(
            (name, score) -> {
              String said =
                  Report.words(
                      "%s is %s now and %s in the note: %s.",
                      name, score.value(), was(name), verdict(name, score));
              String chance =
                  score.rows() < FEWEST_ROWS
                      ? ""
                      : Report.words(" Chance could make a gap of up to %s.", margin(name, score));
              report.say("%s", said + chance);
            });
    return comparable(now).isEmpty()
        ? report
        : report.figure("score.drifting_scores", (double) alarms(now));
  }

  private String verdict(String name, Estimate score) {
    String large = isTwoSided(name) ? "it has moved" : "it is over a tenth worse";
    if (score.rows() < FEWEST_ROWS) {
      return "these are too few rows to judge by";
    } else if (loss(name, score) <= tolerance(name, score)) {
      return isTwoSided(name) ? "it has hardly moved" : "it is no more than a tenth worse";
    }
    return large + (drifts(name, score) ? ", which suggests drift" : ", but that may be chance");
  }

  private boolean drifts(String name, Estimate score) {
    return score.rows() >= FEWEST_ROWS
        && loss(name, score) > Math.max(tolerance(name, score), margin(name, score));
  }

  private double was(String name) {
    return noted.getOrDefault(name, 0.0);
  }

  private double loss(String name, Estimate score) {
    double gap = score.value() - was(name);
    return isTwoSided(name) ? Math.abs(gap) : name.equals("rmse") ? gap : -gap;
  }

  /**
   * A tenth of the score. The mean error may be 0, so there it is a tenth of the errors' spread.
   */
  private double tolerance(String name, Estimate score) {
    return 0.1 * (name.equals("mean_error") ? score.spread() : Math.abs(was(name)));
  }

  /** Half of a 99% interval for the gap. The shares of all classes count as one try. */
  private double margin(String name, Estimate score) {
    boolean isShare = name.startsWith(Note.SHARE);
    long tries =
        isShare ? noted.keySet().stream().filter(it -> it.startsWith(Note.SHARE)).count() : 1;
    double spread =
        isShare ? Math.max(score.spread(), Math.sqrt(was(name) * (1 - was(name)))) : score.spread();
    return Math.sqrt(2)
        * Erf.erfcInv(0.01 / (double) tries)
        * spread
        * Math.sqrt(1.0 / (double) score.rows() + 1 / testRows);
  }

  private static boolean isTwoSided(String name) {
    return name.equals("mean_error") || name.startsWith(Note.SHARE);
  }
}
