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

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import scala.Tuple2;
import sparkbook.data.importer.columns.Binding;
import sparkbook.data.importer.columns.Binding.Slot;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.columns.Field.Need;
import sparkbook.data.importer.columns.RequestedColumn;
import sparkbook.data.importer.formats.FileFaults;
import sparkbook.data.importer.formats.ParquetLayout;
import sparkbook.data.importer.formats.Shape;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Kind.Family;
import sparkbook.data.importer.values.Unreadable;

/**
 * Checks Parquet files a column at a time, so that they can be read where they lie. Only each
 * column's extremes and codes meet the rules for cells. Unless these show that every row is right
 * as it is stored, the files are left to {@link RecordCheck}.
 */
final class ColumnCheck {
  private static final List<DataType> NUMBERS = List.of(IntegerType, LongType, DoubleType);

  /** The years 1900 to 9999, in microseconds since 1970. */
  private static final double FIRST_TIME = -2.2e15;

  private static final double LAST_TIME = 2.5e17;

  /** Microseconds as text. Spark's own formats would go by the caller's time zone. */
  private static final String CLOCK_TIME =
      """
      string(date_from_unix_date(int((%1$s - pmod(%1$s, 86400000000)) div 86400000000)))
        || ' ' || lpad(string(pmod(%1$s, 86400000000) div 3600000000), 2, '0')
        || ':' || lpad(string(pmod(%1$s, 3600000000) div 60000000), 2, '0')
        || ':' || lpad(string(pmod(%1$s, 60000000) div 1000000), 2, '0')""";

  private final Shape shape;
  private final ParquetLayout layout;
  private final Binding binding;
  private final List<RequestedColumn> requested;
  private final List<Integer> used;
  private final Map<Integer, ColumnProfile> profiles = new HashMap<>();
  private long records;

  private ColumnCheck(FileGroup group, List<RequestedColumn> requested) {
    require(group.shape().layout() instanceof ParquetLayout);
    shape = group.shape();
    layout = (ParquetLayout) shape.layout();
    binding = group.binding();
    used = shape.used(binding);
    this.requested = requested;
  }

  /**
   * The rows for any session, counted into the tally, if {@code input} is sure to keep them all.
   */
  static Optional<Function<SparkSession, Dataset<Row>>> run(
      RecordCheck input, List<RequestedColumn> requested, StructType carried, Tally tally) {
    var scans = new ArrayList<Dataset<Row>>();
    var checked = new ArrayList<UnaryOperator<Dataset<Row>>>();
    var counted = new Tally(requested.size());
    try {
      for (FileGroup group : input.groups()) {
        var check = new ColumnCheck(group, requested);
        Dataset<Row> scan = group.scan(input.session());
        checked.add(check.rows(scan, counted, carried));
        scans.add(scan);
      }
    } catch (Exception e) { // Scala throws checked exceptions undeclared.
      if (e instanceof Unreadable || FileFaults.describe(e, -1).isPresent()) {
        return Optional.empty();
      }
      throw e;
    }
    tally.add(counted);
    if (input.files().size() == 1) {
      // The pieces of one file are in order already, and the relation keeps its own session's cuts.
      var file = ((LogicalRelation) scans.get(0).queryExecution().analyzed()).relation();
      return Optional.of(
          spark ->
              checked.get(0).apply(spark.baseRelationToDataFrame(file)).toDF(carried.fieldNames()));
    }
    var parts =
        IntStream.range(0, scans.size()).mapToObj(i -> checked.get(i).apply(scans.get(i))).toList();
    var order = new FileOrder(input.files());
    return Optional.of(
        new CheckedRows(carried, query -> order.join(parts.stream().map(query).toList()))::in);
  }

  /** Checks the scan, and returns what turns it into the carried columns. */
  private UnaryOperator<Dataset<Row>> rows(Dataset<Row> scan, Tally tally, StructType carried) {
    profile(scan.queryExecution().sparkPlan());
    tryExtremes(tally);
    tally.add(Entry.Fate.KEPT, records);
    var columns = new Column[carried.size()];
    // A column past the requested ones is for a record's problem, and no record has one.
    Arrays.setAll(columns, i -> lit(null).cast(StringType).as(CheckedRows.place(i)));
    for (int i = 0; i < requested.size(); i++) {
      Slot slot = binding.slots().get(i);
      require(empty(slot) == 0 || requested.get(i).need() != Need.EVERY_VALUE);
      tally.empty[i] += empty(slot);
      columns[i] = value(slot, requested.get(i).carriedType()).as(CheckedRows.place(i));
    }
    String[] cells = used.stream().map(CheckedRows::place).toArray(String[]::new);
    return stored -> stored.toDF(cells).select(columns);
  }

  private void profile(SparkPlan scan) {
    var isCode = new boolean[used.size()];
    for (int i = 0; i < isCode.length; i++) {
      Kind kind = binding.kinds().get(used.get(i));
      ParquetLayout.Stored column = layout.stored().get(used.get(i));
      isCode[i] = kind.family() == Family.CODE;
      require(
          column.unit() != null
              ? kind.equals(Kind.DATETIME)
                  && (!column.isInstant() || layout.conventions().zone() == null)
              : NUMBERS.contains(column.type())
                  ? isCode[i] || kind.equals(Kind.NUMBER) || kind.type().equals(IntegerType)
                  : isCode[i] && column.type().equals(StringType));
      profiles.put(used.get(i), new ColumnProfile());
    }
    require(scan.supportsColumnar());
    for (var part :
        scan.executeColumnar()
            .toJavaRDD()
            .mapPartitions(batches -> profile(batches, isCode))
            .collect()) {
      records += part._1();
      IntStream.range(0, isCode.length).forEach(i -> profiles.get(used.get(i)).add(part._2()[i]));
    }
  }

  private static Iterator<Tuple2<Long, ColumnProfile[]>> profile(
      Iterator<ColumnarBatch> batches, boolean[] isCode) {
    var profiles =
        Stream.generate(ColumnProfile::new).limit(isCode.length).toArray(ColumnProfile[]::new);
    long rows = 0;
    while (batches.hasNext()) {
      ColumnarBatch batch = batches.next();
      rows += batch.numRows();
      for (int i = 0; i < isCode.length; i++) {
        profiles[i].add(batch.column(i), batch.numRows(), isCode[i]);
      }
    }
    return List.of(new Tuple2<>(rows, profiles)).iterator();
  }

  /** Binds made-up records: each witness of a column, beside the least and greatest of the rest. */
  private void tryExtremes(Tally tally) {
    require(binding.label().filter(label -> label.inputs().size() > 1).isEmpty());
    Map<Integer, List<Object>> witnesses =
        used.stream().collect(Collectors.toMap(cell -> cell, this::witnesses));
    for (int cell : used) {
      for (Object witness : witnesses.get(cell)) {
        for (int end = 0; end < 2; end++) {
          var cells = new Object[layout.columns().size()];
          for (int other : used) {
            List<Object> values = witnesses.get(other);
            cells[other] = other == cell ? witness : values.get(Math.min(end, values.size() - 1));
          }
          Entry entry = Entry.of(shape.complete(cells));
          binding.apply(entry, layout.conventions());
          require(entry.fate == Entry.Fate.KEPT);
          Optional.ofNullable(entry.label).ifPresent(tally.classes::add);
        }
      }
    }
  }

  /** A column's codes, or else its least and greatest value and any fraction. */
  private List<Object> witnesses(int cell) {
    ColumnProfile profile = profiles.get(cell);
    ChronoUnit unit = layout.stored().get(cell).unit();
    require(!profile.hasNan);
    if (profile.nulls == records) {
      return Collections.singletonList(null);
    }
    if (binding.kinds().get(cell).family() == Family.CODE) {
      // Text that is not UTF-8 would not be found again under the name that it is given here.
      require(
          profile.fraction == 0
              && profile.codes.size() <= ColumnProfile.MOST_CODES
              && !profile.codes.keySet().toString().contains("\ufffd"));
      require(profile.least > Integer.MIN_VALUE && profile.greatest < Integer.MAX_VALUE);
      return List.copyOf(profile.codes.keySet());
    }
    var values = new ArrayList<Object>();
    for (double value :
        new double[] {
          profile.least, profile.greatest, profile.fraction == 0 ? profile.least : profile.fraction
        }) {
      if (unit == null) {
        values.add(value);
      } else {
        double micros = value * unit.getDuration().toNanos() / 1000;
        require(micros > FIRST_TIME && micros < LAST_TIME);
        values.add(Instant.EPOCH.plus((long) value, unit));
      }
    }
    return List.copyOf(values);
  }

  /** The rows in which a slot has no value. */
  private long empty(Slot slot) {
    if (slot.cell() < 0) {
      long[] gaps =
          slot.inputs().stream().mapToLong(this::empty).filter(count -> count > 0).toArray();
      // Counts cannot tell whether two columns have their gaps in the same rows.
      require(gaps.length <= 1);
      return slot.isAbsent() ? records : Arrays.stream(gaps).sum();
    }
    ColumnProfile profile = profiles.get(slot.cell());
    if (profile == null) {
      return read(slot, folderValue(slot)) == null ? records : 0;
    }
    return profile.nulls
        + profile.codes.entrySet().stream()
            .filter(code -> read(slot, code.getKey()) == null)
            .mapToLong(code -> code.getValue()[0])
            .sum();
  }

  private Column value(Slot slot, DataType type) {
    Kind kind = slot.field().kind();
    if (slot.isAbsent()) {
      return lit(null).cast(type);
    }
    if (kind.family() == Family.CODE) {
      if (!profiles.containsKey(slot.cell())) {
        return lit(read(slot, folderValue(slot))).cast(type);
      }
      Column cell = col(CheckedRows.place(slot.cell()));
      Column spelt = when(lit(false), lit(null).cast(type));
      var commonestFirst = new ArrayList<>(profiles.get(slot.cell()).codes.entrySet());
      commonestFirst.sort(Comparator.comparingLong(code -> -code.getValue()[0]));
      for (var code : commonestFirst) {
        spelt = spelt.when(cell.equalTo(code.getKey()), lit(read(slot, code.getKey())));
      }
      return spelt;
    }
    if (kind.equals(Kind.DATETIME)) {
      return expr(CLOCK_TIME.formatted(sql(slot)));
    }
    require(NUMBERS.contains(type));
    return expr(sql(slot)).cast(type);
  }

  /** A slot's number, or its time in microseconds. No name or text of the user's is in it. */
  private String sql(Slot slot) {
    if (slot.cell() < 0) {
      String formula = slot.field().derivation().sql();
      require(formula != null);
      return "(" + formula.formatted(slot.inputs().stream().map(this::sql).toArray()) + ")";
    }
    require(profiles.containsKey(slot.cell()));
    ParquetLayout.Stored column = layout.stored().get(slot.cell());
    String form =
        column.type().equals(TimestampType)
            ? "unix_micros(%s)"
            : column.unit() == ChronoUnit.MILLIS
                ? "(%s * 1000)"
                : column.unit() == ChronoUnit.NANOS ? "(%s div 1000)" : "%s";
    return form.formatted(CheckedRows.place(slot.cell()));
  }

  private String folderValue(Slot slot) {
    return shape.folderValues().get(shape.columns().get(slot.cell()));
  }

  private Object read(Slot slot, Object cell) {
    return slot.field().kind().read(cell, layout.conventions());
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new Unreadable("must be checked record by record");
    }
  }
}
