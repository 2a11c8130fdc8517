package sparkbook.data.importer;

import static java.util.Arrays.stream;
import static java.util.stream.Collectors.joining;
import static org.apache.commons.lang3.StringUtils.join;
import static sparkbook.data.importer.formats.Entry.Fate.KEPT;
import static sparkbook.data.importer.values.Words.some;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import sparkbook.data.importer.columns.Binding;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.PlainDefinition;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Dialect;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.grid.Grid;
import sparkbook.data.importer.grid.Survey;
import sparkbook.data.importer.values.Options;

/** One check of some files against one schema: the rows that it gives, and the account of them. */
public final class Importer {
  public final SparkSession session;
  public final List<Binding> bindings = new ArrayList<>();
  final List<Field> fields = new ArrayList<>();
  final StructType schema;

  /** The columns of a table as they stand, if the view shows them. */
  public final StructType given;

  private final Input input;
  private final View view;
  private final CollectionAccumulator<Tally> tallies;

  /** Null for a data set of the course. */
  private final UserTable table;

  /** Surveys the files. Their rows are checked when first used. No columns mean a whole table. */
  public Importer(SparkSession spark, Input input, Options options, StructType wanted, View view) {
    this.input = input;
    this.view = view;
    session = Scans.session(spark);
    tallies = session.sparkContext().collectionAccumulator();
    List<Survey> surveys = input.surveys(session, options, wanted.fieldNames());
    table = input.set().isOwnTable() ? new UserTable(session, input.files(), surveys) : null;
    schema =
        table != null && wanted.size() == 0 && view == View.KEPT ? table.schema(options) : wanted;
    for (StructField column : schema.fields()) {
      Field field = table == null ? input.set().field(column) : table.input(column, view);
      fields.add(field.as(column));
    }
    var all = new ArrayList<>(fields);
    given = view == View.BESIDE ? table.given : new StructType();
    Stream.of(given.fields()).forEach(column -> all.add(table.field(column, true)));
    Definition set = table == null ? input.set() : new PlainDefinition("table", null, fields);
    for (DataFile file : input.files()) {
      Survey survey = surveys.get(bindings.size());
      bindings.add(file.inWords(() -> new Binding(file, survey, set, all)));
    }
  }

  /** The rows, in the importer's own session. Each use reads the files. */
  public Dataset<Row> rows() {
    // Only the whole input shows how many features there are.
    return view.of(this, records(), input.set().isSparse() ? tally().indices : null);
  }

  /** Whether this is a table that plain Spark reads just so from a path. If so, it is counted. */
  public boolean isPlainParquet(String path) {
    if (table == null || view != View.KEPT || !table.isPlain || !schema.equals(table.given)) {
      return false;
    }
    var all = new Tally(0, schema.size());
    all.fates.put(KEPT, Scans.scan(session, path).queryExecution().toRdd().count());
    tallies.add(all);
    return true;
  }

  /** Whether this is one file of text that needed no setting, with a header or with none. */
  public boolean isOnePlainFile(boolean withHeader) {
    Grid grid = bindings.get(0).grid;
    boolean isText = bindings.size() == 1 && grid.format instanceof Dialect && grid.titles == 0;
    return isText && grid.options.given().isEmpty() && (grid.header != null) == withHeader;
  }

  /** What became of the records. This reads them, unless a whole use of {@link #rows} has. */
  public Tally tally() {
    if (tallies.isZero()) {
      records().count();
    }
    // A task that ran twice counts once.
    var parts = new TreeMap<Integer, Tally>();
    tallies.value().forEach(part -> parts.put(part.partition, part));
    return parts.values().stream().reduce(new Tally(0, fields.size()), Tally::add);
  }

  /** {@code more} is empty, or further lines that each start with a line break. */
  public Account account(String more) {
    var alike = new LinkedHashMap<Set<String>, List<String>>();
    bindings.forEach(it -> alike.merge(it.notes, List.of(it.file.name()), ListUtils::union));
    var layout = new StringJoiner("; ");
    alike.forEach((notes, names) -> layout.add(join(notes, ", ") + " (" + some(names) + ")"));
    String skipped = input.skipped().isEmpty() ? "" : "; not read: " + some(input.skipped());
    var columns = table == null ? Stream.<String>of() : stream(schema.fields()).map(table::words);
    return Account.of(tally(), fields, layout + skipped, columns.collect(joining()), more);
  }

  /** Stops if rows are lost that the user has not allowed, or if a lesson would fail on them. */
  public void requireFit(Options options) {
    if (view == View.KEPT) {
      Fitness.check(tally(), fields, bindings.get(0).label != null, options);
    }
  }

  private JavaRDD<Entry> records() {
    JavaRDD<Entry> all = Scans.records(session, bindings);
    // One task must see every id to know which come again.
    all = bindings.get(0).id == null ? all : all.coalesce(1);
    return Tally.count(all, fields.size(), view, tallies);
  }
}
