package sparkbook.data.sets;

import static sparkbook.data.importer.columns.Field.Need.NOTHING;
import static sparkbook.data.importer.columns.Field.Need.SOME_VALUES;

import java.util.List;
import java.util.Map;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.PlainDefinition;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Kind;

/**
 * The buildings that the {@link Hvac} readings come from. A repeated id is kept, since its lesson
 * teaches how to find one.
 */
final class Buildings {
  private static final List<Field> FIELDS =
      List.of(
          Field.required("BuildingID", Kind.WHOLE),
          Field.of("BuildingMgr", Kind.TEXT, NOTHING),
          Field.of("BuildingAge", Kind.WHOLE, NOTHING),
          Field.of("HVACproduct", Kind.TEXT, NOTHING),
          Field.of("Country", Kind.TEXT, SOME_VALUES));

  static CourseData set() {
    var definition = new PlainDefinition("hvac", null, FIELDS);
    String words = "[\\w.-]+(?: [\\w.-]+)*";
    String line = String.join(",", LineLayout.WHOLE, words, LineLayout.WHOLE, words, words);
    return new CourseData(definition, new LineLayout(definition, true, line), Map.of());
  }

  /** One row for each building of the synthetic readings. */
  static String synthetic() {
    var random = new SeededRandom();
    var countries = List.of("Northland", "Eastland", "Southland", "Westland");
    var csv = new StringBuilder("BuildingID,BuildingMgr,BuildingAge,HVACproduct,Country\r");
    for (int id = 1; id <= Hvac.SYNTHETIC_BUILDINGS; id++) {
      csv.append(id + ",M" + id + "," + random.between(1, 30))
          .append(",MODEL" + (1 + id % 5) + "," + random.oneOf(countries) + "\r");
    }
    return csv.toString();
  }
}
