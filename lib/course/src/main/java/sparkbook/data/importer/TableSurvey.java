package sparkbook.data.importer;

import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;
import sparkbook.SparkbookException;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.columns.RequestedColumn;
import sparkbook.data.importer.columns.Table;
import sparkbook.data.importer.formats.Layout;
import sparkbook.data.importer.formats.ParquetLayout;
import sparkbook.data.importer.formats.Shape;
import sparkbook.data.importer.formats.TextLayout;
import sparkbook.data.importer.values.Conventions;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.ReadSettings;
import sparkbook.data.importer.values.TypeVotes;
import sparkbook.data.importer.values.TypeVotes.Look;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Votes;
import sparkbook.data.importer.values.Words;

/** Works out the definition of a user's own table: its columns, their types and their formats. */
public final class TableSurvey {
  /** Where the types are given, so many records of each partition nearly always show the rest. */
  private static final long SAMPLE = 2_000;

  final SparkSession session;
  final Input input;

  /** That of the first file. */
  final Layout layout;

  /** The columns' names as the files have them. */
  final List<String> written;

  /** What the account says of the columns. */
  final List<String> words = new ArrayList<>();

  private final ReadSettings settings = ReadSettings.current();
  private final List<FileGroup> groups;
  private final List<String> names;
  private TypeVotes[] votes;
  private Conventions ofFile;

  public TableSurvey(SparkSession spark, Input input) {
    this.input = input;
    session = FileOrder.readingSession(spark);
    // A time of day is to read as it was written, by the caller's clock.
    session.conf().set(FileOrder.TIME_ZONE, spark.conf().get(FileOrder.TIME_ZONE));
    groups =
        FileGroup.of(spark, input.files(), input.definition(), List.of(), settings).stream()
            .map(group -> group.withAllColumns(session))
            .toList();
    layout = groups.get(0).shape().layout();
    var columns = new ArrayList<>(groups.get(0).shape().columns());
    for (FileGroup group : groups) {
      Layout other = group.shape().layout();
      List<String> more = group.shape().columns();
      boolean alike =
          other instanceof TextLayout
              ? more.size() == columns.size() && Set.copyOf(more).equals(Set.copyOf(columns))
              : !isParquet() || other.equals(layout);
      if (!alike
          || other.getClass() != layout.getClass()
          || !other.conventions().equals(layout.conventions())) {
        throw fault(
            "has files of different columns or formats, such as %s and %s"
                .formatted(input.files().get(0).name(), group.files().get(0).name()));
      }
      more.stream().filter(name -> !columns.contains(name)).forEach(columns::add);
    }
    if (columns.size() > Shape.MOST_COLUMNS) {
      throw fault(Shape.TOO_WIDE);
    }
    written = columns;
    names = Words.distinct(written);
  }

  /** The columns' names, which are distinct. */
  public List<String> names() {
    return names;
  }

  boolean isParquet() {
    return layout instanceof ParquetLayout;
  }

  /** All of the columns, typed by all of their cells. Parquet needs no definition, and has none. */
  Table table() {
    var fields = new ArrayList<Field>();
    if (isParquet()) {
      Stream.of(StoredRows.scan(this).schema().fields())
          .forEach(field -> describe(field.dataType(), ""));
      return new Table(fields);
    }
    vote(Long.MAX_VALUE);
    for (int at = 0; at < names.size(); at++) {
      Look look = votes[at].look(settings.maxRejected());
      Conventions conventions = settle(at, look == Look.NUMBER || look == Look.DATE);
      DataType type = votes[at].type(look, conventions);
      fields.add(Field.of(names.get(at), Kind.of(type, conventions), Need.NOTHING).as(type));
      describe(type, votes[at].words(names.get(at), look, conventions));
    }
    return new Table(fields);
  }

  /** Just these columns, in these types, by the file's own conventions. */
  Table table(StructType wanted) {
    List<Integer> parsed =
        Stream.of(wanted.fields())
            .filter(field -> !field.dataType().equals(StringType) && place(field.name()) >= 0)
            .map(field -> place(field.name()))
            .toList();
    vote(SAMPLE);
    if (parsed.stream().anyMatch(at -> votes[at].votes.doubt(shown(at)) != null)) {
      vote(Long.MAX_VALUE);
    }
    var fields = new ArrayList<Field>();
    for (StructField field : wanted.fields()) {
      int at = place(field.name());
      Conventions conventions = parsed.contains(at) ? settle(at, true) : layout.conventions();
      fields.add(Field.of(field.name(), Kind.of(field.dataType(), conventions), Need.SOME_VALUES));
    }
    return new Table(fields);
  }

  /** Where the column of this name is, exactly or else in another case; or -1. */
  int place(String name) {
    return IntStream.range(0, names.size())
        .filter(at -> names.get(at).equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  /** Every record, with its cells as trimmed text, in the order of {@link #names}. */
  JavaRDD<Entry> records() {
    if (isParquet()) {
      return StoredRows.records(this);
    }
    var text = new Table(names.stream().map(n -> Field.of(n, Kind.TEXT, Need.NOTHING)).toList());
    var bound = groups(text, RequestedColumn.all(text.schema(), text));
    return new RecordCheck(session, bound, input.files()).entries();
  }

  List<FileGroup> groups(Definition table, List<RequestedColumn> requested) {
    try {
      return groups.stream()
          .map(g -> new FileGroup(g.shape(), g.shape().bind(table, requested), g.files()))
          .toList();
    } catch (Unreadable e) {
      throw fault(e.getMessage());
    }
  }

  /** Whether plain Spark reads the files just as {@link StoredRows} does. */
  boolean isCleanParquet() {
    return layout instanceof ParquetLayout parquet
        && parquet.stored().stream().noneMatch(ParquetLayout.Stored::isInNanos)
        && names.equals(layout.columns());
  }

  SparkbookException fault(String predicate) {
    return new SparkbookException("The table at \"" + input.location() + "\" " + predicate + ".");
  }

  private void describe(DataType type, String format) {
    int at = words.size();
    String name = names.get(at);
    String was = written.get(at).isEmpty() ? "no name" : Words.quote(written.get(at));
    boolean hasNoHeader = written.stream().allMatch(String::isEmpty);
    String renamed =
        hasNoHeader || name.equals(written.get(at)) ? "" : " (" + was + " in the file)";
    words.add(
        "  " + name + renamed + ": " + type.simpleString().replace("bigint", "long") + format);
  }

  private void vote(long most) {
    int width = names.size();
    votes = Stream.generate(TypeVotes::new).limit(width).toArray(TypeVotes[]::new);
    for (var part : records().mapPartitions(records -> vote(records, width, most)).collect()) {
      if (part._1() != null) {
        throw new SparkbookException(part._1());
      }
      IntStream.range(0, width).forEach(at -> votes[at].add(part._2()[at]));
    }
    var all = new Votes();
    Stream.of(votes)
        .filter(column -> column.look(settings.maxRejected()) != Look.TEXT)
        .forEach(column -> all.add(column.votes));
    ofFile = all.shown();
  }

  /** A partition's fault, or null, and its votes. */
  private static Iterator<Tuple2<String, TypeVotes[]>> vote(
      Iterator<Entry> records, int width, long most) {
    var votes = Stream.generate(TypeVotes::new).limit(width).toArray(TypeVotes[]::new);
    String fault = null;
    for (long seen = 0; seen < most && fault == null && records.hasNext(); seen++) {
      Entry entry = records.next();
      fault = entry.fate == Entry.Fate.FATAL ? entry.reason : null;
      for (int at = 0; at < width && entry.fate == Entry.Fate.KEPT; at++) {
        votes[at].count(entry.values[at] instanceof String text ? text : null);
      }
    }
    return List.of(new Tuple2<>(fault, votes)).iterator();
  }

  /** The settings decide, then the column's own cells, and then the other columns. */
  private Conventions shown(int at) {
    Conventions own = votes[at].votes.shown();
    // The numbers of JSON and Parquet have points, whatever the text beside them has.
    return layout instanceof TextLayout
        ? settings.conventions().or(own).or(ofFile)
        : settings.conventions().with(own.decimal()).or(own).or(layout.conventions()).or(ofFile);
  }

  private Conventions settle(int at, boolean isParsed) {
    Conventions conventions =
        votes[at].hasPointsBesideWholes() ? shown(at) : shown(at).or(layout.conventions());
    String doubt = votes[at].votes.doubt(conventions);
    if (isParsed && doubt != null) {
      throw fault("has a column " + Words.quote(names.get(at)) + " that " + doubt);
    }
    return conventions;
  }
}
