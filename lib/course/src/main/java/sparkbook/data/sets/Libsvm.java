package sparkbook.data.sets;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import sparkbook.data.fetch.AtomicFiles.Content;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.Field.Derivation;
import sparkbook.data.importer.lesson.LessonLayout;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Features;
import sparkbook.data.importer.values.Kind;

/** Rows of a label and sparse features, in LIBSVM's text. */
record Libsvm() implements CourseData {
  private static final int PICTURE_SIDE = 28;
  private static final List<Field> FIELDS =
      List.of(Field.required("label", Kind.NUMBER), Field.required("features", Kind.FEATURES));

  @Override
  public String name() {
    return "libsvm";
  }

  @Override
  public List<Field> fields() {
    return FIELDS;
  }

  @Override
  public Optional<Derivation> label() {
    return Optional.of(Derivation.classIn("label"));
  }

  @Override
  public LessonLayout lessonLayout() {
    // Spark's readers take indices from 1, and pass over blank lines and lines of comment.
    String line = "|#.*|\\+?" + LineLayout.NUMBER + "(?: (?!0+:)" + Features.PAIR + ")++ *";
    return new LineLayout(this, false, line, rows -> rows);
  }

  @Override
  public Map<String, Content> builtIn() {
    return Map.of("synthetic-libsvm.txt", Content.text(Libsvm::synthetic));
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
