package sparkbook.data.sets;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.regexp_replace;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.data.fetch.Defaults.Content;
import sparkbook.data.importer.columns.Derivation;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.PlainDefinition;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Kind;

/** The temperature readings of buildings. */
final class Hvac {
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

  static CourseData set() {
    var label = Derivation.of(Hvac::label, "ActualTemp", "TargetTemp");
    var definition = new PlainDefinition("hvac", label, FIELDS);
    String line =
        "(?:[1-9]|1[0-2])/[1-9]\\d?/\\d\\d,[12]?\\d:\\d\\d:\\d\\d(?:," + LineLayout.WHOLE + "){5}";
    var builtIn =
        Map.of(
            "synthetic-HVAC.csv", Content.text(Hvac::synthetic),
            "synthetic-building.csv", Content.text(Buildings::synthetic));
    return new CourseData(definition, new LineLayout(definition, true, line, Hvac::spelt), builtIn)
        .withPart("building", "building.", Buildings.set());
  }

  private static String label(List<Object> temps) {
    return (double) temps.get(0) > (double) temps.get(1) ? "above target" : "not above target";
  }

  /** As 6/1/13 and 0:00:01. A year that two digits would leave in doubt keeps all four. */
  private static Dataset<Row> spelt(Dataset<Row> rows) {
    String iso = "^(?:20(?=[0-5]))?(\\d+)-0?(\\d+)-0?(\\d+)$";
    return rows.withColumn("Date", regexp_replace(col("Date"), iso, "$2/$3/$1"))
        .withColumn("Time", regexp_replace(col("Time"), "^0", ""));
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
