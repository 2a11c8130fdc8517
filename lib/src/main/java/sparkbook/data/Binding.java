package sparkbook.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import sparkbook.data.Field.Derivation;
import sparkbook.data.Field.Need;

/** Matches the wanted columns to those of one file, and turns its cells into their values. */
final class Binding implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A field's cell, or else the inputs of its formula, or neither if the file lacks it. */
  private record Slot(Field field, int cell, List<Slot> inputs) implements Serializable {
    boolean isAbsent() {
      return cell < 0 && inputs.isEmpty();
    }
  }

  private final Wanted[] wanted;
  private final Slot[] slots;
  private final Slot id;
  private final Slot label;
  private final HashMap<Integer, Kind> kinds = new HashMap<>();

  Binding(Table table, List<Wanted> wanted, DataFile file, List<String> columns) {
    this.wanted = wanted.toArray(Wanted[]::new);
    slots = wanted.stream().map(w -> slot(w.field(), table, file, columns)).toArray(Slot[]::new);
    var missing = new ArrayList<String>();
    for (Slot slot : slots) {
      if (slot.isAbsent() && slot.field().need() != Need.NOTHING) {
        missing.add(slot.field().name());
      }
    }
    if (!missing.isEmpty()) {
      throw file.fault(
          "has no column for "
              + String.join(", ", missing)
              + ", which "
              + table.set().id()
              + " data needs; its columns are "
              + Words.quote(String.join(", ", columns)));
    }
    id = table.id().map(field -> slot(field, table, file, columns)).orElse(null);
    label = labelSlot(table.label());
  }

  /** The kind of each cell that is read, by its place in the file's record. */
  Map<Integer, Kind> kinds() {
    return kinds;
  }

  Set<Integer> usedCells() {
    return new TreeSet<>(kinds.keySet());
  }

  /** Replaces an entry's cells by the wanted values, and rejects it if one is unreadable. */
  void apply(Entry entry, Conventions conventions) {
    Object[] cells = entry.values;
    entry.values = new Object[slots.length];
    if (cells == null) {
      return;
    }
    // Several columns derive from one date, which is parsed once.
    Object[] parsed = new Object[cells.length];
    for (int i = 0; i < slots.length; i++) {
      Slot slot = slots[i];
      Object value = value(slot, cells, parsed, conventions, entry);
      try {
        entry.values[i] = value == null ? null : wanted[i].convert(value);
      } catch (Unreadable e) {
        entry.reject(slot.field().name() + " " + e.getMessage(), value);
      }
      if (value == null && slot.field().need() == Need.EVERY_VALUE) {
        entry.reject(slot.field().name() + " is empty", null);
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
        entry.reject(slot.field().name() + " " + e.getMessage(), cells[slot.cell()]);
        return null;
      }
    }
    var inputs = new ArrayList<Object>(slot.inputs().size());
    for (Slot input : slot.inputs()) {
      inputs.add(value(input, cells, parsed, conventions, entry));
    }
    return inputs.isEmpty() || inputs.contains(null)
        ? null
        : slot.field().derivation().formula().apply(inputs);
  }

  private Slot labelSlot(Derivation how) {
    if (how == null) {
      return null;
    }
    var inputs = new ArrayList<Slot>();
    for (String name : how.inputs()) {
      List.of(slots).stream()
          .filter(slot -> slot.field().name().equals(name))
          .findFirst()
          .ifPresent(inputs::add);
    }
    Field field = Field.of("class", Kind.TEXT, Need.NOTHING).derived(how);
    return inputs.size() == how.inputs().size() ? new Slot(field, -1, inputs) : null;
  }

  private Slot slot(Field field, Table table, DataFile file, List<String> columns) {
    Optional<Integer> own = find(field, file, columns);
    Derivation how = field.derivation();
    if (how != null && (own.isEmpty() || how.always())) {
      List<Slot> inputs =
          how.inputs().stream()
              .map(name -> slot(table.field(name).orElseThrow(), table, file, columns))
              .toList();
      if (inputs.stream().noneMatch(Slot::isAbsent)) {
        return new Slot(field, -1, inputs);
      }
    }
    own.ifPresent(cell -> kinds.put(cell, field.kind()));
    return new Slot(field, own.orElse(-1), List.of());
  }

  /** Where two columns differ only in spelling, the one that is spelt as the field is taken. */
  private static Optional<Integer> find(Field field, DataFile file, List<String> columns) {
    var names = new ArrayList<>(field.aliases());
    // A table that was exported with a row number has an "id" beside its "inspection_id".
    names.add(field.name().equals("id") ? names.size() : 0, field.name());
    for (String name : names) {
      String key = Words.key(name);
      List<Integer> matches =
          IntStream.range(0, columns.size())
              .filter(i -> Words.key(columns.get(i)).equals(key))
              .boxed()
              .toList();
      List<Integer> exact = matches.stream().filter(i -> columns.get(i).equals(name)).toList();
      if (matches.size() > 1 && exact.size() != 1) {
        throw file.fault(
            "has more than one column named " + Words.quote(name) + "; rename or remove one");
      }
      if (!matches.isEmpty()) {
        return Optional.of((matches.size() > 1 ? exact : matches).get(0));
      }
    }
    return Optional.empty();
  }
}
