package sparkbook.data.sets;

import java.util.List;
import java.util.Map;
import sparkbook.data.fetch.Defaults.Content;
import sparkbook.data.fetch.PackagedCopies;
import sparkbook.data.importer.columns.Derivation;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.PlainDefinition;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Features;
import sparkbook.data.importer.values.Kind;

/** Rows of a label and sparse features, in LIBSVM's text: Spark's sample, or the digits. */
final class Libsvm {
  private static final int PICTURE_SIDE = 28;
  private static final List<Field> FIELDS =
      List.of(Field.required("label", Kind.NUMBER), Field.required("features", Kind.FEATURES));

  static CourseData sample() {
    return set("libsvm", Map.of("synthetic-libsvm.txt", Content.text(Libsvm::synthetic)));
  }

  static CourseData digits() {
    return set("digits", Map.of("mnist-5000.txt", Content.text(Libsvm::packaged)));
  }

  private static CourseData set(String name, Map<String, Content> builtIn) {
    var definition = new PlainDefinition(name, Derivation.classIn("label"), FIELDS);
    // Spark's readers take indices from 1, and pass over blank lines and lines of comment.
    String line = "|#.*|\\+?" + LineLayout.NUMBER + "(?: (?!0+:)" + Features.PAIR + ")++ *";
    return new CourseData(definition, new LineLayout(definition, false, line), builtIn);
  }

  /** The packaged lines have every pixel, and then the digit. */
  private static String packaged() {
    var text = new StringBuilder();
    for (String line : PackagedCopies.lines("digits", "mnist_5k.csv.gz").toList()) {
      String[] cells = line.split(",", -1);
      text.append(cells[cells.length - 1]);
      for (int pixel = 0; pixel < cells.length - 1; pixel++) {
        if (!cells[pixel].equals("0")) {
          text.append(' ').append(pixel + 1).append(':').append(cells[pixel]);
        }
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** Like Spark's sample, small grey pictures of a ring (0) or a stroke (1), a pixel a feature. */
  private static String synthetic() {
    var random = new SeededRandom();
    var text = new StringBuilder();
    for (int row = 0; row < 100; row++) {
      boolean stroke = random.chance(0.57);
      double centre = random.normal(14, 0.7);
      double slant = random.normal(0.2, 0.2);
      double radius = random.normal(6, 0.8);
      double pen = random.logNormal(1.9, 0.15);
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
