package sparkbook.data.importer.columns;

import static java.util.Collections.frequency;
import static java.util.stream.Collectors.toSet;
import static java.util.stream.IntStream.range;
import static org.apache.commons.collections4.CollectionUtils.addIgnoreNull;
import static sparkbook.data.importer.values.Unreadable.require;
import static sparkbook.data.importer.values.Words.quote;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.formats.Entry.Fate;
import sparkbook.data.importer.formats.Json;
import sparkbook.data.importer.grid.Grid;
import sparkbook.data.importer.grid.Survey;
import sparkbook.data.importer.values.Evidence;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Words;

/** Finds the wanted columns among those of one file, and turns its records into their values. */
@SuppressWarnings("serial") // Its collections are the JDK's.
public final class Binding implements Serializable {
  public final DataFile file;
  public final Grid grid;

  /** How the file is read, for the account. */
  public final Set<String> notes = new LinkedHashSet<>();

  /** The places of the cells that are read. */
  public final Set<Integer> used = new TreeSet<>();

  /** Gives the row's class, or is null. */
  public final Slot label;

  /** Gives the value that counts once, or is null. */
  public final Slot id;

  private final List<Slot> slots = new ArrayList<>();
  private final transient Survey survey;
  private final transient Definition set;
  private final transient List<String> columns;
  private final transient Evidence evidence;

  /** In a user's table, a cell that cannot be read does not cost its row. */
  private final transient Fate unreadable;

  /** Throws {@link Unreadable} if the file lacks a column that is needed. */
  public Binding(DataFile file, Survey survey, Definition usual, List<Field> wanted) {
    this.file = file;
    this.survey = survey;
    grid = survey.grid;
    notes.add(grid.words());
    columns = usual.isOwnTable() ? survey.columns() : Positions.names(usual, survey, notes);
    set = usual.forColumns(columns);
    unreadable = set.isOwnTable() ? Fate.FLAWED : Fate.DAMAGED;
    addIgnoreNull(notes, set.remark());
    // Columns that nobody asks for have no say in how the others are read.
    Set<String> keys = set.keys().collect(toSet());
    var known = range(0, columns.size()).filter(at -> keys.contains(Words.key(columns.get(at))));
    evidence = grid.evidence(known.mapToObj(survey::census).toList(), set.usualDateOrder());
    List<String> missing = wanted.stream().filter(it -> !add(it)).map(Field::name).toList();
    String lacks = "has no column for " + String.join(", ", missing) + set.advice(missing);
    require(missing.isEmpty(), "%s; its columns are %s", lacks, quote(columns));
    List<String> names = wanted.stream().map(Field::name).toList();
    Derivation how = set.label();
    label = how != null && names.containsAll(how.inputs()) ? derived(how) : null;
    id = set.id().map(this::slot).orElse(null);
  }

  /** For a task, which closes the file when it ends. */
  public Iterator<Entry> read(long from, long count) throws IOException {
    Stream<Entry> records = grid.records(file);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> records.close());
    return records.skip(from).limit(count).map(this::apply).iterator();
  }

  public Entry apply(Entry record) {
    record.file = file.name();
    record.values = slots.stream().map(slot -> slot.read(record)).toArray();
    // An id that the caller did not ask for rejects nothing.
    record.id = id == null ? null : id.read(new Entry(record.line, record.cells, 0));
    record.label = label == null ? null : label.read(record);
    return record;
  }

  /**
   * Adds a field's slot, and says if the file gives it or may lack it. JSON omits what is empty.
   */
  private boolean add(Field asked) {
    Slot slot = slot(set.isOwnTable() ? asked : set.field(asked.name()).orElse(asked));
    slots.add(slot == null ? record -> null : slot.castTo(asked, unreadable));
    boolean isOmitted = grid.format instanceof Json && asked.kind().equals(Kind.REMARK);
    return slot != null || asked.need() == Need.NOTHING || isOmitted;
  }

  /** Null if the file has neither the field nor what it follows from. */
  private Slot slot(Field field) {
    int at = set.isOwnTable() ? columns.indexOf(field.name()) : find(field);
    Derivation how = field.how();
    Slot derived = how != null && (at < 0 || how.always()) ? derived(how) : null;
    if (derived != null || at < 0) {
      return derived;
    }
    used.add(at);
    var conventions = evidence.conventions(survey.census(at), columns.get(at), field.kind());
    return Slot.ofCell(field, at, survey.added.get(columns.get(at)), conventions, unreadable);
  }

  private Slot derived(Derivation how) {
    var inputs = how.inputs().stream().map(name -> slot(set.field(name).orElseThrow())).toList();
    return inputs.contains(null) ? null : Slot.ofFormula(how.formula(), inputs);
  }

  /** Where two columns differ only in spelling, the one that is spelt as the name is taken. */
  private int find(Field field) {
    List<String> keys = columns.stream().map(Words::key).toList();
    Predicate<String> isThere = name -> keys.contains(Words.key(name));
    String name = field.allNames().filter(isThere).findFirst().orElse(field.name());
    boolean isExact = frequency(columns, name) == 1;
    boolean isSure = isExact || frequency(keys, Words.key(name)) < 2;
    require(isSure, "has more than one column named %s; rename or remove one", quote(name));
    int at = isExact ? columns.indexOf(name) : keys.indexOf(Words.key(name));
    boolean isLoose = field.loose().contains(name);
    addIgnoreNull(notes, isLoose ? quote(columns.get(at)) + " taken for " + field.name() : null);
    return at;
  }
}
