package sparkbook.data;

import java.util.Locale;

/** Made-up HVAC readings, applicants and LIBSVM rows, each in its publisher's layout. */
final class SyntheticSmallSets {
  private static final int PICTURE_SIDE = 28;

  private SyntheticSmallSets() {}

  /** No column bears on another, so no model can beat a coin toss. */
  static String hvac() {
    var dice = new Dice();
    var csv = new StringBuilder("Date,Time,TargetTemp,ActualTemp,System,SystemAge,BuildingID\r");
    for (int row = 0; row < 8000; row++) {
      csv.append(
          String.format(
              Locale.ROOT,
              "6/%d/13,%d:%02d:01,%d,%d,%d,%d,%d\r",
              1 + row % 30,
              row % 24,
              row / 240,
              dice.between(65, 70),
              dice.between(55, 80),
              dice.between(1, 20),
              dice.between(1, 30),
              dice.between(1, 20)));
    }
    return csv.toString();
  }

  /** About a third are admitted: more with good marks, and from a school of the first rank. */
  static String admissions() {
    var dice = new Dice();
    var csv = new StringBuilder();
    for (int row = 0; row < 400; row++) {
      double ability = dice.normal(0, 1);
      long gre = 20 * Math.round(Dice.clamp(dice.normal(590 + 72 * ability, 92), 220, 800) / 20);
      double gpa = Dice.round(Dice.clamp(dice.normal(3.4 + 0.24 * ability, 0.31), 2.2, 4), 2);
      int rank = 1 + dice.weighted(15, 38, 30, 17);
      double logOdds = -3.45 + 0.0023 * gre + 0.78 * gpa - 0.56 * rank;
      int admit = dice.chance(1 / (1 + StrictMath.exp(-logOdds))) ? 1 : 0;
      csv.append(admit + "," + gre + "," + Codes.plain(gpa) + "," + rank + "\n");
    }
    return csv.toString();
  }

  /** Like Spark's sample, small grey pictures of a ring (0) or a stroke (1), a pixel a feature. */
  static String libsvm() {
    var dice = new Dice();
    var text = new StringBuilder();
    for (int row = 0; row < 100; row++) {
      boolean stroke = dice.chance(0.57);
      double centre = dice.normal(14, 0.7);
      double slant = dice.normal(0.2, 0.2);
      double radius = dice.normal(6, 0.8);
      double pen = dice.logNormal(1.9, 0.15);
      text.append(stroke ? 1 : 0);
      for (int y = 4; y < PICTURE_SIDE - 3; y++) {
        for (int x = 0; x < PICTURE_SIDE; x++) {
          double across = x - centre + slant * (y - 14);
          double offLine =
              stroke ? across : StrictMath.hypot(across, (y - 14) * radius / 8) - radius;
          long ink = Math.round(Math.min(255, 255 * (pen - Math.abs(offLine))));
          if (ink > 0) {
            text.append(' ').append(y * PICTURE_SIDE + x + 1).append(':').append(ink);
          }
        }
      }
      text.append('\n');
    }
    return text.toString();
  }
}
