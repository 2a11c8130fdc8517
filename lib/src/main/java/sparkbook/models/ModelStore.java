package sparkbook.models;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.Param;
import org.apache.spark.mllib.util.Saveable;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.session.Settings;
import sparkbook.session.Storage;

/**
 * Saved models, as {@code NAME/0001-xxxxxxxx} folders in Spark's own format. A folder counts only
 * once its note is there, which makes a save all or nothing even where a rename is a slow copy.
 */
public final class ModelStore {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");
  private static final Pattern VERSION = Pattern.compile("[0-9]{4,9}-[0-9a-f]{8}");

  private interface Writer {
    void writeTo(String folder) throws IOException;
  }

  private final SparkSession spark;
  private final Configuration hadoop;
  private final Path root;

  private ModelStore(SparkSession spark, String location) {
    this.spark = spark;
    hadoop = spark.sessionState().newHadoopConf();
    root = loadable(location);
  }

  /** The store that {@code MODELS} names, or else {@code models/} in Sparkbook's folder. */
  public static ModelStore open(SparkSession spark) {
    return new ModelStore(
        spark, Settings.get("MODELS").orElse(Settings.home().resolve("models").toString()));
  }

  public String location() {
    return root.toString();
  }

  /** Saves a pipeline that holds its own feature steps, as the newest model of this name. */
  public SavedModel save(String name, PipelineModel pipeline, Note note) {
    return save(
        name, pipeline, withParameters(note, pipeline), folder -> pipeline.write().save(folder));
  }

  /** Saves a model of the RDD API, with the steps that make its {@code features} column. */
  public SavedModel save(String name, PipelineModel featureSteps, Saveable model, Note note) {
    return save(
        name,
        model,
        note,
        folder -> {
          model.save(spark.sparkContext(), folder);
          featureSteps.write().save(folder + "/" + SavedModel.FEATURE_STEPS);
        });
  }

  /** Every saved model, by name, and the newest of each name first. */
  public List<SavedModel> list() {
    try {
      List<SavedModel> models = new ArrayList<>();
      for (Path folder : children(root, NAME)) {
        for (Path version : versions(folder)) {
          if (hasNote(version)) {
            models.add(read(version));
          }
        }
      }
      return models;
    } catch (IOException e) {
      throw failed("read the models at " + root, e);
    }
  }

  /** The newest model of a name, or the model at a path. */
  public SavedModel find(String nameOrPath) {
    boolean isName = NAME.matcher(nameOrPath).matches();
    Path folder = isName ? new Path(root, nameOrPath) : loadable(nameOrPath);
    try {
      if (hasNote(folder)) {
        return read(folder);
      }
      for (Path version : versions(folder)) {
        if (hasNote(version)) {
          return read(version);
        }
      }
    } catch (IOException e) {
      throw failed("read the model at " + folder, e);
    }
    if (!isName) {
      throw new SparkbookException(
          "There is no saved model at %s: it has no %s.".formatted(folder, NoteFormat.FILE));
    }
    List<String> names = list().stream().map(SavedModel::name).distinct().toList();
    throw new SparkbookException(
        names.isEmpty()
            ? "No model has been saved in " + root + " yet: run the notebook 05-taxi-tips first."
            : "%s has no model named '%s', only %s."
                .formatted(root, nameOrPath, String.join(", ", names)));
  }

  private SavedModel save(String name, Object model, Note note, Writer writer) {
    if (!NAME.matcher(name).matches()) {
      throw new SparkbookException(
          "'" + name + "' cannot name a model: use letters, digits, dots, dashes and underscores.");
    }
    Path folder = new Path(root, name);
    String unique = UUID.randomUUID().toString().substring(0, 8);
    Path draft = new Path(folder, "unfinished-" + unique);
    try {
      FileSystem files = Storage.fileSystem(root, hadoop);
      if (!files.mkdirs(draft)) {
        throw new IOException("the folder " + folder + " cannot be made");
      }
      try {
        Storage.requireVisible(spark, draft, "Set MODELS to a folder on the cluster's storage.");
        Path written = new Path(draft, "model");
        writer.writeTo(written.toString());
        int number = versions(folder).stream().findFirst().map(ModelStore::numberOf).orElse(0) + 1;
        Path version = new Path(folder, String.format(Locale.ROOT, "%04d-%s", number, unique));
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        var saved =
            new SavedModel(
                name, version.toString(), model.getClass().getName(), spark.version(), now, note);
        Path noteDraft = new Path(draft, NoteFormat.FILE);
        try (OutputStream out = files.create(noteDraft)) {
          out.write(NoteFormat.write(saved));
        }
        if (!files.rename(written, version)
            || !files.rename(noteDraft, new Path(version, NoteFormat.FILE))) {
          throw new IOException("it could not be moved to " + version);
        }
        return saved;
      } finally {
        files.delete(draft, true);
      }
    } catch (IOException e) {
      throw failed("save the model " + name + " in " + root, e);
    }
  }

  private static Note withParameters(Note note, PipelineModel pipeline) {
    Note fuller = note;
    Transformer[] stages = pipeline.stages();
    Transformer last = stages.length == 0 ? pipeline : stages[stages.length - 1];
    for (Param<?> param : last.params()) {
      if (last.isSet(param) && !note.parameters().containsKey(param.name())) {
        Object value = last.getOrDefault(param);
        String text = Arrays.deepToString(new Object[] {value});
        fuller = fuller.parameter(param.name(), text.substring(1, text.length() - 1));
      }
    }
    return fuller;
  }

  /** Spark would save under such a path, but takes it for a pattern or a list when it loads. */
  private static Path loadable(String location) {
    if (location.matches("(?s).*[\\[\\]{}*?,\\\\].*")
        || location.matches("\\w+://[^/@]*:[^/@]*@.*")) {
      throw new SparkbookException(
          "Spark cannot load a model from a location with any of [ ] { } * ? , \\ or a password in"
              + " it: choose another MODELS or MODEL.");
    }
    return Storage.path(location);
  }

  /** Newest first. By number, since the clocks of two machines may disagree. */
  private List<Path> versions(Path folder) throws IOException {
    return children(folder, VERSION).stream()
        .sorted(Comparator.comparing(ModelStore::numberOf).reversed())
        .toList();
  }

  private static int numberOf(Path version) {
    return Integer.parseInt(version.getName().substring(0, version.getName().indexOf('-')));
  }

  private List<Path> children(Path folder, Pattern names) throws IOException {
    FileSystem files = Storage.fileSystem(folder, hadoop);
    if (!files.exists(folder)) {
      return List.of();
    }
    return Arrays.stream(files.listStatus(folder))
        .filter(FileStatus::isDirectory)
        .map(child -> child.getPath().getName())
        .filter(names.asMatchPredicate())
        .sorted()
        .map(child -> new Path(folder, child))
        .toList();
  }

  private boolean hasNote(Path version) throws IOException {
    return Storage.fileSystem(version, hadoop).exists(new Path(version, NoteFormat.FILE));
  }

  private SavedModel read(Path version) throws IOException {
    try (InputStream in =
        Storage.fileSystem(version, hadoop).open(new Path(version, NoteFormat.FILE))) {
      return NoteFormat.read(in.readAllBytes(), version.toString());
    }
  }

  private static SparkbookException failed(String action, IOException cause) {
    return new SparkbookException("Cannot " + action + ": " + cause.getMessage() + ".", cause);
  }
}
