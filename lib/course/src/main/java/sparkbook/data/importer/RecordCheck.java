package sparkbook.data.importer;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import com.google.common.collect.AbstractIterator;
import java.lang.ref.Cleaner;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import scala.Tuple2;
import sparkbook.SparkbookException;
import sparkbook.data.importer.columns.Binding;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Shape;
import sparkbook.data.importer.values.Features;
import sparkbook.data.importer.values.Kind;

/** Checks files record by record, which suits any format and any damage, and caches the result. */
record RecordCheck(SparkSession session, List<FileGroup> groups, List<DataFile> files) {
  private static final Cleaner CLEANER = Cleaner.create();

  /** The kept rows, or every record with its problem. They are counted into the tally. */
  Function<SparkSession, Dataset<Row>> run(
      boolean marksRepeats, boolean everyRecord, StructType carried, Tally tally) {
    JavaRDD<Entry> entries = marksRepeats ? Repeats.mark(entries()) : entries();

    // One pass fills both the cache and the tally.
    CollectionAccumulator<Tuple2<Integer, Tally>> tallies =
        session.sparkContext().collectionAccumulator();
    int columns = tally.empty.length;
    JavaRDD<Row> rows =
        entries.mapPartitionsWithIndex(
            (index, part) ->
                rows(
                    part,
                    new Tally(columns),
                    everyRecord,
                    done -> tallies.add(new Tuple2<>(index, done))),
            false);
    Dataset<Row> cached = session.createDataFrame(rows, CheckedRows.byPlace(carried)).persist();
    var holder = new Dataset<?>[] {cached};
    // Spark keeps a cache until it is told, so tell it when no Dataset uses these rows any more.
    CLEANER.register(holder, () -> cached.unpersist(false));
    cached.select(lit(0)).queryExecution().toRdd().count();
    // A task that ran twice counts once.
    var byPartition = new TreeMap<Integer, Tally>();
    tallies.value().forEach(part -> byPartition.put(part._1(), part._2()));
    byPartition.values().forEach(tally::add);
    if (tally.fatal != null) {
      throw new SparkbookException(tally.fatal);
    }
    return new CheckedRows(carried, query -> query.apply(withVectors(holder[0].toDF(), tally)))::in;
  }

  /** Every record, bound, in file order. */
  JavaRDD<Entry> entries() {
    var order = new FileOrder(files);
    String[] names = files.stream().map(DataFile::name).toArray(String[]::new);
    return order.join(groups.stream().map(group -> entries(group, order, names)).toList());
  }

  private JavaRDD<Entry> entries(FileGroup group, FileOrder order, String[] names) {
    JavaRDD<InternalRow> scan = group.scan(session).queryExecution().toRdd().toJavaRDD();
    FileOrder.Piece[] pieces = order.pieces(scan);
    Shape shape = group.shape();
    Binding binding = group.binding();
    return scan.mapPartitionsWithIndex(
        (at, rows) ->
            new BoundEntries(rows, shape, binding, names[pieces[at].file()], pieces[at].start()),
        false);
  }

  private static Iterator<Row> rows(
      Iterator<Entry> entries, Tally tally, boolean everyRecord, Consumer<Tally> atEnd) {
    return new AbstractIterator<>() {
      @Override
      protected Row computeNext() {
        while (entries.hasNext()) {
          Entry entry = entries.next();
          tally.add(entry);
          if (everyRecord) {
            return RowFactory.create(ArrayUtils.add(entry.values, entry.problem()));
          }
          if (entry.fate == Entry.Fate.KEPT) {
            return RowFactory.create(entry.values);
          }
        }
        atEnd.accept(tally);
        return endOfData();
      }
    };
  }

  private static Dataset<Row> withVectors(Dataset<Row> rows, Tally tally) {
    for (StructField field : rows.schema().fields()) {
      if (field.dataType().equals(Kind.FEATURES.type())) {
        var vectors = Features.renumbered(col(field.name()), tally.firstIndex, tally.lastIndex);
        rows = rows.withColumn(field.name(), vectors);
      }
    }
    return rows;
  }
}
