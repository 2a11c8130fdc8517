package sparkbook.models;

import java.time.Instant;

/** A model in the store: where it is, and its note. */
public final class SavedModel {
  static final String FEATURE_STEPS = "feature-steps";

  private final String name;
  private final String location;
  private final String path;
  private final String modelClass;
  private final String sparkVersion;
  private final Instant savedAt;
  private final Note note;

  SavedModel(
      String name,
      String location,
      String path,
      String modelClass,
      String sparkVersion,
      Instant savedAt,
      Note note) {
    this.name = name;
    this.location = location;
    this.path = path;
    this.modelClass = modelClass;
    this.sparkVersion = sparkVersion;
    this.savedAt = savedAt;
    this.note = note;
  }

  /** {@return the name under which the model was saved} */
  public String name() {
    return name;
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
    return modelClass;
  }

  /** {@return the version of Spark that saved it} */
  public String sparkVersion() {
    return sparkVersion;
  }

  /** {@return the time of the save, to the second} */
  public Instant savedAt() {
    return savedAt;
  }

  /** {@return what it was trained on, the columns that it needs, and its scores} */
  public Note note() {
    return note;
  }

  @Override
  public String toString() {
    return "Model " + name + " at " + location;
  }
}
