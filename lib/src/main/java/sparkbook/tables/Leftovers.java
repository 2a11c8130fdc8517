package sparkbook.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.command.AlterTableRenameCommand;
import org.apache.spark.sql.execution.command.CreateDataSourceTableAsSelectCommand;
import org.apache.spark.sql.execution.command.CreateDataSourceTableCommand;
import org.apache.spark.sql.execution.command.CreateTableLikeCommand;

/** Clears a new table's folder of what a killed kernel or an earlier release left there. */
final class Leftovers {
  interface Claims {
    List<Path> folders() throws IOException;
  }

  private Leftovers() {}

  /** Goes by the plan, since Spark refuses a folder before it tells the catalog of the table. */
  static void makeRoomFor(LogicalPlan plan, SparkSession spark) {
    Optional<TableIdentifier> table = newManagedTable(plan, spark);
    Optional<FileCatalog> saved = table.flatMap(name -> SavedTables.catalogOf(spark));
    if (saved.isEmpty() || spark.sessionState().catalog().tableExists(table.get())) {
      return;
    }
    Path folder = new Path(spark.sessionState().catalog().defaultTablePath(table.get()));
    try {
      WarehouseLock.during(
          saved.get().warehouse(),
          () -> {
            saved.get().makeRoom(folder);
            return null;
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<TableIdentifier> newManagedTable(LogicalPlan plan, SparkSession spark) {
    if (plan instanceof CreateDataSourceTableAsSelectCommand create) {
      return ifManaged(create.table());
    } else if (plan instanceof CreateDataSourceTableCommand create) {
      return ifManaged(create.table());
    } else if (plan instanceof CreateTableLikeCommand like) {
      return Optional.of(like.targetTable()).filter(t -> like.fileFormat().locationUri().isEmpty());
    } else if (plan instanceof AlterTableRenameCommand rename && !rename.isView()) {
      SessionCatalog catalog = spark.sessionState().catalog();
      return ifManaged(catalog.getTempViewOrPermanentTableMetadata(rename.oldName()))
          .map(old -> new TableIdentifier(rename.newName().table(), old.database()));
    }
    return Optional.empty();
  }

  private static Optional<TableIdentifier> ifManaged(CatalogTable table) {
    return Optional.of(table.identifier()).filter(t -> table.tableType().name().equals("MANAGED"));
  }

  /** Moves data aside and says so. A folder that is in use, or outside the warehouse, stays. */
  static void clear(Path folder, Path warehouse, Configuration hadoop, Claims claims)
      throws IOException {
    FileSystem files = folder.getFileSystem(hadoop);
    if (!files.exists(folder)
        || claims.folders().stream().anyMatch(claimed -> Warehouses.holds(folder, claimed))) {
      return;
    }
    if (Arrays.stream(files.listStatus(folder))
        .allMatch(each -> each.getPath().getName().equals(OwnDrafts.FOLDER))) {
      // No write got as far as its commit.
      files.delete(new Path(folder, OwnDrafts.FOLDER), true);
    } else if (Warehouses.holds(warehouse, folder)) {
      Path aside = new Path(warehouse, Warehouses.SET_ASIDE);
      int number = 1;
      while (files.exists(new Path(aside, folder.getName() + "-" + number))) {
        number++;
      }
      Path target = new Path(aside, folder.getName() + "-" + number);
      if (!files.mkdirs(aside) || !files.rename(folder, target)) {
        throw new IOException("Cannot move " + folder + " to " + target);
      }
      System.err.printf(
          "%s held files of no known table. They are now in %s, where spark.read() can load them.%n",
          folder, target);
    }
  }
}
