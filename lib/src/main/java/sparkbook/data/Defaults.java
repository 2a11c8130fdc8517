package sparkbook.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import sparkbook.SparkbookException;
import sparkbook.data.AtomicFiles.Content;
import sparkbook.session.Settings;

/** The built-in data, made on demand under {@code build/data}. */
final class Defaults {
  /** Raise this with any change to what is made, so that older files are not used. */
  private static final String EDITION = "1";

  private Defaults() {}

  static Provenance kind(Catalog set) {
    return set == Catalog.HOUSING || set == Catalog.IRIS
        ? Provenance.PACKAGED
        : Provenance.SYNTHETIC;
  }

  static Path root() {
    return Settings.home().resolve("build").resolve("data");
  }

  /** Processes may race here without harm: each writes the same bytes, a whole file at a time. */
  static Path folder(Catalog set) {
    Path folder = root().resolve(EDITION).resolve(set.id());
    try {
      for (var file : contents(set).entrySet()) {
        Path target = folder.resolve(file.getKey());
        if (!Files.exists(target)) {
          AtomicFiles.write(target, file.getValue());
        }
      }
    } catch (IOException e) {
      throw new SparkbookException(
          "The built-in "
              + set.id()
              + " data cannot be written to \""
              + folder
              + "\" ("
              + e.getClass().getSimpleName()
              + ": "
              + Words.cause(e)
              + ").",
          e);
    }
    return folder;
  }

  private static Map<String, Content> contents(Catalog set) {
    return switch (set) {
      case TAXI -> Map.of("synthetic-trips.parquet", SyntheticTaxi::write);
      case FOOD -> Map.of("synthetic-inspections.csv", text(SyntheticFood::csv));
      case HVAC -> Map.of("synthetic-HVAC.csv", text(SyntheticSmallSets::hvac));
      case BIKE ->
          Map.of(
              "synthetic-hour.csv", text(() -> new SyntheticBike().hours()),
              "synthetic-day.csv", text(() -> new SyntheticBike().days()));
      case HOUSING -> Map.of("housing8.csv", text(PackagedCopies::housing));
      case ADMISSIONS -> Map.of("synthetic-applicants.csv", text(SyntheticSmallSets::admissions));
      case IRIS -> Map.of("iris.data", text(PackagedCopies::iris));
      case LIBSVM -> Map.of("synthetic-libsvm.txt", text(SyntheticSmallSets::libsvm));
    };
  }

  private static Content text(Supplier<String> text) {
    return draft -> Files.writeString(draft, text.get());
  }
}
