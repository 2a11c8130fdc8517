package sparkbook.data.sets;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.regexp_replace;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Column;
import sparkbook.data.fetch.AtomicFiles.Content;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.Field.Derivation;
import sparkbook.data.importer.lesson.LessonLayout;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Kind;

/** The temperature readings of buildings. */
record Hvac() implements CourseData {
  static final int SYNTHETIC_BUILDINGS = 20;

  private static final List<Field> FIELDS =
      List.of(
          Field.required("Date", Kind.DATE),
          Field.required("Time", Kind.TIME),
          Field.required("TargetTemp", Kind.WHOLE),
          Field.required("ActualTemp", Kind.WHOLE),
          Field.required("System", Kind.WHOLE),
          Field.required("SystemAge", Kind.WHOLE),
          Field.required("BuildingID", Kind.WHOLE));

  @Override
  public String name() {
    return "hvac";
  }

  @Override
  public List<Field> fields() {
    return FIELDS;
  }

  @Override
  public Optional<Derivation> label() {
    return Optional.of(
        Derivation.of(
            in -> (double) in.get(0) > (double) in.get(1) ? "above target" : "not above target",
            "ActualTemp",
            "TargetTemp"));
  }

  @Override
  public Optional<String> partOf(String fileName) {
    return Optional.of("building").filter(part -> fileName.startsWith("building."));
  }

  @Override
  public Optional<CourseData> part() {
    return Optional.of(new Buildings());
  }

  @Override
  public LessonLayout lessonLayout() {
    String line =
        "[1-9]\\d?/[1-9]\\d?/\\d\\d,[12]?\\d:\\d\\d:\\d\\d(?:," + LineLayout.WHOLE + "){5}";
    // As 6/1/13 and 0:00:01. A year that two digits would leave in doubt keeps all four.
    Column date =
        regexp_replace(col("Date"), "^(?:20(?=[0-5]))?(\\d+)-0?(\\d+)-0?(\\d+)$", "$2/$3/$1");
    Column time = regexp_replace(col("Time"), "^0", "");
    return new LineLayout(
        this, true, line, rows -> rows.withColumn("Date", date).withColumn("Time", time));
  }

  @Override
  public Map<String, Content> builtIn() {
    var files = new HashMap<>(new Buildings().builtIn());
    files.put("synthetic-HVAC.csv", Content.text(Hvac::synthetic));
    return files;
  }

  /** No column bears on another, so no model can beat a coin toss. */
  private static String synthetic() {
    var random = new SeededRandom();
    var csv = new StringBuilder("Date,Time,TargetTemp,ActualTemp,System,SystemAge,BuildingID\r");
    for (int row = 0; row < 8000; row++) {
      csv.append(
          String.format(
              Locale.ROOT,
              "6/%d/13,%d:%02d:01,%d,%d,%d,%d,%d\r",
              1 + row % 30,
              row % 24,
              row / 240,
              random.between(65, 70),
              random.between(55, 80),
              random.between(1, 20),
              random.between(1, 30),
              random.between(1, SYNTHETIC_BUILDINGS)));
    }
    return csv.toString();
  }
}
