package sparkbook.learning;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.common.Schemas;
import sparkbook.data.Catalog;
import sparkbook.data.Reading;
import sparkbook.data.Source;
import sparkbook.evaluation.Report;
import sparkbook.evaluation.RunSettings;
import sparkbook.kernel.jobs.SideBySide;
import sparkbook.models.ModelStore;
import sparkbook.models.Note;
import sparkbook.session.Settings;

/** Learns to predict one column of a table from the others, and saves the best model. */
public final class Learning {
  private List<String> dropped = List.of();
  private List<String> trusted = List.of();
  private final SparkSession spark;
  private final Source table;
  private String label = "";
  private String time;
  private String group;
  private String name;

  private Learning(SparkSession spark, Source table) {
    this.spark = spark;
    this.table = table;
    String file = table.location().replaceAll(".*/(?=.)|[.][^/]*$", "");
    name = "my-" + file.replaceAll("[^A-Za-z0-9]+", "-");
  }

  /**
   * Starts on a table, which still needs its {@link #label}.
   *
   * @param spark the running session
   * @param table what {@code Catalog.table} gave
   * @return a new run, whose other methods change it and return it
   */
  public static Learning of(SparkSession spark, Source table) {
    return new Learning(spark, table);
  }

  /**
   * Sets what to predict.
   *
   * @param column a number, or up to 30 classes
   * @return this
   */
  public Learning label(String column) {
    label = column;
    return this;
  }

  /**
   * Sets columns aside.
   *
   * @param columns those that must not be used, such as what is known too late
   * @return this
   */
  public Learning drop(String... columns) {
    dropped = List.of(columns);
    return this;
  }

  /**
   * Overrules the tests for ids, constants and leaks.
   *
   * @param columns those that must be used
   * @return this
   */
  public Learning keep(String... columns) {
    trusted = List.of(columns);
    return this;
  }

  /**
   * Judges every model on later rows than it learned from.
   *
   * @param column a date or a number with no gaps
   * @return this
   */
  public Learning time(String column) {
    time = column;
    return this;
  }

  /**
   * Keeps the rows of one customer, say, on one side of every split.
   *
   * @param column what such rows have in common
   * @return this
   */
  public Learning group(String column) {
    group = column;
    return this;
  }

  /**
   * Names the model, which is otherwise {@code my-} and the file's name.
   *
   * @param model letters, digits, dots, dashes and underscores
   * @return this
   */
  public Learning name(String model) {
    name = model;
    return this;
  }

  /** {@return this, with LABEL, DROP, KEEP, TIME, GROUP and an INPUT's MODEL where they are set} */
  public Learning withSettings() {
    Settings.get("LABEL").ifPresent(this::label);
    Settings.get("DROP").ifPresent(this::drop);
    Settings.get("KEEP").ifPresent(this::keep);
    Settings.get("TIME").ifPresent(this::time);
    Settings.get("GROUP").ifPresent(this::group);
    Settings.get("INPUT").flatMap(any -> Settings.get("MODEL")).ifPresent(this::name);
    return this;
  }

  /** {@return the report, once the rivals are compared and the winner is judged and saved} */
  public Report run() {
    return RunSettings.during(spark, this::learn);
  }

  /** {@return the columns given, label and hand, as {@link #run} deals them; hand 3 is held out} */
  public Dataset<Row> split() {
    return RunSettings.during(spark, () -> split(read()).rows().drop("draw"));
  }

  /** A data set of the course is read as its lesson's file, so that its dates are dates. */
  private Reading read() {
    return (table.name().equals("table") ? table : Catalog.table(spark, table.path())).read();
  }

  private Split split(Reading read) {
    List<String> names = List.of(read.rows().columns());
    dropped = listed("DROP", dropped, names);
    trusted = listed("KEEP", trusted, names);
    var target = Target.of(read.rows(), named("LABEL", label, names), read.kept());
    return Split.of(target, named("TIME", time, names), named("GROUP", group, names));
  }

  private Report learn() {
    var store = ModelStore.open(spark);
    Reading read = read();
    Split split = split(read);
    Target target = split.target();
    int columns = read.rows().columns().length;
    // Each fit is many small jobs, so up to this size more rows cost little time.
    var sample = split.sample(Math.max(3000, Math.min(15_000, 300_000 / columns)));
    List<Verdict> verdicts = Verdict.all(split, sample, dropped, trusted);
    List<Verdict> kept = verdicts.stream().filter(it -> it.reason() == null).toList();
    if (kept.isEmpty()) {
      var reasons = verdicts.stream().limit(10).map(it -> it.name() + " (" + it.reason() + ")");
      throw new SparkbookException(
          "No column is left from which to predict %s: %s. KEEP can name some."
              .formatted(target.name(), reasons.collect(Collectors.joining(", "))));
    }
    var preparation = new Preparation(kept);
    var contest = new Contest(split, preparation, sample);
    var note = SideBySide.start(() -> note(split, kept));
    var winner = Winner.fit(contest.winner(), preparation, split.train());
    var why = SideBySide.start(() -> Importance.of(winner, split, kept));
    var exam = new Examination(winner, split);
    Note scored = note.get().parameter("model", winner.name());
    for (var figure : exam.noted.entrySet()) {
      scored = scored.figure(figure.getKey(), figure.getValue());
    }
    store.save(name, winner.pipeline(target), scored);
    var byStrength = verdicts.stream().sorted(Comparator.comparingDouble(it -> -it.strength()));
    return exam.answer
        .say(
            "It is saved. To use it, run: make score MODEL=%s INPUT=new.csv OUTPUT=scored.csv",
            name)
        .add(why.get())
        .add(exam.details)
        .add(contest.report())
        .say("The winner's stages are %s.", winner.stageNames())
        .heading("The table")
        .add(table)
        .say(
            "%s rows have no label and are left out. Predicting %s is %s.",
            read.kept() - target.size(),
            target.name(),
            target.isRegression()
                ? "regression"
                : "classification into " + target.classes().size() + " classes")
        .say("%s", split.words())
        .say(
            "A column's strength is 0 if it says nothing of the label by itself, and 1 if it says everything. No test can know when a value becomes known, so name in DROP what you would not have at the time of the prediction.")
        .table(
            "name STRING, strength DOUBLE, `set aside because` STRING, `to overrule` STRING",
            byStrength.map(Verdict::row).toList())
        .heading("How the file was read")
        .add(read)
        .figure("own.rows", (double) read.kept())
        .figure("own.kept_columns", kept.size());
  }

  private Note note(Split split, List<Verdict> kept) {
    Target target = split.target();
    var inputs = Schemas.of(kept, Verdict::name, Verdict::inputType);
    var times = Stream.ofNullable(split.time()).toArray(String[]::new);
    var note =
        Note.ofTable(table.description(), inputs, target.name())
            .describing(split.train().select("given.*"), times)
            .parameter("label type", split.typeOf(target.name()).catalogString())
            .parameter("test rows", split.testRows());
    for (int at = 0; at < target.classes().size(); at++) {
      note = note.parameter("class " + at, target.classes().get(at));
    }
    return note;
  }

  /** Names with commas between them, unless the whole is a column's name. */
  private static List<String> listed(String setting, List<String> texts, List<String> names) {
    return texts.stream()
        .flatMap(
            text ->
                names.contains(text)
                    ? Stream.of(text)
                    : Stream.of(text.split(",")).map(String::strip))
        .filter(text -> !text.isEmpty())
        .map(text -> named(setting, text, names))
        .toList();
  }

  private static String named(String setting, String text, List<String> names) {
    if (text == null || names.contains(text)) {
      return text;
    }
    String fault = text.isEmpty() ? "No label is named" : "There is no column " + text;
    String stop = "%s: set %s to one of %s.".formatted(fault, setting, String.join(", ", names));
    return names.stream()
        .filter(text::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> new SparkbookException(stop));
  }
}
