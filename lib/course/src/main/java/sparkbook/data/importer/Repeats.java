package sparkbook.data.importer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import sparkbook.data.importer.columns.Entry;

/** Marks each record whose id an earlier one has, and leaves order and partitions as they were. */
final class Repeats {
  /** A position holds the partition above these bits, and the place within it below. */
  private static final int PLACE_BITS = 40;

  static JavaRDD<Entry> mark(JavaRDD<Entry> entries) {
    int partitions = entries.getNumPartitions();
    return JavaPairRDD.fromJavaRDD(entries.mapPartitionsWithIndex(Repeats::positioned, false))
        .groupBy(Repeats::key, partitions)
        .values()
        .flatMapToPair(Repeats::markAllButFirst)
        .repartitionAndSortWithinPartitions(new ByPosition(partitions))
        .values();
  }

  private static Iterator<Tuple2<Long, Entry>> positioned(int partition, Iterator<Entry> entries) {
    long[] position = {(long) partition << PLACE_BITS};
    return IteratorUtils.transformedIterator(entries, entry -> new Tuple2<>(position[0]++, entry));
  }

  /** A rejected record hides no good one, so it gets a key of its own. */
  private static String key(Tuple2<Long, Entry> placed) {
    Entry entry = placed._2();
    return entry.id == null || entry.fate != Entry.Fate.KEPT ? "at " + placed._1() : entry.id;
  }

  private static Iterator<Tuple2<Long, Entry>> markAllButFirst(Iterable<Tuple2<Long, Entry>> same) {
    var placed = new ArrayList<Tuple2<Long, Entry>>();
    same.forEach(placed::add);
    placed.sort(Comparator.comparing(Tuple2::_1));
    placed.stream().skip(1).forEach(later -> later._2().fate = Entry.Fate.REPEAT);
    return placed.iterator();
  }

  private static final class ByPosition extends Partitioner {
    private static final long serialVersionUID = 1L;
    private final int partitions;

    ByPosition(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object position) {
      return (int) ((Long) position >> PLACE_BITS);
    }
  }
}
