package sparkbook.data;

import java.util.Locale;
import org.apache.spark.sql.SparkSession;
import sparkbook.session.Settings;

/** The data sets of the course. */
public enum Catalog {
  TAXI,
  FOOD,
  HVAC,
  BIKE,
  HOUSING,
  ADMISSIONS,
  IRIS,
  LIBSVM;

  /**
   * Finds this data set: at its own setting (such as {@code TAXI}), else under {@code DATA}, else
   * among the downloads, else the built-in default. A named location must exist.
   */
  public Source locate(SparkSession spark) {
    var locations = new Locations(spark);
    var own = Settings.get(name());
    if (own.isPresent()) {
      return Source.of(spark, this, locations.find(own.get(), name()), Provenance.GIVEN);
    }
    var root = Settings.get("DATA");
    if (root.isPresent()) {
      return Source.of(spark, this, locations.findUnder(root.get(), this), Provenance.GIVEN);
    }
    if (Downloads.areComplete(this)) {
      return Source.of(spark, this, locations.local(Downloads.folder(this)), Provenance.GIVEN);
    }
    return Source.of(spark, this, locations.local(Defaults.folder(this)), Defaults.kind(this));
  }

  /** This kind of data in a file, folder or glob: a local path, or a URI of any Hadoop system. */
  public Source at(SparkSession spark, String location) {
    return Source.of(spark, this, new Locations(spark).find(location, null), Provenance.GIVEN);
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
