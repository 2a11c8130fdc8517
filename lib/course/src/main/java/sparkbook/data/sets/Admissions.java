package sparkbook.data.sets;

import static org.apache.spark.sql.types.DataTypes.DoubleType;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import sparkbook.data.fetch.AtomicFiles.Content;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.Field.Derivation;
import sparkbook.data.importer.lesson.LessonLayout;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Kind;

/** Applicants to graduate school. */
record Admissions() implements CourseData {
  private static final List<Field> FIELDS =
      List.of(
          Field.required("admit", Kind.FLAG)
              .as(DoubleType)
              .orLoosely("admitted", "admission", "accepted", "target", "label", "y"),
          Field.required("gre", Kind.NUMBER).orLoosely("gre_score"),
          Field.required("gpa", Kind.NUMBER),
          Field.required("rank", Kind.WHOLE, "prestige").as(DoubleType));

  @Override
  public String name() {
    return "admissions";
  }

  @Override
  public List<Field> fields() {
    return FIELDS;
  }

  @Override
  public Optional<Derivation> label() {
    return Optional.of(Derivation.classIn("admit"));
  }

  @Override
  public LessonLayout lessonLayout() {
    return LineLayout.ofNumbers(this);
  }

  @Override
  public Map<String, Content> builtIn() {
    return Map.of("synthetic-applicants.csv", Content.text(Admissions::synthetic));
  }

  /** About a third are admitted: more with good marks, and from a school of the first rank. */
  private static String synthetic() {
    var random = new SeededRandom();
    var csv = new StringBuilder();
    for (int row = 0; row < 400; row++) {
      double ability = random.normal(0, 1);
      long gre =
          20 * Math.round(SeededRandom.clamp(random.normal(590 + 72 * ability, 92), 220, 800) / 20);
      double gpa =
          SeededRandom.round(
              SeededRandom.clamp(random.normal(3.4 + 0.24 * ability, 0.31), 2.2, 4), 2);
      int rank = 1 + random.weighted(15, 38, 30, 17);
      double logOdds = -3.45 + 0.0023 * gre + 0.78 * gpa - 0.56 * rank;
      int admit = random.chance(1 / (1 + StrictMath.exp(-logOdds))) ? 1 : 0;
      csv.append(admit + "," + gre + "," + Codes.plain(gpa) + "," + rank + "\n");
    }
    return csv.toString();
  }
}
