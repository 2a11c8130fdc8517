package sparkbook.tables;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;

/** Has sessions forget a table's columns and files once another kernel has changed them. */
final class StaleListings {
  private final Configuration hadoop;
  private final Set<SparkSession> sessions =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  private final Map<String, List<Object>> seen = new ConcurrentHashMap<>();

  StaleListings(Configuration hadoop) {
    this.hadoop = hadoop;
  }

  void watch(SparkSession spark) {
    sessions.add(spark);
  }

  /** Spark asks for a table's definition just before it looks among those that it has listed. */
  void check(CatalogTable table) {
    if (table.storage().locationUri().isEmpty()) {
      return;
    }
    Path folder = new Path(table.location());
    List<Object> state = List.of(table, modified(folder), modified(new Path(folder, "_SUCCESS")));
    List<Object> before = seen.put(table.qualifiedName(), state);
    if (before != null && !before.equals(state)) {
      for (SparkSession spark : List.copyOf(sessions)) {
        spark.sessionState().catalog().invalidateCachedTable(table.identifier());
      }
    }
  }

  private long modified(Path path) {
    try {
      return path.getFileSystem(hadoop).getFileStatus(path).getModificationTime();
    } catch (IOException | RuntimeException e) {
      // A table whose files are gone or out of reach can still be described and dropped.
      return 0;
    }
  }
}
