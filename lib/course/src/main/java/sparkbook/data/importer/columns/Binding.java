package sparkbook.data.importer.columns;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import sparkbook.data.importer.columns.Field.Derivation;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.values.Conventions;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/** Matches the requested columns to those of a file, and turns its cells into their values. */
public final class Binding implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A field's cell, or else the inputs of its formula, or neither if the file lacks it. */
  public record Slot(Field field, int cell, List<Slot> inputs) implements Serializable {
    public boolean isAbsent() {
      return cell < 0 && inputs.isEmpty();
    }
  }

  private final RequestedColumn[] requested;
  private final Slot[] slots;
  private final Slot id;
  private final Slot label;
  private final boolean isOwnTable;
  private final TreeMap<Integer, Kind> kinds = new TreeMap<>();
  private final LinkedHashSet<String> notes = new LinkedHashSet<>();

  /** Throws {@link Unreadable}, with what is wrong with a file that has these columns. */
  public Binding(Definition usual, List<RequestedColumn> requested, List<String> header) {
    isOwnTable = usual.isOwnTable();
    List<String> columns = isOwnTable ? Words.distinct(header) : header;
    Definition definition = usual.forColumns(columns);
    if (!definition.remark().isEmpty()) {
      notes.add(definition.remark());
    }
    this.requested = requested.toArray(RequestedColumn[]::new);
    slots = new Slot[requested.size()];
    var missing = new ArrayList<String>();
    for (int i = 0; i < slots.length; i++) {
      Field field = requested.get(i).field();
      boolean isOwn = usual.field(field.name()).isPresent();
      slots[i] =
          slot(isOwn ? definition.field(field.name()).orElseThrow() : field, definition, columns);
      if (slots[i].isAbsent() && requested.get(i).need() != Need.NOTHING) {
        missing.add(field.name());
      }
    }
    if (!missing.isEmpty()) {
      throw new Unreadable(
          "has no column for %s, which %s data needs%s; its columns are %s"
              .formatted(
                  String.join(", ", missing),
                  usual.name(),
                  usual.advice(missing),
                  Words.quote(String.join(", ", columns))));
    }
    id = definition.id().map(field -> slot(field, definition, columns)).orElse(null);
    label = definition.label() == null ? null : labelSlot(definition.label());
  }

  /** One for each requested column. */
  public List<Slot> slots() {
    return List.of(slots);
  }

  /** The row's class, if the requested columns give it. */
  public Optional<Slot> label() {
    return Optional.ofNullable(label);
  }

  /** The kind of each cell that is read, in the order of their places in the record. */
  public Map<Integer, Kind> kinds() {
    return kinds;
  }

  /** The guesses that the account must state. */
  public Set<String> notes() {
    return notes;
  }

  /** Replaces an entry's cells by the requested values, and rejects it if one is unreadable. */
  public void apply(Entry entry, Conventions conventions) {
    Object[] cells = entry.values;
    entry.values = new Object[slots.length];
    if (cells == null) {
      return;
    }
    // Several columns derive from one date, which is parsed once.
    Object[] parsed = new Object[cells.length];
    for (int i = 0; i < slots.length; i++) {
      // In a user's table, a bad cell of a column that nobody asked for does not cost its row.
      Entry judged = isOwnTable && requested[i].need() == Need.NOTHING ? new Entry() : entry;
      Object value = value(slots[i], cells, parsed, conventions, judged);
      try {
        entry.values[i] = value == null ? null : requested[i].convert(value);
      } catch (Unreadable e) {
        judged.reject(Entry.Fate.DAMAGED, slots[i].field().name() + " " + e.getMessage(), value);
      }
      if (judged.reason != null && entry.reason == null) {
        entry.flaws = entry.flaws == null ? new ArrayList<>() : entry.flaws;
        entry.flaws.add(judged);
      }
      if (value == null && requested[i].need() == Need.EVERY_VALUE) {
        // A gap in the data is usual, but not where the caller's schema says NOT NULL.
        var fate = requested[i].nullable() ? Entry.Fate.INCOMPLETE : Entry.Fate.DAMAGED;
        entry.reject(fate, slots[i].field().name() + " is empty", null);
      }
    }
    // An id that the caller did not ask for rejects nothing.
    Object key = id == null ? null : value(id, cells, parsed, conventions, new Entry());
    entry.id = key == null ? null : key.toString();
    entry.label = label == null ? null : (String) value(label, cells, parsed, conventions, entry);
  }

  private static Object value(
      Slot slot, Object[] cells, Object[] parsed, Conventions conventions, Entry entry) {
    if (slot.cell() >= 0) {
      try {
        if (parsed[slot.cell()] == null) {
          parsed[slot.cell()] = slot.field().kind().read(cells[slot.cell()], conventions);
        }
        return parsed[slot.cell()];
      } catch (Unreadable e) {
        String reason = slot.field().name() + " " + e.getMessage();
        entry.reject(Entry.Fate.DAMAGED, reason, cells[slot.cell()]);
        return null;
      }
    }
    Object[] inputs = new Object[slot.inputs().size()];
    boolean complete = inputs.length > 0;
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = value(slot.inputs().get(i), cells, parsed, conventions, entry);
      complete &= inputs[i] != null;
    }
    return complete ? slot.field().derivation().formula().apply(Arrays.asList(inputs)) : null;
  }

  private Slot labelSlot(Derivation how) {
    List<Slot> inputs =
        how.inputs().stream()
            .flatMap(name -> slots().stream().filter(s -> s.field().name().equals(name)).limit(1))
            .toList();
    Field field = Field.of("class", Kind.TEXT, Need.NOTHING).derived(how);
    return inputs.size() == how.inputs().size() ? new Slot(field, -1, inputs) : null;
  }

  private Slot slot(Field field, Definition definition, List<String> columns) {
    var names = new ArrayList<>(field.aliases());
    // A table that was exported with a row number has an "id" beside its own, longer name.
    names.add(field.name().equals("id") ? names.size() : 0, field.name());
    Optional<Integer> own = find(names, columns);
    if (own.isEmpty()) {
      own = find(field.looseNames(), columns);
      own.ifPresent(at -> notes.add(Words.quote(columns.get(at)) + " taken for " + field.name()));
    }
    Derivation how = field.derivation();
    if (how != null && (own.isEmpty() || how.always())) {
      List<Slot> inputs =
          how.inputs().stream()
              .map(name -> slot(definition.field(name).orElseThrow(), definition, columns))
              .toList();
      if (inputs.stream().noneMatch(Slot::isAbsent)) {
        return new Slot(field, -1, inputs);
      }
    }
    own.ifPresent(cell -> kinds.put(cell, field.kind()));
    return new Slot(field, own.orElse(-1), List.of());
  }

  /** Where two columns differ only in spelling, the one that is spelt as the name is taken. */
  private static Optional<Integer> find(List<String> names, List<String> columns) {
    for (String name : names) {
      int exact = columns.indexOf(name);
      if (exact >= 0 && exact == columns.lastIndexOf(name)) {
        return Optional.of(exact);
      }
      List<String> matches =
          columns.stream().filter(c -> Words.key(c).equals(Words.key(name))).toList();
      if (matches.size() > 1) {
        throw new Unreadable(
            "has more than one column named " + Words.quote(name) + "; rename or remove one");
      }
      if (!matches.isEmpty()) {
        return Optional.of(columns.indexOf(matches.get(0)));
      }
    }
    return Optional.empty();
  }
}
