package sparkbook.models;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.Param;
import org.apache.spark.mllib.util.Saveable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.common.Draft;
import sparkbook.common.Schemas;
import sparkbook.files.ServedFiles;
import sparkbook.session.Privacy;
import sparkbook.session.Settings;
import sparkbook.session.Storage;

/**
 * Saved models, as {@code NAME/0001-xxxxxxxx} folders in Spark's own format. A folder counts only
 * once its note is there, which makes a save all or nothing even where a rename is a slow copy.
 */
public final class ModelStore {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");
  private static final Pattern VERSION = Pattern.compile("[0-9]{4,9}-[0-9a-f]{8}");

  /** Spark would save under a path with one of these, but loads it as a pattern or a list. */
  private static final String UNLOADABLE = "[\\[\\]{}*?,\\\\]";

  private interface Writer {
    void writeTo(Path folder) throws IOException;
  }

  private final SparkSession spark;
  private final Path root;
  private final boolean savesRepeats;

  private ModelStore(SparkSession spark, String location, boolean savesRepeats) {
    this.spark = spark;
    this.savesRepeats = savesRepeats;
    root = loadable(location);
    ServedFiles.allowWriting(spark, root);
  }

  /**
   * The store that {@code MODELS} names, or else {@code models/} in Sparkbook's folder.
   *
   * @param spark the running session
   * @return the store
   */
  public static ModelStore open(SparkSession spark) {
    return new ModelStore(
        spark, Settings.get("MODELS").orElse(Settings.home().resolve("models").toString()), true);
  }

  /**
   * For a notebook that is run again: a model whose note has the same data, inputs, parameters and
   * scores as the newest of its name is taken to be that model, and is not saved a second time.
   *
   * @return a store of the same folder
   */
  public ModelStore withoutRepeats() {
    return new ModelStore(spark, root.toString(), false);
  }

  /** {@return the folder or URI that holds the models} */
  public String location() {
    return root.toString();
  }

  /**
   * Saves a pipeline that holds its own feature steps, as the newest model of this name.
   *
   * @param name letters, digits, dots, dashes and underscores
   * @param pipeline the fitted pipeline
   * @param note what the model was trained on
   * @return the saved model, with its path
   */
  public SavedModel save(String name, PipelineModel pipeline, Note note) {
    return save(name, pipeline, withParameters(note, pipeline), folder -> write(pipeline, folder));
  }

  /**
   * Saves a model of the RDD API, with the steps that make its {@code features} column.
   *
   * @param name letters, digits, dots, dashes and underscores
   * @param featureSteps the fitted steps before the model
   * @param model the fitted model
   * @param note what the model was trained on
   * @return the saved model, with its path
   */
  public SavedModel save(String name, PipelineModel featureSteps, Saveable model, Note note) {
    return save(
        name,
        model,
        note,
        folder -> {
          String type = model.getClass().getName();
          model.save(spark.sparkContext(), RddFolders.pathFor(type, spark, files(folder), folder));
          requireWritten(
              files(root), folder, RddFolders.isMllib(type) ? RddFolders.PARTS : List.of());
          write(featureSteps, new Path(folder, SavedModel.FEATURE_STEPS));
        });
  }

  /** {@return every saved model, by name, and the newest of each name first} */
  public List<SavedModel> list() {
    try {
      List<SavedModel> models = new ArrayList<>();
      for (Path folder : children(root, NAME)) {
        for (Path version : versions(folder)) {
          if (hasNote(version)) {
            SavedModel model = read(version);
            recoverWeights(model, version);
            models.add(model);
          }
        }
      }
      return models;
    } catch (IOException e) {
      throw failed("read the models at " + root, e);
    }
  }

  /** {@return a row for each model of {@link #list}, with a column for each score} */
  public Dataset<Row> table() {
    List<SavedModel> models = list();
    var all = models.stream().flatMap(model -> model.note().figures().keySet().stream());
    var scores = all.filter(name -> !name.startsWith(Note.SHARE)).distinct().sorted().toList();
    var schema = Schemas.texts(List.of("name", "version", "saved", "label", "model"));
    for (String score : scores) {
      schema = schema.add(score, "double");
    }
    var rows = new ArrayList<Row>();
    for (SavedModel it : models) {
      Note note = it.note();
      String version = new Path(it.location()).getName();
      var facts =
          Stream.of(
              it.name(), version, "" + it.savedAt(), note.label(), note.parameters().get("model"));
      rows.add(
          RowFactory.create(
              Stream.concat(facts, scores.stream().map(note.figures()::get)).toArray()));
    }
    return spark.createDataFrame(rows, schema);
  }

  /**
   * The newest model of a name, or the model at a path.
   *
   * @param nameOrPath a model's name, or its folder
   * @return the saved model, with its path and note
   */
  public SavedModel find(String nameOrPath) {
    boolean isName = NAME.matcher(nameOrPath).matches();
    Path folder = isName ? new Path(root, nameOrPath) : loadable(nameOrPath);
    try {
      for (Path version : hasNote(folder) ? List.of(folder) : versions(folder)) {
        if (hasNote(version)) {
          return readWhole(version);
        }
        // This fails for another user's private model, for which no older one may stand in.
        files(version).listStatus(version);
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
    try (var draft = Draft.in(files(root), folder)) {
      List<Path> earlier = savesRepeats ? List.of() : versions(folder);
      if (!earlier.isEmpty() && hasNote(earlier.get(0))) {
        SavedModel newest = readWhole(earlier.get(0));
        if (newest.sparkVersion().equals(spark.version()) && note.repeats(newest.note())) {
          return newest;
        }
      }
      ServedFiles.allowWriting(spark, draft.folder());
      ServedFiles.requireWritable(
          spark, draft.folder(), "Set MODELS to a folder on the cluster's storage.");
      writer.writeTo(draft.path("model"));
      int number = versions(folder).stream().findFirst().map(ModelStore::numberOf).orElse(0) + 1;
      Path version = new Path(folder, String.format(Locale.ROOT, "%04d-%s", number, draft.id()));
      byte[] json = NoteFormat.write(name, spark.version(), model.getClass().getName(), note);
      Path noteFile = draft.write(NoteFormat.FILE, json);
      if (note.isMorePrivateThan(folder.toString())) {
        Privacy.restrict(draft.files(), draft.folder());
      }
      draft.publish(draft.path("model"), version);
      draft.publish(noteFile, new Path(version, NoteFormat.FILE));
      return read(version);
    } catch (IOException e) {
      throw failed("save the model " + name + " in " + root, e);
    }
  }

  private void write(PipelineModel pipeline, Path folder) throws IOException {
    pipeline.write().save(folder.toString());
    requireWritten(files(root), folder, List.of("metadata"));
  }

  /**
   * Spark reports success wherever it wrote, and leaves hollow folders if executors wrote apart.
   */
  private static void requireWritten(FileSystem files, Path folder, List<String> parts)
      throws IOException {
    for (String part : parts) {
      requireWritten(files, new Path(folder, part), List.of());
    }
    FileStatus[] written =
        files.exists(folder)
            ? files.listStatus(folder, child -> !child.getName().matches("[_.].*"))
            : new FileStatus[0];
    if (written.length == 0) {
      throw new IOException("nothing arrived in its folder '" + folder.getName() + "'");
    }
    for (FileStatus child : written) {
      if (child.isDirectory()) {
        requireWritten(files, child.getPath(), List.of());
      }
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

  private static Path loadable(String location) {
    if (location.matches("(?s)\\w+://[^/@]*:[^/@]*@.*")) {
      throw new SparkbookException(
          "Spark cannot load a model from a location with a password in it: choose another MODELS"
              + " or MODEL.");
    }
    // The whole path, since a relative one takes on the characters of the working folder.
    Path path = Storage.path(location);
    // HDFS takes no colon.
    String refused = UNLOADABLE + (path.toUri().getScheme().endsWith("hdfs") ? "|:" : "");
    Matcher unloadable = Pattern.compile(refused).matcher(path.toUri().getPath());
    if (unloadable.find()) {
      throw new SparkbookException(
          "Spark cannot load a model from a location with '%s' in it: choose another MODELS or MODEL."
              .formatted(unloadable.group()));
    }
    return path;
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
    FileSystem files = files(folder);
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
    try {
      return files(version).exists(new Path(version, NoteFormat.FILE));
    } catch (AccessControlException anotherUsers) {
      return false;
    }
  }

  private SavedModel read(Path version) throws IOException {
    FileSystem files = files(version);
    if (version.toString().startsWith(root + "/")) {
      // Named apart from the root, so that an executor that may not enter it asks the driver.
      ServedFiles.allowWriting(spark, version);
    }
    try (InputStream in = files.open(new Path(version, NoteFormat.FILE))) {
      return NoteFormat.read(
          in.readAllBytes(),
          version.toString(),
          type -> RddFolders.pathFor(type, spark, files, version));
    }
  }

  private SavedModel readWhole(Path version) throws IOException {
    SavedModel model = read(version);
    ServedFiles.allowReading(spark, version);
    if (!recoverWeights(model, version)) {
      throw new SparkbookException(
          ("The model at %s has lost its weights, and they could not be brought back from %s, where"
                  + " an earlier Sparkbook may have put them: train and save it again.")
              .formatted(version, strayWeights(version)));
    }
    return model;
  }

  /** Whether the model has its weights, once any that went astray have been brought home. */
  private boolean recoverWeights(SavedModel model, Path version) throws IOException {
    return !RddFolders.isMllib(model.modelClass())
        || RddFolders.recover(files(version), version, strayWeights(version));
  }

  /** The first release gave the RDD API its draft's path as it stood. */
  private static Path strayWeights(Path version) {
    String unique = StringUtils.right(version.getName(), 8);
    return RddFolders.escaped(new Path(version.getParent() + "/unfinished-" + unique + "/model"));
  }

  private FileSystem files(Path path) throws IOException {
    return Storage.fileSystem(path, spark);
  }

  private static SparkbookException failed(String action, IOException cause) {
    // HDFS puts its server's stack trace into the message.
    String reason = StringUtils.substringBefore(cause.getMessage(), "\n");
    return new SparkbookException("Cannot " + action + ": " + reason + ".", cause);
  }
}
