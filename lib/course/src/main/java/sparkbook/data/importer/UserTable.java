package sparkbook.data.importer;

import static org.apache.commons.collections4.CollectionUtils.isEqualCollection;
import static org.apache.commons.collections4.ListUtils.indexOf;
import static org.apache.commons.collections4.ListUtils.select;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static sparkbook.data.importer.Scans.scan;
import static sparkbook.data.importer.values.Unreadable.require;
import static sparkbook.data.importer.values.Words.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.common.Schemas;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Format;
import sparkbook.data.importer.formats.Json;
import sparkbook.data.importer.formats.Parquet;
import sparkbook.data.importer.grid.Grid;
import sparkbook.data.importer.grid.Survey;
import sparkbook.data.importer.values.Census;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Kind.Family;
import sparkbook.data.importer.values.Options;
import sparkbook.data.importer.values.Words;

/** A table of the user's own: its columns and their types, from all of its files. */
final class UserTable {
  /** The columns as the files have them: as text, or as Parquet stores them. */
  final StructType given;

  /** Whether it is Parquet that plain Spark reads just so. */
  final boolean isPlain;

  private final Map<String, Census> census = new LinkedHashMap<>();
  private final Grid grid;
  private final List<String> written;

  /** The surveys share their censuses from here on. */
  UserTable(SparkSession session, List<DataFile> files, List<Survey> surveys) {
    grid = surveys.get(0).grid;
    written = grid.columns;
    int odd = indexOf(surveys, survey -> !isAlike(survey.grid));
    String differ = "has files of different columns or formats, such as %s and %s";
    require(odd < 0, differ, files.get(0).name(), files.get(Math.max(0, odd)).name());
    surveys.forEach(survey -> survey.pool(census));
    require(census.size() <= Format.MOST_COLUMNS, Format.TOO_WIDE);
    var names = List.copyOf(census.keySet());
    Parquet parquet = grid.format instanceof Parquet it ? it : null;
    var own = parquet == null ? new StructType() : scan(session, files.get(0), parquet).schema();
    IntFunction<DataType> type = at -> at < own.size() ? own.apply(at).dataType() : StringType;
    given = Schemas.of(names, name -> name, name -> type.apply(names.indexOf(name)));
    isPlain = parquet != null && parquet.inNanos().isEmpty() && names.equals(parquet.names());
  }

  /** Every column, in the type that TYPES or else its cells give it. */
  StructType schema(Options options) {
    var evidence = grid.evidence(List.copyOf(census.values()), null);
    var types = new LinkedHashMap<String, DataType>();
    census.forEach((name, cells) -> types.put(name, evidence.type(cells, given.apply(name))));
    options.types().forEach((name, type) -> types.put(find(name, false), type));
    return Schemas.of(List.copyOf(types.keySet()), name -> name, types::get);
  }

  /** The field that gives a column. {@code isGiven} leaves its cells as they stand. */
  Field field(StructField column, boolean isGiven) {
    String name = find(column.name(), column.metadata().contains("optional"));
    DataType type = column.dataType();
    boolean isParquet = grid.format instanceof Parquet && census.containsKey(name);
    boolean isStored = isParquet && given.apply(name).dataType().sameType(type);
    var exact = new Kind(Family.EXACT, type, (cell, how) -> isStored ? cell : Words.text(cell));
    return Field.of(name, isStored || isGiven ? exact : Kind.of(type), Need.NOTHING);
  }

  /** A line of the account: a column's type, and a cell that shows why it has that. */
  String words(StructField column) {
    String type = column.dataType().simpleString().replace("bigint", "long");
    Census cells = census.getOrDefault(find(column.name(), true), new Census());
    return "\n  " + column.name() + ": " + type + cells.telling();
  }

  /** A model's input must be one column, whether by its exact name or in another case. */
  Field input(StructField column, View view) {
    String name = column.name();
    var same = select(written, written.contains(name) ? name::equals : name::equalsIgnoreCase);
    require(view != View.BESIDE || same.size() < 2, "has two columns %s; rename one", quote(name));
    return field(column, false);
  }

  /** The column that is spelt just so, or else in another case. */
  private String find(String name, boolean mayLack) {
    var it = census.keySet().stream().filter(name::equalsIgnoreCase).findFirst();
    String all = quote(census.keySet());
    require(it.isPresent() || mayLack, "has no column %s, only %s", quote(name), all);
    return written.contains(name) ? grid.columns.get(written.indexOf(name)) : it.orElse(name);
  }

  /** JSON leaves out what is empty, and Parquet must agree in its types too. */
  private boolean isAlike(Grid other) {
    boolean isJson = grid.format instanceof Json && other.format instanceof Json;
    boolean isParquet = grid.format instanceof Parquet || other.format instanceof Parquet;
    boolean hasColumns = isJson || isEqualCollection(grid.columns, other.columns);
    return isParquet ? grid.format.equals(other.format) : hasColumns;
  }
}
