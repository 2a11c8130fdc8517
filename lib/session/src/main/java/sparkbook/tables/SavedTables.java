package sparkbook.tables;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalog;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogWithListener;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.internal.SharedState;
import org.slf4j.LoggerFactory;
import scala.Function1;
import scala.runtime.BoxedUnit;
import sparkbook.common.ListSettings;
import sparkbook.common.Notices;

/** The Spark extension that puts a {@link FileCatalog} in place of the catalog in memory. */
public final class SavedTables implements Function1<SparkSessionExtensions, BoxedUnit> {
  private static final String EXTENSIONS = "spark.sql.extensions";
  private static final Map<SharedState, FileCatalog> CATALOGS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Adds the extension to a session's settings, unless its tables are Hive's. */
  public static void enable(SparkConf conf) {
    if (!Metastore.isOn(conf)) {
      enable(conf, CatalogFit.differences());
    }
  }

  static void enable(SparkConf conf, List<String> differences) {
    if (!differences.isEmpty()) {
      Notices.give(
          ("Sparkbook does not know this Spark's %s, so Spark's own catalog is used. It lists no"
                  + " table of an earlier session, and forgets new ones when it stops. Their files stay.")
              .formatted(String.join(", ", differences)));
      return;
    }
    ListSettings.append(conf, EXTENSIONS, SavedTables.class.getName());
    conf.setIfMissing("spark.sql.sources.commitProtocolClass", TableWrites.class.getName());
  }

  static Optional<FileCatalog> catalogOf(SparkSession spark) {
    return Optional.ofNullable(CATALOGS.get(spark.sharedState()));
  }

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    // A session's parser is the one hook that Spark builds before anything can use the catalog.
    extensions.injectParser(
        (spark, parser) -> {
          install(spark);
          return parser;
        });
    return BoxedUnit.UNIT;
  }

  private static void install(SparkSession spark) {
    SharedState shared = spark.sharedState();
    // Again, since a program's own builder can add settings to those that enabled this.
    if (Metastore.isOn(shared.conf())) {
      return;
    }
    synchronized (shared) {
      if (!CATALOGS.containsKey(shared)) {
        sparksOwn(shared).ifPresent(inMemory -> replace(shared, inMemory));
      }
    }
    catalogOf(spark).ifPresent(catalog -> catalog.serve(spark));
  }

  private static Optional<ExternalCatalogWithListener> sparksOwn(SharedState shared) {
    try {
      // Spark would ask the session for its settings, and the session is still being built.
      return Optional.of(SQLConf.withExistingConf(new SQLConf(), shared::externalCatalog));
    } catch (Exception e) {
      // Work that needs no catalog goes on, and Spark throws this again for work that does.
      LoggerFactory.getLogger(SavedTables.class).warn("The warehouse cannot be opened", e);
      return Optional.empty();
    }
  }

  /** Spark has no setting for an external catalog's class, so this writes a private field. */
  private static void replace(SharedState shared, ExternalCatalogWithListener inMemory) {
    try {
      var catalog = new FileCatalog(inMemory.getDatabase("default"), shared);
      var saved = new ExternalCatalogWithListener(Forwarder.of(ExternalCatalog.class, catalog));
      List.copyOf(inMemory.listeners()).forEach(saved::addListener);
      FieldUtils.writeField(shared, CatalogFit.FIELD, saved, true);
      CATALOGS.put(shared, catalog);
    } catch (IOException | IllegalAccessException e) {
      throw new IllegalStateException("Cannot keep tables in the warehouse", e);
    }
  }
}
