package sparkbook.data.sets;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.regexp_replace;
import static sparkbook.data.importer.columns.Field.Need.NOTHING;
import static sparkbook.data.importer.columns.Field.Need.SOME_VALUES;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.data.fetch.Defaults.Content;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.Derivation;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.lesson.LessonLayout;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Kind;

/** Chicago's food inspections, in the walkthrough's CSV: 17 columns, and no header. */
record Food() implements Definition, LessonLayout {
  static final String[] RESULT_NAMES = {
    "Pass",
    "Fail",
    "Pass w/ Conditions",
    "Out of Business",
    "No Entry",
    "Not Ready",
    "Business Not Located"
  };
  private static final Codes RESULTS =
      new Codes(ArrayUtils.add(RESULT_NAMES, "Pass w/ Conditions|Pass with conditions"));
  private static final Codes RISKS =
      new Codes("Risk 1 (High)", "Risk 2 (Medium)", "Risk 3 (Low)", "All");
  private static final Map<String, String> CSV = Map.of("multiLine", "true", "escape", "\"");

  private static final List<Field> FIELDS =
      List.of(
          Field.required("id", Kind.WHOLE, "inspection_id"),
          Field.of("name", Kind.TEXT, SOME_VALUES, "dba_name"),
          Field.required("results", Kind.code((cell, how) -> RESULTS.spell(cell)), "result"),
          Field.of("violations", Kind.REMARK, SOME_VALUES),
          Field.of("aka_name", Kind.REMARK, NOTHING),
          Field.of(
              "license", Kind.IDENTIFIER, NOTHING, "license_no", "license_id", "license_number"),
          Field.of("facility_type", Kind.REMARK, NOTHING),
          Field.of("risk", Kind.code((cell, how) -> RISKS.spell(cell)), NOTHING),
          Field.of("address", Kind.REMARK, NOTHING),
          Field.of("city", Kind.REMARK, NOTHING),
          Field.of("state", Kind.REMARK, NOTHING),
          Field.of("zip", Kind.IDENTIFIER, NOTHING),
          Field.of("inspection_date", Kind.DATE, NOTHING),
          Field.of("inspection_type", Kind.REMARK, NOTHING),
          Field.of("latitude", Kind.NUMBER, NOTHING),
          Field.of("longitude", Kind.NUMBER, NOTHING));

  static CourseData set() {
    var builtIn = Map.of("synthetic-inspections.csv", Content.text(SyntheticFood::csv));
    var set = new CourseData(new Food(), new Food(), builtIn);
    return set.withPart("test", "food_inspections2.", set);
  }

  @Override
  public List<Field> fields() {
    return FIELDS;
  }

  @Override
  public List<String> positions() {
    return List.of(
        """
        id name aka_name license facility_type risk address city state zip inspection_date
        inspection_type results violations latitude longitude location"""
            .split("\\s"));
  }

  @Override
  public Derivation label() {
    var verdicts = Map.of("Fail", "Fail", "Pass", "Pass", "Pass w/ Conditions", "Pass");
    return Derivation.of(in -> verdicts.get((String) in.get(0)), "results");
  }

  @Override
  public Optional<Field> id() {
    return field("id");
  }

  /** A few days' export from the City's portal must just work, and it writes the month first. */
  @Override
  public DateOrder usualDateOrder() {
    return DateOrder.MDY;
  }

  /** No pattern can vouch for free text, so the file is read as the lesson does, and compared. */
  @Override
  public boolean holds(Importer checked, String path) {
    if (!checked.isOnePlainFile(false)) {
      return false;
    }
    Dataset<Row> right = spelt(checked.rows());
    Dataset<Row> read = right.sparkSession().read().schema(right.schema()).options(CSV).csv(path);
    // Every column is parsed, and only the last, which no lesson uses, is not compared.
    var difference =
        read.withColumn("n", lit(1)).union(right.withColumn("n", lit(-1))).drop("location");
    String[] others = positions().subList(1, positions().size() - 1).toArray(String[]::new);
    return difference.groupBy("id", others).sum("n").where("`sum(n)` != 0").isEmpty();
  }

  @Override
  public String write(Dataset<Row> rows, String folder) {
    spelt(rows).coalesce(1).write().options(CSV).csv(folder);
    return "";
  }

  private Dataset<Row> spelt(Dataset<Row> rows) {
    return rows.withColumn(
            "inspection_date",
            regexp_replace(col("inspection_date"), "(\\d+)-(\\d+)-(\\d+)", "$2/$3/$1"))
        .withColumn("location", expr("concat('(', latitude, ', ', longitude, ')')"))
        .selectExpr(positions().toArray(String[]::new));
  }
}
