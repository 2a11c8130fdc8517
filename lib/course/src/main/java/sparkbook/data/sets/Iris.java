package sparkbook.data.sets;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import sparkbook.data.fetch.Defaults.Content;
import sparkbook.data.fetch.PackagedCopies;
import sparkbook.data.importer.columns.Derivation;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.PlainDefinition;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Unreadable;

/** Fisher's iris flowers. */
final class Iris {
  private static final Codes SPECIES =
      new Codes(
          "Iris-setosa|0|setosa",
          "Iris-versicolor|1|versicolor|Iris-versicolour|versicolour",
          "Iris-virginica|2|virginica");
  private static final Kind SPECIES_KIND = Kind.code((cell, how) -> species(cell));
  private static final List<Field> FIELDS =
      List.of(
          Field.required("sepal_length", Kind.NUMBER, "sepal_length_cm"),
          Field.required("sepal_width", Kind.NUMBER, "sepal_width_cm"),
          Field.required("petal_length", Kind.NUMBER, "petal_length_cm"),
          Field.required("petal_width", Kind.NUMBER, "petal_width_cm"),
          Field.required("species", SPECIES_KIND, "class", "variety", "target", "name")
              .orLoosely("label", "type", "iris", "flower", "y"));

  static CourseData set() {
    var definition = new PlainDefinition("iris", Derivation.classIn("species"), FIELDS);
    // The published file ends in a blank line, which the lessons expect.
    String line = "|(?:" + LineLayout.NUMBER + ",){4}Iris-(?:setosa|versicolor|virginica)";
    var builtIn = Map.of("iris.data", Content.text(Iris::packaged));
    return new CourseData(definition, new LineLayout(definition, false, line), builtIn);
  }

  /** The packaged lines end in the species' number. */
  private static String packaged() {
    return PackagedCopies.lines("iris", "iris.csv.gz")
        .map(line -> StringUtils.chop(line) + species(StringUtils.right(line, 1)))
        .collect(joining("\n", "", "\n\n"));
  }

  private static String species(Object cell) {
    String species = SPECIES.spell(cell);
    if (SPECIES.number(species).isEmpty()) {
      throw new Unreadable("is not setosa (0), versicolor (1) or virginica (2)");
    }
    return species;
  }
}
