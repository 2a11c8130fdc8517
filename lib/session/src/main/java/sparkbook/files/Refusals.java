package sparkbook.files;

import java.util.Locale;

/** What the driver and the executors say of a path that is not within reach of both. */
final class Refusals {

  static String unreadable(String path) {
    return ("Cannot read %s: the cluster's executors do not have that file. The driver serves a"
            + " file of its own disk if it lies under DATA, or is named as INPUT. Or copy it to"
            + " the cluster's storage, and read it by its URI.")
        .formatted(path);
  }

  static String unwritable(String path) {
    return ("%s is on the driver's disk, which the cluster's executors do not share, so what they"
            + " wrote there would be lost. Write under Catalog.scratch(spark), MODELS or OUTPUT,"
            + " which the driver serves, or to a URI on the cluster's storage. Tables need such a"
            + " place as spark.sql.warehouse.dir.")
        .formatted(path);
  }

  static String tooLarge(String path, int limitMegabytes) {
    return String.format(
        Locale.ROOT,
        "The data at %s is larger than the %,d MB (CLUSTER_SERVE_MB) that the driver serves"
            + " to executors that do not share its disk. Copy the data to the"
            + " cluster's storage with 'make upload TO=...', and set DATA.",
        path,
        limitMegabytes);
  }
}
