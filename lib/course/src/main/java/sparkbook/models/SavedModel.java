package sparkbook.models;

import java.time.Instant;
import java.util.Map;

/** A model in the store: where it is, and its note. */
public final class SavedModel {
  static final String FEATURE_STEPS = "feature-steps";
  private static final String TAXI_FILTER =
      """
      passenger_count > 0 AND passenger_count < 8 AND payment_type IN ('CSH', 'CRD') \
      AND tip_amount >= 0 AND tip_amount < 30 AND fare_amount >= 1 AND fare_amount < 150 \
      AND trip_distance > 0 AND trip_distance < 100 \
      AND trip_time_in_secs > 30 AND trip_time_in_secs < 7200""";

  private final NoteFormat.Stored stored;
  private final String location;
  private final String path;
  private final Instant savedAt;
  private final Note note;

  SavedModel(NoteFormat.Stored stored, String location, String path) {
    this.stored = stored;
    this.location = location;
    this.path = path;
    savedAt = Instant.parse(stored.savedAt());
    note = stored.note();
  }

  /** {@return the name under which the model was saved} */
  public String name() {
    return stored.name();
  }

  /** {@return the folder that holds the model} */
  public String location() {
    return location;
  }

  /**
   * {@return what to give to the {@code load} method of {@link #modelClass()}} It is {@link
   * #location()}, unless Spark would misread that: then it is an alias, which holds in this
   * SparkSession.
   */
  public String path() {
    return path;
  }

  /**
   * {@return for a model of the RDD API, the PipelineModel that makes its {@code features} column}
   */
  public String featureStepsPath() {
    return path + "/" + FEATURE_STEPS;
  }

  /** {@return the full name of the class that loads this model} */
  public String modelClass() {
    return stored.modelClass();
  }

  /** {@return the version of Spark that saved it} */
  public String sparkVersion() {
    return stored.sparkVersion();
  }

  /** {@return the time of the save, to the second} */
  public Instant savedAt() {
    return savedAt;
  }

  /** {@return what it was trained on, the columns that it needs, and its scores} */
  public Note note() {
    return note;
  }

  /** A parameter of the note. The taxi notes of past releases lack those of their test rows. */
  String parameter(String name, String otherwise) {
    String lessons = "taxi-(card-tip|logistic|linear|boosted-classifier|forest-regressor)";
    String cards = name().equals("taxi-card-tip") ? "payment_type = 'CRD'" : "true";
    var released = Map.of("filter", TAXI_FILTER, "label filter", cards, "test rows", "1000");
    boolean isOfLesson = note.dataSet().equals("taxi") && name().matches(lessons);
    return note.parameters().getOrDefault(name, isOfLesson ? released.get(name) : otherwise);
  }

  @Override
  public String toString() {
    return "Model " + name() + " at " + location;
  }
}
