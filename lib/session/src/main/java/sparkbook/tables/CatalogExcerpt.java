package sparkbook.tables;

import static sparkbook.tables.DefinitionFormat.readDatabase;
import static sparkbook.tables.DefinitionFormat.readFunction;
import static sparkbook.tables.DefinitionFormat.readPartitions;
import static sparkbook.tables.DefinitionFormat.readTable;
import static sparkbook.tables.DefinitionFormat.write;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.CatalogDatabase;
import org.apache.spark.sql.catalyst.catalog.CatalogStorageFormat;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.CatalogTablePartition;
import org.apache.spark.sql.catalyst.catalog.InMemoryCatalog;
import scala.Option;
import sparkbook.SparkbookException;
import sparkbook.common.Notices;
import sparkbook.common.ScalaCollections;

/** Some of the saved definitions in a catalog of Spark's own, and their way back to the files. */
final class CatalogExcerpt {
  /** Spark makes the folder of what it is given. This one is there, and costs no remote call. */
  private static final URI STAND_IN = URI.create("file:///");

  private final InMemoryCatalog catalog;
  private final DefinitionFiles files;
  private final CatalogDatabase builtIn;
  private final Path warehouse;
  private boolean hasPartitions;

  CatalogExcerpt(InMemoryCatalog catalog, DefinitionFiles files, CatalogDatabase builtIn) {
    this.catalog = catalog;
    this.files = files;
    this.builtIn = builtIn;
    warehouse = new Path(builtIn.locationUri());
  }

  InMemoryCatalog catalog() {
    return catalog;
  }

  /** Whether there is such a database. The default one has no file until it is altered. */
  boolean loadDatabase(String name) throws IOException {
    Optional<CatalogDatabase> saved =
        files
            .read(files.databases(), name, json -> readDatabase(name, json, warehouse))
            .or(() -> Optional.of(builtIn).filter(database -> database.name().equals(name)));
    saved.ifPresent(
        database -> {
          // Creating it as it is would make its folder anew, and give it a new owner.
          var standIn = new CatalogDatabase(name, "", STAND_IN, builtIn.properties());
          catalog.createDatabase(standIn, true);
          catalog.alterDatabase(database);
        });
    return saved.isPresent();
  }

  List<String> loadDatabases() throws IOException {
    List<String> loaded = new ArrayList<>();
    for (String name : files.names(files.databases())) {
      if (!name.equals(builtIn.name()) && loadDatabase(name)) {
        loaded.add(name);
      }
    }
    loadDatabase(builtIn.name());
    loaded.add(builtIn.name());
    return loaded;
  }

  /** A database's tables, views and functions, but no partitions. */
  void loadContents(String database) throws IOException {
    for (String name : files.names(files.tables(database))) {
      try {
        loadTable(database, name);
      } catch (SparkbookException e) {
        // It must not hide the others. Whoever uses it gets the error.
        catalog.createTable(DefinitionFormat.nameOnly(database, name), true);
      }
    }
    for (String name : files.names(files.functions(database))) {
      loadFunction(database, name);
    }
  }

  /** The folders of all databases and tables. */
  List<Path> locations() throws IOException {
    List<Path> locations = new ArrayList<>();
    for (String database : loadDatabases()) {
      locations.add(new Path(catalog.getDatabase(database).locationUri()));
      for (String name : files.names(files.tables(database))) {
        files
            .read(files.tables(database), name, json -> json.at("/storage/location").asText(""))
            .filter(location -> !location.isEmpty())
            .ifPresent(at -> locations.add(new Path(DefinitionFormat.absolute(at, warehouse))));
      }
    }
    return locations;
  }

  void loadTable(String database, String name) throws IOException {
    files
        .read(files.tables(database), name, json -> readTable(database, name, json, warehouse))
        .ifPresent(table -> catalog.createTable(table, true));
  }

  void loadPartitions(String database, String name) throws IOException {
    Optional<Path> folder = partitionedFolder(database, name);
    if (folder.isPresent()) {
      var saved =
          files.read(
              files.tables(database),
              name,
              json -> readPartitions(json.path("partitions"), folder.get()));
      List<CatalogTablePartition> partitions = saved.orElse(List.of());
      var nowhere =
          CaseClasses.make(
              CatalogStorageFormat.class,
              Map.of("locationUri", STAND_IN, "compressed", false, "properties", Map.of()));
      List<CatalogTablePartition> standIns =
          partitions.stream()
              .map(real -> Map.of("spec", real.spec(), "storage", nowhere))
              .map(fields -> CaseClasses.make(CatalogTablePartition.class, fields))
              .toList();
      call("createPartitions", database, name, ScalaCollections.toScala(standIns), true);
      call("alterPartitions", database, name, ScalaCollections.toScala(partitions));
      hasPartitions = true;
    }
  }

  void loadFunction(String database, String name) throws IOException {
    files
        .read(files.functions(database), name, json -> readFunction(database, name, json))
        .ifPresent(function -> catalog.createFunction(database, function));
  }

  void saveDatabase(String name) throws IOException {
    if (catalog.databaseExists(name)) {
      files.write(files.databases(), name, write(catalog.getDatabase(name), warehouse));
    } else {
      files.delete(files.tables(name));
      files.delete(files.functions(name));
      files.delete(files.databases(), name);
    }
  }

  void saveTable(String database, String name) throws IOException {
    ObjectNode json = write(catalog.getTable(database, name), warehouse);
    Optional<Path> folder = partitionedFolder(database, name);
    if (hasPartitions && folder.isPresent()) {
      Object partitions = call("listPartitions", database, name, Option.empty());
      json.set(
          "partitions",
          write(ScalaCollections.list(partitions, CatalogTablePartition.class), folder.get()));
    }
    files.write(files.tables(database), name, json);
  }

  /**
   * Partitions are saved relative to their table, and so follow it. Spark's own catalog would lose
   * those with a space in their path.
   */
  void saveRenamed(String database, String oldName, String newName) throws IOException {
    Path tables = files.tables(database);
    ObjectNode json = files.read(tables, oldName, saved -> saved).orElseThrow();
    json.setAll(write(catalog.getTable(database, newName), warehouse));
    files.write(tables, newName, json);
    files.delete(tables, oldName);
  }

  /** The definition goes first, so that a kernel killed meanwhile leaves no half of a table. */
  void beginDrop(String database, String name) throws IOException {
    if (catalog.tableExists(database, name)) {
      if (catalog.getTable(database, name).tableType().name().equals("MANAGED")) {
        loadPartitions(database, name);
      }
      files.delete(files.tables(database), name);
    }
  }

  /**
   * Spark drops a database with its whole folder, which may hold another catalog's tables. If it
   * holds any such stranger, this hides the folder from Spark, and returns what to delete instead.
   */
  List<Path> spareStrangers(String name, Configuration hadoop) throws IOException {
    if (!catalog.databaseExists(name)) {
      return List.of();
    }
    Path folder = new Path(catalog.getDatabase(name).locationUri());
    FileSystem storage = folder.getFileSystem(hadoop);
    List<Path> own =
        files.names(files.tables(name)).stream()
            .map(table -> catalog.getTable(name, table))
            .filter(table -> table.tableType().name().equals("MANAGED"))
            .map(table -> storage.makeQualified(new Path(table.location())))
            .toList();
    if (!storage.exists(folder)
        || own.containsAll(List.of(FileUtil.stat2Paths(storage.listStatus(folder))))) {
      return List.of();
    }
    URI absent = new Path(folder, UUID.randomUUID().toString()).toUri();
    catalog.alterDatabase(new CatalogDatabase(name, "", absent, builtIn.properties()));
    Notices.give(
        "%s holds files that are not of this database's tables, so dropping it leaves them there."
            .formatted(folder));
    return own;
  }

  void saveFunction(String database, String name) throws IOException {
    if (catalog.functionExists(database, name)) {
      files.write(files.functions(database), name, write(catalog.getFunction(database, name)));
    } else {
      files.delete(files.functions(database), name);
    }
  }

  private Optional<Path> partitionedFolder(String database, String name) {
    if (!catalog.tableExists(database, name)) {
      return Optional.empty();
    }
    CatalogTable table = catalog.getTable(database, name);
    return table.partitionSchema().length() == 0 || table.storage().locationUri().isEmpty()
        ? Optional.empty()
        : Optional.of(new Path(table.location()));
  }

  /** For methods with a Seq in their signature, which is another class in each Scala. */
  private Object call(String method, Object... arguments) throws IOException {
    try {
      return MethodUtils.invokeMethod(catalog, method, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IOException("Cannot load or save a table's partitions", e);
    }
  }
}
