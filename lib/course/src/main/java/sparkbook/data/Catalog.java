package sparkbook.data;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import sparkbook.data.importer.lesson.Scratch;
import sparkbook.data.sets.CourseData;
import sparkbook.data.sets.FoundData;
import sparkbook.data.sets.OwnTable;

/** The data sets of the course. */
public enum Catalog {
  /** Trips of New York's yellow taxis. */
  TAXI,
  /** Chicago's food inspections. */
  FOOD,
  /** Temperatures in buildings. */
  HVAC,
  /** Bike rentals by the hour. */
  BIKE,
  /** Boston's house prices. */
  HOUSING,
  /** Applications to a graduate school. */
  ADMISSIONS,
  /** Fisher's irises. */
  IRIS,
  /** Spark's sample in the LIBSVM format. */
  LIBSVM,
  /** The Auto MPG table of 392 cars, which needs no download. */
  CARS,
  /** 5,000 of MNIST's handwritten digits in the LIBSVM format, which need no download. */
  DIGITS;

  /**
   * Finds this data set: at its own setting (such as {@code TAXI}), else under {@code DATA}, else
   * among the downloads, else the built-in default. A named location must exist, but {@code DATA}
   * may lack the sets that need no download.
   *
   * @param spark the running session
   * @return where the data is, and what it is
   */
  public Source locate(SparkSession spark) {
    return new Source(spark, FoundData.locate(spark, definition()), Map.of());
  }

  /**
   * This kind of data in a file, folder or glob: a local path, or a URI of any Hadoop system.
   *
   * @param spark the running session
   * @param location a path, a glob or a URI
   * @return where the data is, and what it is
   */
  public Source at(SparkSession spark, String location) {
    return new Source(spark, FoundData.at(spark, definition(), location), Map.of());
  }

  /**
   * A table of your own, in CSV, TSV, Excel, JSON or Parquet. Its header, types and formats are
   * worked out from the files.
   *
   * @param spark the running session
   * @param location a path, a glob or a URI
   * @return the table, whose {@link Source#path()} names typed Parquet
   */
  public static Source table(SparkSession spark, String location) {
    return new Source(spark, FoundData.at(spark, OwnTable.set(), location), Map.of());
  }

  /**
   * This kernel's own folder for throwaway files, which the executors can reach too. It lies beside
   * the checked copies, and is the same on every call.
   *
   * @param spark the running session
   * @return the folder's path or URI
   */
  public static String scratch(SparkSession spark) {
    return Scratch.folder(spark);
  }

  /**
   * The JAR of the H2 database, which comes with the course but is not on the class path.
   *
   * @return its path, for {@code %jars}
   * @throws URISyntaxException if the course's own JAR is not a file
   */
  public static String h2Jar() throws URISyntaxException {
    var own = Catalog.class.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(own.toURI()).resolveSibling("h2.jar").toString();
  }

  private CourseData definition() {
    return CourseData.named(name()).orElseThrow();
  }
}
