package sparkbook.data.sets;

import static java.util.stream.Collectors.joining;
import static sparkbook.data.importer.lesson.LineLayout.NUMBER;
import static sparkbook.data.importer.lesson.LineLayout.WHOLE;

import java.util.List;
import java.util.Map;
import sparkbook.data.fetch.Defaults.Content;
import sparkbook.data.fetch.PackagedCopies;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.PlainDefinition;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Kind;

/** The Auto MPG table: how far cars go on a gallon. */
final class Cars {
  private static final List<Field> FIELDS =
      List.of(
          Field.required("cylinders", Kind.WHOLE),
          Field.required("displacement", Kind.NUMBER),
          Field.required("horsepower", Kind.NUMBER),
          Field.required("weight", Kind.NUMBER),
          Field.required("acceleration", Kind.NUMBER),
          Field.required("year", Kind.WHOLE, "model_year"),
          Field.required("origin", Kind.WHOLE),
          Field.required("name", Kind.TEXT, "car_name"),
          Field.required("mpg", Kind.NUMBER));

  static CourseData set() {
    var definition = new PlainDefinition("cars", null, FIELDS);
    String line = "%1$s(?:,%2$s){4},%1$s,%1$s,\\w[^,\"]*(?<!\\s),%2$s".formatted(WHOLE, NUMBER);
    var builtIn = Map.of("auto-mpg.csv", Content.text(() -> packaged(definition.positions())));
    return new CourseData(definition, new LineLayout(definition, true, line), builtIn);
  }

  private static String packaged(List<String> header) {
    return PackagedCopies.lines("cars", "autompg.csv.gz")
        .collect(joining("\n", String.join(",", header) + "\n", "\n"));
  }
}
