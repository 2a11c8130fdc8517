package sparkbook.data.sets;

import static sparkbook.data.importer.columns.Field.Need.NOTHING;
import static sparkbook.data.importer.columns.Field.Need.SOME_VALUES;

import java.util.List;
import java.util.Map;
import sparkbook.data.fetch.AtomicFiles.Content;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.lesson.LessonLayout;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Kind;

/**
 * The buildings that the {@link Hvac} readings come from. A repeated id is kept, since its lesson
 * teaches how to find one.
 */
record Buildings() implements CourseData {
  private static final List<Field> FIELDS =
      List.of(
          Field.required("BuildingID", Kind.WHOLE),
          Field.of("BuildingMgr", Kind.TEXT, NOTHING),
          Field.of("BuildingAge", Kind.WHOLE, NOTHING),
          Field.of("HVACproduct", Kind.TEXT, NOTHING),
          Field.of("Country", Kind.TEXT, SOME_VALUES));

  @Override
  public String name() {
    return "hvac";
  }

  @Override
  public List<Field> fields() {
    return FIELDS;
  }

  @Override
  public LessonLayout lessonLayout() {
    String words = "[\\w.-]+(?: [\\w.-]+)*";
    String line = String.join(",", LineLayout.WHOLE, words, LineLayout.WHOLE, words, words);
    return new LineLayout(this, true, line, rows -> rows);
  }

  @Override
  public Map<String, Content> builtIn() {
    return Map.of("synthetic-building.csv", Content.text(Buildings::synthetic));
  }

  /** One row for each building of the synthetic readings. */
  private static String synthetic() {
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
