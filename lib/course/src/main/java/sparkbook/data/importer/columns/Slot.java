package sparkbook.data.importer.columns;

import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.types.IntegralType;
import sparkbook.data.importer.columns.Derivation.Formula;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.formats.Entry;
import sparkbook.data.importer.formats.Entry.Fate;
import sparkbook.data.importer.values.Conventions;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Kind.Family;
import sparkbook.data.importer.values.Unreadable;
import sparkbook.data.importer.values.Words;

/** Gives one column's value from a record, or null. A cell that it cannot read is flagged there. */
public interface Slot extends Serializable {
  Object read(Entry record);

  /** {@code constant} stands for the cell if a folder's name gives it, and is otherwise null. */
  static Slot ofCell(Field field, int at, String constant, Conventions how, Fate fate) {
    Kind kind = field.kind();
    return record -> {
      Object cell = constant == null ? record.cell(at) : constant;
      try {
        return record.isMisshapen && kind.family() != Family.EXACT ? null : kind.read(cell, how);
      } catch (Unreadable e) {
        return record.flag(fate, field.name(), e.getMessage(), cell);
      }
    };
  }

  static Slot ofFormula(Formula formula, List<Slot> inputs) {
    return record -> {
      var values = inputs.stream().map(input -> input.read(record)).toList();
      return values.contains(null) ? null : formula.apply(values);
    };
  }

  /** This value as Spark is to cast it to the field's type, unless the cast would change it. */
  default Slot castTo(Field field, Fate fate) {
    boolean isWhole = field.type() instanceof IntegralType;
    boolean isText = field.carried().equals(StringType);
    // Past 2^53 a double no longer holds every whole number.
    double limit = Math.min(0x1p53, Math.scalb(0.5, 8 * field.type().defaultSize()));
    return record -> {
      Object value = read(record);
      if (isWhole && value instanceof Double n && (Math.abs(n) >= limit || n % 1 != 0)) {
        String fault = n % 1 == 0 ? "is too large" : "is not a whole number";
        return record.flag(fate, field.name(), fault, value);
      }
      if (value == null && field.need() == Need.EVERY_VALUE) {
        return record.flag(Fate.INCOMPLETE, field.name(), "is empty", null);
      }
      return value != null && isText ? Words.text(value) : value;
    };
  }
}
