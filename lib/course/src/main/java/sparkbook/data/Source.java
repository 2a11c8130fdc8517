package sparkbook.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.EnumUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import sparkbook.SparkbookException;
import sparkbook.data.importer.Importer;
import sparkbook.data.importer.Input;
import sparkbook.data.importer.Scans;
import sparkbook.data.importer.View;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.TextFile;
import sparkbook.data.importer.lesson.LessonFiles;
import sparkbook.data.importer.lesson.LessonFiles.Request;
import sparkbook.data.importer.lesson.LessonLayout;
import sparkbook.data.importer.values.Option;
import sparkbook.data.importer.values.Options;
import sparkbook.data.sets.FoundData;
import sparkbook.data.sets.OwnTable;
import sparkbook.session.Storage;

/** The files of one data set: what they are, whose they are, and where Spark is to read them. */
public final class Source {
  private final SparkSession spark;
  private final FoundData data;
  private final Map<Option, String> options;
  private LessonFiles lessonFiles;

  Source(SparkSession spark, FoundData data, Map<Option, String> options) {
    this.spark = spark;
    this.data = data;
    this.options = options;
  }

  /**
   * The same files, read with a setting of their own, as in {@code option("HEADER", "3")}.
   *
   * @param name ENCODING, SEPARATOR, QUOTES, SHEET, HEADER, FOOTER, TYPES, DECIMAL, DATE_ORDER,
   *     TIME_ZONE or MAX_REJECTED, in any case
   * @param value what the setting would be after {@code make}
   * @return a new source; this one stays as it is
   */
  public Source option(String name, String value) {
    var more = new HashMap<>(options);
    Option option = EnumUtils.getEnumIgnoreCase(Option.class, name);
    if (option == null) {
      throw new SparkbookException(
          "There is no option " + name + ", only " + List.of(Option.values()) + ".");
    }
    more.put(option, option.checked(value));
    return new Source(spark, data, more);
  }

  /** {@return the data set's name, such as {@code taxi}} */
  public String name() {
    return data.set().name();
  }

  /** {@return where the data is, without any password or query that its URI holds} */
  public String location() {
    return data.input().location();
  }

  /**
   * {@return what to give to Spark's own readers for this data in its lesson's layout: the files
   * themselves if all of them are clean and in that layout, and otherwise a checked copy, which is
   * made once}
   */
  public String path() {
    return lessonFiles().path();
  }

  /**
   * {@return what the check behind {@link #path()} found: the layout, and the rows kept and
   * rejected}
   */
  public String account() {
    LessonFiles files = lessonFiles();
    String inLayout = data.set().definition().isOwnTable() ? "" : " in the lesson's layout";
    return files.account().text()
        + (files.isCopy()
            ? "\nSpark reads a checked copy" + inLayout + ", and the original stays as it is."
            : "\nThe data is clean"
                + inLayout.replace(" in", " and in")
                + ", so Spark reads it where it lies.");
  }

  /** {@return whether the data is made up, so that its figures say nothing of the world} */
  public boolean isSynthetic() {
    return data.isSynthetic();
  }

  /**
   * {@return whether this is, by size and checksum, the very file that the original walkthrough
   * used}
   */
  public boolean isOriginal() {
    return data.isOriginal();
  }

  /**
   * {@return whether this is the published data, whole, which is what the lessons' text describes}
   */
  public boolean isPublished() {
    return data.isAllPublished();
  }

  /**
   * Whether what is made from this data must be closed to others, if it is put into this folder.
   *
   * @param folder a path or a URI
   * @return whether somebody could read a file there, but cannot read this data
   */
  public boolean isMorePrivateThan(String folder) {
    return data.isMorePrivateThan(Storage.path(folder));
  }

  /** {@return which data this is, and for synthetic data how to get the real data} */
  public String description() {
    return data.description();
  }

  /** {@return the credit for the data that is actually used} */
  public String credit() {
    return data.credit();
  }

  /**
   * The first lines of the first file, as they stand. It must be a text file.
   *
   * @param lines how many lines
   * @return the lines, without their line ends
   */
  public List<String> head(int lines) {
    DataFile file = data.input().files().get(0);
    String start =
        file.inWords(() -> TextFile.start(file, TextFile.encoding(file, Options.of(options))));
    return start.lines().limit(lines).toList();
  }

  /**
   * A companion file: bike's {@code "day"}, food's {@code "test"} or HVAC's {@code "building"}.
   *
   * @param name the companion's name
   * @return the companion, if this data has it
   */
  public Optional<Source> part(String name) {
    return data.part(name).map(part -> new Source(spark, part, options));
  }

  /**
   * Reads and checks all of the data set's columns.
   *
   * @return the rows, and an account of the check
   */
  public Reading read() {
    return read(data.set().schema());
  }

  /**
   * Reads and checks just these columns, in this order and with these types. A column that is not
   * nullable rejects the rows where it is empty.
   *
   * @param schema the columns wanted
   * @return the rows, and an account of the check
   */
  public Reading read(StructType schema) {
    LessonFiles typed = typed(data.input(), schema, View.KEPT);
    return new Reading(Scans.pinned(spark, typed.path()), typed.account());
  }

  /**
   * Every input record, once and in order, for scoring: the schema's columns, null where they are
   * unreadable, and a column {@code problem} that says why, or is null.
   *
   * @param schema the columns wanted
   * @return a row for each record
   */
  public Dataset<Row> readAll(StructType schema) {
    return Scans.pinned(spark, typed(data.input(), schema, View.WITH_PROBLEM).path());
  }

  /**
   * Every record of a table, once and in order, for scoring. There are three struct columns: {@code
   * given} has the file's columns as they stand, {@code inputs} has the wanted ones in the wanted
   * types, null where empty or unreadable, and {@code problems} says for each input what is wrong.
   *
   * @param inputs the columns wanted, which are found by name in any case
   * @return a row for each record
   */
  public Dataset<Row> readBeside(StructType inputs) {
    return Scans.pinned(spark, typed(asTable(), inputs, View.BESIDE).path());
  }

  /** {@return the names of the file's columns, as a table's {@link #path()} has them} */
  public List<String> columns() {
    Input table = asTable();
    var none = new StructType();
    return List.of(
        table
            .inWords(() -> new Importer(spark, table, Options.of(options), none, View.BESIDE))
            .given
            .fieldNames());
  }

  @Override
  public String toString() {
    return description() + "\n" + credit();
  }

  private Input asTable() {
    return new Input(
        OwnTable.set().definition(), location(), data.input().files(), data.input().skipped());
  }

  private LessonFiles typed(Input input, StructType schema, View view) {
    var asked = new Request(Options.of(options), schema, view, new OwnTable(), true);
    return input.inWords(() -> LessonFiles.of(spark, input, asked, null));
  }

  private synchronized LessonFiles lessonFiles() {
    LessonLayout layout = data.set().layout();
    Definition set = data.set().definition();
    // Months of trips need no order, and several files keep several cores busy.
    boolean isJoined = set.isOwnTable() || data.input().files().size() == 1;
    var asked = new Request(Options.of(options), layout.columns(set), View.KEPT, layout, isJoined);
    lessonFiles =
        data.input().inWords(() -> LessonFiles.of(spark, data.input(), asked, lessonFiles));
    return lessonFiles;
  }
}
