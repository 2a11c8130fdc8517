package sparkbook.data.importer;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import sparkbook.Columns;
import sparkbook.SparkbookException;
import sparkbook.common.Schemas;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.RequestedColumn;
import sparkbook.data.importer.values.ReadSettings;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/** One check of some files against one schema: the rows that it gave, and the account of them. */
public final class Importer {
  private static final String PROBLEM = "problem";

  private final Input input;

  /** Null for a data set of the course. */
  private final TableSurvey survey;

  private final ReadSettings settings = ReadSettings.current();
  private final List<RequestedColumn> requested;
  private final SparkSession session;
  private final List<FileGroup> groups;
  private final Tally tally;
  private final Function<SparkSession, Dataset<Row>> rows;
  private final boolean isCheckedByColumn;

  private Importer(SparkSession spark, Input input, StructType schema, boolean everyRecord) {
    this.input = input;
    survey = input.definition().isOwnTable() ? new TableSurvey(spark, input) : null;
    boolean isWholeTable = schema.fields().length == 0 && survey != null;
    if (schema.fields().length == 0 && !isWholeTable) {
      throw new SparkbookException("The schema names no column to read.");
    }
    Definition definition =
        survey == null ? input.definition() : isWholeTable ? survey.table() : survey.table(schema);
    requested = RequestedColumn.all(isWholeTable ? definition.schema() : schema, definition);
    var carried = Schemas.of(requested, RequestedColumn::name, RequestedColumn::carriedType);
    StructType columns = everyRecord ? carried.add(PROBLEM, StringType) : carried;
    session = survey == null ? FileOrder.readingSession(spark) : survey.session;
    groups =
        survey == null
            ? FileGroup.of(spark, input.files(), definition, requested, settings)
            : survey.groups(definition, requested);
    tally = new Tally(requested.size());
    if (isWholeTable && survey.isParquet()) {
      isCheckedByColumn = survey.isCleanParquet();
      rows = StoredRows.run(survey, tally);
      return;
    }
    boolean marksRepeats = definition.id().isPresent() && !everyRecord;
    var byRecord = new RecordCheck(session, groups, input.files());
    Optional<Function<SparkSession, Dataset<Row>>> byColumn =
        marksRepeats ? Optional.empty() : ColumnCheck.run(byRecord, requested, columns, tally);
    isCheckedByColumn = byColumn.isPresent();
    rows = byColumn.orElseGet(() -> byRecord.run(marksRepeats, everyRecord, columns, tally));
  }

  /** Checks the files, and keeps their good rows. These may still be unfit for a lesson. */
  public static Importer keeping(SparkSession spark, Input input, StructType schema) {
    return new Importer(spark, input, schema, false);
  }

  /** Every record, with null for what is unreadable, and a column that says why. */
  public static Dataset<Row> everyRecord(SparkSession spark, Input input, StructType schema) {
    if (Stream.of(schema.fieldNames()).anyMatch(PROBLEM::equalsIgnoreCase)) {
      throw new SparkbookException("The schema cannot have a column \"problem\": readAll adds it.");
    }
    return new Importer(spark, input, schema, true).rows(spark);
  }

  /** The rows in a session, whose own rules turn dates and times from text into their types. */
  public Dataset<Row> rows(SparkSession spark) {
    Dataset<Row> typed = rows.apply(spark);
    for (RequestedColumn column : requested) {
      if (!column.type().equals(column.carriedType())) {
        typed =
            typed.withColumn(
                column.name(), Columns.named(typed, column.name()).cast(column.type()));
      }
    }
    return typed;
  }

  /** The rows in the importer's session, whose clock is UTC, or for a user's table the caller's. */
  public Dataset<Row> rows() {
    return rows(session);
  }

  public List<FileGroup> groups() {
    return groups;
  }

  public Tally tally() {
    return tally;
  }

  /** Whether the files are Parquet whose numbers and times are all right as they are stored. */
  public boolean isCheckedByColumn() {
    return isCheckedByColumn;
  }

  /** How the files were read, in words. */
  public String layout() {
    var names = new LinkedHashMap<String, List<String>>();
    for (FileGroup group : groups) {
      List<String> alike = names.computeIfAbsent(group.words(), words -> new ArrayList<>());
      group.files().forEach(file -> alike.add(file.name()));
    }
    return names.entrySet().stream()
            .map(layout -> layout.getKey() + " (" + some(layout.getValue()) + ")")
            .collect(joining("; "))
        + (input.skipped().isEmpty() ? "" : "; not read: " + some(input.skipped()));
  }

  public String account() {
    String columns =
        survey == null || survey.words.isEmpty()
            ? ""
            : "Columns:\n" + String.join("\n", survey.words) + "\n";
    return "Layout: " + layout() + ".\n" + columns + tally.words(requested);
  }

  /** This check, unless what it found is unfit for a lesson. */
  public Importer requireFit() {
    boolean labelled = groups.get(0).binding().label().isPresent();
    try {
      Fitness.check(tally, requested, labelled, settings.maxRejected());
      return this;
    } catch (Unreadable e) {
      throw new SparkbookException(
          "The %s data at \"%s\" %s."
              .formatted(input.definition().name(), input.location(), e.getMessage()));
    }
  }

  private static String some(List<String> names) {
    return names.size() <= 3
        ? String.join(", ", names)
        : names.get(0) + " and " + Words.count(names.size() - 1, "more file");
  }
}
