package sparkbook.tables;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;

/**
 * Notices when Spark is about to give a new table its folder. Spark has no hook there, and a rule
 * of the analyzer would also run for EXPLAIN. But as it runs such a command, it asks the catalog
 * whether the name is taken, and then where the database lies.
 */
record NewTableFolder(String database, String table, Path folder) {
  /** The methods of Spark's SessionCatalog that refuse a folder which is in use. */
  static final Set<String> CHECKS = Set.of("validateTableLocation", "validateNewLocationOfRename");

  static final String CREATE_AS_SELECT =
      "org.apache.spark.sql.execution.command.CreateDataSourceTableAsSelectCommand";

  private static final ThreadLocal<NewTableFolder> LATEST = new ThreadLocal<>();

  /** Spark has asked on this thread whether a table exists. */
  static void asked(String database, String table) {
    LATEST.set(new NewTableFolder(database, table, null));
  }

  /** Spark has asked where a database lies. Returns the folder that it will now check, if any. */
  static Optional<Path> located(String database, Path location) {
    NewTableFolder asked = LATEST.get();
    if (asked == null
        || !asked.database.equals(database)
        || !isWithin(call -> CHECKS.contains(call.getMethodName()))) {
      return Optional.empty();
    }
    LATEST.set(new NewTableFolder(database, asked.table, new Path(location, asked.table)));
    return Optional.of(LATEST.get().folder);
  }

  /** The new table whose first rows this thread is writing to a folder, if that is what it does. */
  static Optional<NewTableFolder> beingFilled(Path folder) {
    return Optional.ofNullable(LATEST.get())
        .filter(latest -> folder.equals(latest.folder))
        .filter(any -> isWithin(call -> call.getClassName().equals(CREATE_AS_SELECT)));
  }

  private static boolean isWithin(Predicate<StackWalker.StackFrame> caller) {
    return StackWalker.getInstance().walk(calls -> calls.anyMatch(caller));
  }
}
