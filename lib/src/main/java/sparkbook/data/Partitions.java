package sparkbook.data;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/**
 * Partitions that follow from the files' sizes alone. Seeded sampling works by partition, and by
 * default Spark cuts and packs files to suit the number of cores.
 */
final class Partitions {
  /** A larger file is cut into pieces of this size, where its format allows. */
  static final long SPLIT_BYTES = 16L << 20;

  /** Neighbouring small files share partitions of about this size. */
  private static final long BUNDLE_BYTES = 4L << 20;

  private Partitions() {}

  /** A session for reading, so that the caller's own settings neither count nor change. */
  static SparkSession readingSession(SparkSession spark) {
    SparkSession session = spark.newSession();
    // Storage keys that a cell gave to its session.
    var shared = spark.sparkContext().hadoopConfiguration();
    for (var setting : spark.sessionState().newHadoopConf()) {
      if (!setting.getKey().startsWith("spark.")
          && !setting.getValue().equals(shared.getRaw(setting.getKey()))) {
        session.conf().set(setting.getKey(), setting.getValue());
      }
    }
    session.conf().set("spark.sql.files.maxPartitionBytes", SPLIT_BYTES);
    session.conf().set("spark.sql.files.openCostInBytes", SPLIT_BYTES);
    session.conf().set("spark.sql.files.maxPartitionNum", Integer.MAX_VALUE);
    session.conf().set("spark.sql.files.ignoreCorruptFiles", false);
    session.conf().set("spark.sql.files.ignoreMissingFiles", false);
    session.conf().set("spark.sql.caseSensitive", true);

    session.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
    // Generated code costs more to compile than it saves on a bare scan.
    session.conf().set("spark.sql.codegen.wholeStage", false);
    return session;
  }

  /** The files' records, one file after another. */
  static JavaRDD<Entry> inOrder(List<DataFile> files, Function<DataFile, JavaRDD<Entry>> read) {
    long total = files.stream().mapToLong(DataFile::size).sum();
    double share = total / Math.ceil((double) total / BUNDLE_BYTES);
    var bundles = new ArrayList<List<JavaRDD<Entry>>>();
    long before = 0;
    long openBundle = -1;
    for (DataFile file : files) {
      JavaRDD<Entry> records = read.apply(file);
      long bundle =
          records.getNumPartitions() == 1 ? (long) ((before + file.size() / 2.0) / share) : -1;
      if (bundle < 0 || bundle != openBundle) {
        bundles.add(new ArrayList<>());
      }
      bundles.get(bundles.size() - 1).add(records);
      openBundle = bundle;
      before += file.size();
    }
    return join(bundles.stream().map(bundle -> join(bundle, true)).toList(), false);
  }

  /** By halves, to keep the lineage shallow. Unlike coalesce, zipping ignores where blocks lie. */
  private static JavaRDD<Entry> join(List<JavaRDD<Entry>> parts, boolean intoOne) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    JavaRDD<Entry> first = join(parts.subList(0, parts.size() / 2), intoOne);
    JavaRDD<Entry> second = join(parts.subList(parts.size() / 2, parts.size()), intoOne);
    return intoOne ? first.zipPartitions(second, Partitions::chain) : first.union(second);
  }

  private static Iterator<Entry> chain(Iterator<Entry> first, Iterator<Entry> second) {
    return IteratorUtils.chainedIterator(first, second);
  }
}
