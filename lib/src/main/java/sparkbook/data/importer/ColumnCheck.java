package sparkbook.data.importer;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Range;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import sparkbook.data.importer.columns.Binding.Slot;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.columns.RequestedColumn;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.FileFaults;
import sparkbook.data.importer.formats.ParquetLayout;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Kind.Family;
import sparkbook.data.importer.values.Unreadable;

/**
 * Checks Parquet files a column at a time, in one query, so that they can be read where they lie.
 * Only each column's extremes and codes meet the rules for cells. If a rule would change or reject
 * anything else, the files are left to {@link RecordCheck}.
 */
final class ColumnCheck {
  private static final int MOST_CODES = 1000;
  private static final List<DataType> NUMBERS = List.of(IntegerType, LongType, DoubleType);

  /** The years 1900 to 9999, in microseconds since 1970. */
  private static final Range<Double> ORDINARY_TIMES = Range.of(-2.2e15, 2.5e17);

  private final FileGroup group;
  private final ParquetLayout layout;
  private final List<RequestedColumn> requested;
  private final List<Slot> slots;
  private final Dataset<Row> stored;
  private final List<Integer> codeCells;
  private final List<String> figures = new ArrayList<>(List.of("count(*)"));
  private List<Row> profile;

  private ColumnCheck(SparkSession session, FileGroup group, List<RequestedColumn> requested) {
    this.group = group;
    this.requested = requested;
    layout = (ParquetLayout) group.shape().layout();
    slots = group.binding().slots();
    Dataset<Row> scan =
        group
            .scan(session)
            .toDF(
                group.shape().used(group.binding()).stream()
                    .map(CheckedRows::place)
                    .toArray(String[]::new));
    int cell = layout.columns().size();
    for (String value : group.shape().folderValues().values()) {
      scan = scan.withColumn(CheckedRows.place(cell++), lit(value));
    }
    stored = scan;
    codeCells = slots.stream().filter(ColumnCheck::isCode).map(Slot::cell).distinct().toList();
  }

  /** The rows, counted into the tally, if every one of them is sure to be kept. */
  static Optional<CheckedRows> run(
      SparkSession session,
      List<FileGroup> groups,
      List<DataFile> files,
      List<RequestedColumn> requested,
      StructType carried,
      Tally tally) {
    var parts = new ArrayList<Dataset<Row>>();
    var counted = new Tally(requested.size());
    try {
      for (FileGroup group : groups) {
        require(group.shape().layout() instanceof ParquetLayout);
        Dataset<Row> rows = new ColumnCheck(session, group, requested).rows(counted);
        parts.add(
            carried.size() > requested.size()
                ? rows.withColumn(CheckedRows.place(requested.size()), lit(null).cast(StringType))
                : rows);
      }
    } catch (Exception e) { // Scala throws checked exceptions undeclared.
      if (e instanceof Unreadable || FileFaults.describe(e, -1).isPresent()) {
        return Optional.empty();
      }
      throw e;
    }
    tally.add(counted);
    var order = new FileOrder(files);
    return Optional.of(
        new CheckedRows(carried, query -> order.join(parts.stream().map(query).toList())));
  }

  private Dataset<Row> rows(Tally tally) {
    // Each check first names the figures that it needs, so that one query gives them all.
    var checks = new ArrayList<Runnable>();
    for (int i = 0; i < slots.size(); i++) {
      plan(i, checks, tally);
    }
    Column[] aggregates = figures.stream().map(figure -> expr(figure)).toArray(Column[]::new);
    profile =
        stored
            .groupBy(
                codeCells.stream().map(cell -> col(CheckedRows.place(cell))).toArray(Column[]::new))
            .agg(aggregates[0], Arrays.copyOfRange(aggregates, 1, aggregates.length))
            .takeAsList(MOST_CODES + 1);
    require(profile.size() <= MOST_CODES);
    checks.forEach(Runnable::run);
    tally.fates[Entry.Fate.KEPT.ordinal()] += sum(figure("count(*)"));
    return stored.select(
        IntStream.range(0, slots.size())
            .mapToObj(i -> value(i).as(CheckedRows.place(i)))
            .toArray(Column[]::new));
  }

  private void plan(int column, List<Runnable> checks, Tally tally) {
    Slot slot = slots.get(column);
    RequestedColumn wanted = requested.get(column);
    boolean isLabel =
        group.binding().label().filter(label -> label.inputs().contains(slot)).isPresent();
    int filled = slot.isAbsent() || isCode(slot) ? -1 : figure("count(" + sql(slot, checks) + ")");
    checks.add(
        () -> {
          long empty = sum(figure("count(*)")) - (filled >= 0 ? sum(filled) : filledCodes(slot));
          require(empty == 0 || wanted.need() != Need.EVERY_VALUE);
          tally.empty[column] += empty;
        });
    if (filled >= 0 && slot.field().kind().family() == Family.NUMBER) {
      require(NUMBERS.contains(wanted.type()));
      witness(
          sql(slot, checks),
          !wanted.type().equals(DoubleType) && slot.cell() >= 0 && isDouble(slot),
          checks,
          value -> {
            wanted.convert(value);
            if (isLabel) {
              Slot label = group.binding().label().orElseThrow();
              require(label.inputs().size() == 1);
              tally.classes.add(
                  (String) label.field().derivation().formula().apply(List.of(value)));
            }
          });
    } else {
      require(!isLabel);
    }
  }

  /** A slot's number, or its time in microseconds. No name or text of the user's is in it. */
  private String sql(Slot slot, List<Runnable> checks) {
    if (slot.cell() < 0) {
      require(!slot.isAbsent() && slot.field().derivation().sql() != null);
      return "("
          + slot.field()
              .derivation()
              .sql()
              .formatted(slot.inputs().stream().map(input -> sql(input, checks)).toArray())
          + ")";
    }
    require(slot.cell() < layout.stored().size());
    ParquetLayout.Stored column = layout.stored().get(slot.cell());
    String name = CheckedRows.place(slot.cell());
    Kind kind = slot.field().kind();
    if (column.unit() == null) {
      require(kind.family() == Family.NUMBER && NUMBERS.contains(column.type()));
      witness(
          name,
          isDouble(slot) && !kind.equals(Kind.NUMBER),
          checks,
          value -> require(value.equals(kind.read(value, layout.conventions()))));
      // A kind that scales its numbers may leave extremes such as 0 alone.
      require(kind.equals(Kind.NUMBER) || kind.type().equals(IntegerType));
      return name;
    }
    require(
        kind.equals(Kind.DATETIME) && (!column.isInstant() || layout.conventions().zone() == null));
    String count = column.type().equals(TimestampType) ? "unix_micros(" + name + ")" : name;
    double micros = column.unit().getDuration().toNanos() / 1000.0;
    witness(count, false, checks, value -> require(ORDINARY_TIMES.contains(value * micros)));
    return micros < 1 ? "(" + count + " div 1000)" : micros > 1 ? "(" + count + " * 1000)" : count;
  }

  /** Has a check see a number's least and greatest values, and one with a fraction, if asked. */
  private void witness(
      String number, boolean fractions, List<Runnable> checks, Consumer<Double> check) {
    var places =
        new ArrayList<>(List.of(figure("min(" + number + ")"), figure("max(" + number + ")")));
    if (fractions) {
      places.add(figure("max(if(%1$s = rint(%1$s), null, %1$s))".formatted(number)));
    }
    checks.add(
        () ->
            places.stream()
                .flatMap(at -> profile.stream().map(row -> (Number) row.get(at)))
                .filter(Objects::nonNull)
                .forEach(value -> check.accept(value.doubleValue())));
  }

  private Column value(int column) {
    Slot slot = slots.get(column);
    if (slot.isAbsent()) {
      return lit(null).cast(requested.get(column).carriedType());
    }
    if (isCode(slot)) {
      Column cell = col(CheckedRows.place(slot.cell()));
      Column spelt = when(cell.isNull(), lit(null).cast(StringType));
      for (Object code :
          profile.stream()
              .map(row -> code(slot, row))
              .filter(Objects::nonNull)
              .distinct()
              .toList()) {
        spelt = spelt.when(cell.equalTo(code), lit(spelling(slot, code)));
      }
      return spelt;
    }
    String sql = sql(slot, new ArrayList<>());
    return slot.field().kind().equals(Kind.DATETIME)
        ? expr("date_format(timestamp_micros(" + sql + "), 'yyyy-MM-dd HH:mm:ss')")
        : expr(sql).cast(requested.get(column).type());
  }

  private long filledCodes(Slot slot) {
    return profile.stream()
        .filter(row -> !slot.isAbsent() && spelling(slot, code(slot, row)) != null)
        .mapToLong(row -> row.getLong(figure("count(*)")))
        .sum();
  }

  private Object code(Slot slot, Row row) {
    return row.get(codeCells.indexOf(slot.cell()));
  }

  private Object spelling(Slot slot, Object code) {
    require(
        code == null
            || code instanceof String
            || (code instanceof Number n && n.doubleValue() == n.intValue()));
    // Text that is not UTF-8 would not be found again under the name that it is given here.
    require(!String.valueOf(code).contains("\ufffd"));
    return slot.field().kind().read(code, layout.conventions());
  }

  /** The place of an aggregate in the profile's rows. */
  private int figure(String aggregate) {
    if (!figures.contains(aggregate)) {
      figures.add(aggregate);
    }
    return codeCells.size() + figures.indexOf(aggregate);
  }

  private long sum(int figure) {
    return profile.stream().mapToLong(row -> row.getLong(figure)).sum();
  }

  private boolean isDouble(Slot slot) {
    return layout.stored().get(slot.cell()).type().equals(DoubleType);
  }

  private static boolean isCode(Slot slot) {
    return slot.cell() >= 0 && slot.field().kind().family() == Family.CODE;
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new Unreadable("must be checked record by record");
    }
  }
}
