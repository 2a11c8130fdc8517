package sparkbook.data.importer;

import com.google.common.collect.Iterables;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.Partition;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.FilePartition;
import scala.Option;
import scala.collection.JavaConverters;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.TextLayout;

/**
 * Puts the pieces of Spark's file scans in the order of the files, in partitions that follow from
 * their sizes alone. Left to itself Spark sorts files by size and packs them to suit the number of
 * cores, and seeded samples follow the partitions.
 */
final class FileOrder {
  static final String TIME_ZONE = "spark.sql.session.timeZone";

  /** Neighbouring small files share partitions of about this size. */
  private static final long BUNDLE_BYTES = 4L << 20;

  /** A partition of a scan: a part of the file that has this place in the order. */
  record Piece(int file, long start) implements Serializable {}

  private final List<DataFile> files;
  private final Map<String, Integer> places = new HashMap<>();

  FileOrder(List<DataFile> files) {
    this.files = files;
    files.forEach(file -> places.put(file.path().toUri().getPath(), places.size()));
  }

  /** A session whose scans have a partition for each piece, whatever the caller's settings. */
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
    Map.<String, Object>ofEntries(
            Map.entry("files.maxPartitionBytes", TextLayout.SPLIT_BYTES),
            Map.entry("files.openCostInBytes", TextLayout.SPLIT_BYTES),
            Map.entry("files.maxPartitionNum", Integer.MAX_VALUE),
            Map.entry("files.ignoreCorruptFiles", false),
            Map.entry("files.ignoreMissingFiles", false),
            Map.entry("sources.parallelPartitionDiscovery.threshold", Integer.MAX_VALUE),
            // Compressing a cache costs more than parsing the text did.
            Map.entry("inMemoryColumnarStorage.compressed", false),
            Map.entry("sources.useV1SourceList", "text,csv,json,parquet"),
            Map.entry("adaptive.enabled", false),
            Map.entry("shuffle.partitions", 1),
            Map.entry("caseSensitive", true),
            Map.entry("session.timeZone", "UTC"),
            Map.entry("legacy.parquet.nanosAsLong", true),
            Map.entry("parquet.outputTimestampType", "TIMESTAMP_MICROS"),
            Map.entry("parquet.datetimeRebaseModeInWrite", "CORRECTED"))
        .forEach((name, value) -> session.conf().set("spark.sql." + name, value.toString()));
    return session;
  }

  /** The piece that each partition of a scan reads. */
  Piece[] pieces(JavaRDD<?> scan) {
    return scan.partitions().stream()
        .map(partition -> ((FilePartition) partition).files()[0])
        // The path's own accessor has another type in each version of Spark.
        .map(
            piece ->
                new Piece(
                    places.get(URI.create(piece.productElement(1).toString()).getPath()),
                    piece.start()))
        .toArray(Piece[]::new);
  }

  /** The scans as one RDD. */
  <T> JavaRDD<T> join(List<JavaRDD<T>> scans) {
    List<Piece> pieces = scans.stream().flatMap(scan -> Stream.of(pieces(scan))).toList();
    JavaRDD<T> all = scans.stream().reduce(JavaRDD::union).orElseThrow();
    Option<PartitionCoalescer> grouping = Option.apply(new Grouping(partitions(pieces)));
    return all.wrapRDD(all.rdd().coalesce(Integer.MAX_VALUE, false, grouping, null));
  }

  /** For each partition, the indices of its pieces. */
  private List<List<Integer>> partitions(List<Piece> pieces) {
    var ofFile = new TreeMap<Integer, TreeMap<Long, Integer>>();
    for (int i = 0; i < pieces.size(); i++) {
      ofFile
          .computeIfAbsent(pieces.get(i).file(), file -> new TreeMap<>())
          .put(pieces.get(i).start(), i);
    }
    long total = files.stream().mapToLong(DataFile::size).sum();
    double share = total / Math.ceil((double) total / BUNDLE_BYTES);
    var partitions = new ArrayList<List<Integer>>();
    long before = 0;
    long openBundle = -1;
    for (var file : ofFile.entrySet()) {
      long size = files.get(file.getKey()).size();
      long bundle = file.getValue().size() == 1 ? (long) ((before + size / 2.0) / share) : -1;
      for (int piece : file.getValue().values()) {
        if (bundle < 0 || bundle != openBundle) {
          partitions.add(new ArrayList<>());
        }
        partitions.get(partitions.size() - 1).add(piece);
      }
      openBundle = bundle;
      before += size;
    }
    return partitions;
  }

  /** A Partitioner too, which brings the Serializable of Scala 2.12 that Spark 3 insists on. */
  private static final class Grouping extends Partitioner implements PartitionCoalescer {
    private static final long serialVersionUID = 1L;
    private final transient List<List<Integer>> partitions;

    Grouping(List<List<Integer>> partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions.size();
    }

    @Override
    public int getPartition(Object piece) {
      return Iterables.indexOf(partitions, pieces -> pieces.contains((Integer) piece));
    }

    @Override
    @SuppressWarnings("deprecation") // The one converter that Scala 2.12 and 2.13 share.
    public PartitionGroup[] coalesce(int most, RDD<?> scans) {
      var groups = new PartitionGroup[numPartitions()];
      for (int i = 0; i < groups.length; i++) {
        groups[i] = new PartitionGroup(Option.empty());
        List<Partition> members = JavaConverters.bufferAsJavaList(groups[i].partitions());
        partitions.get(i).forEach(piece -> members.add(scans.partitions()[piece]));
      }
      return groups;
    }
  }
}
