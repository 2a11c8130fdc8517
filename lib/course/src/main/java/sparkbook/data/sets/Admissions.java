package sparkbook.data.sets;

import static org.apache.spark.sql.types.DataTypes.DoubleType;

import java.util.List;
import java.util.Map;
import sparkbook.data.fetch.Defaults.Content;
import sparkbook.data.importer.columns.Derivation;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.PlainDefinition;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Kind;

/** Applicants to graduate school. */
final class Admissions {
  private static final List<Field> FIELDS =
      List.of(
          Field.required("admit", Kind.FLAG)
              .as(DoubleType)
              .orLoosely("admitted", "admission", "accepted", "target", "label", "y"),
          Field.required("gre", Kind.NUMBER).orLoosely("gre_score"),
          Field.required("gpa", Kind.NUMBER),
          Field.required("rank", Kind.WHOLE, "prestige").as(DoubleType));

  static CourseData set() {
    var definition = new PlainDefinition("admissions", Derivation.classIn("admit"), FIELDS);
    var builtIn = Map.of("synthetic-applicants.csv", Content.text(Admissions::synthetic));
    return new CourseData(definition, LineLayout.ofNumbers(definition), builtIn);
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
