package sparkbook.models;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.Columns;
import sparkbook.SparkbookException;
import sparkbook.common.Schemas;
import sparkbook.data.Source;
import sparkbook.evaluation.Profile;

/** What a model was trained on, what it needs, and how it scored. Immutable. */
public final class Note {
  /** With a class after it, the name of the figure that is its share of the test predictions. */
  public static final String SHARE = "share of ";

  private static final String TABLE = "table";

  /** Null for a note of a table, or one that was read back. */
  private final Source trainedOn;

  private final String dataSet;
  private final String data;
  private final StructType inputs;
  private final String label;
  private final Map<String, String> parameters;
  private final Map<String, Double> figures;

  Note(
      Source trainedOn,
      String dataSet,
      String data,
      StructType inputs,
      String label,
      Map<String, String> parameters,
      Map<String, Double> figures) {
    this.trainedOn = trainedOn;
    this.dataSet = dataSet;
    this.data = data;
    this.inputs = inputs;
    this.label = label;
    this.parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    this.figures = Collections.unmodifiableMap(new TreeMap<>(figures));
  }

  /**
   * A note for a model that predicts {@code label} from these columns of the source.
   *
   * @param trainedOn the data that the model was fitted on
   * @param inputs the columns that the model reads
   * @param label the column that it predicts
   * @return the note
   */
  public static Note of(Source trainedOn, StructType inputs, String label) {
    return of(trainedOn, trainedOn.name(), trainedOn.description(), inputs, label);
  }

  /**
   * A note for a pipeline that takes a table's columns as Spark's own readers give them.
   *
   * @param description a sentence on which table it was
   * @param inputs the columns that the model reads
   * @param label the column that it predicts
   * @return the note
   */
  public static Note ofTable(String description, StructType inputs, String label) {
    return of(null, TABLE, description, inputs, label);
  }

  private static Note of(
      Source trainedOn, String dataSet, String data, StructType inputs, String label) {
    var plain = Schemas.of(List.of(inputs.fields()), StructField::name, StructField::dataType);
    return new Note(trainedOn, dataSet, data, plain, label, Map.of(), Map.of());
  }

  /**
   * With each input's range or categories, by which scoring knows a file of another kind.
   *
   * @param rows the training rows, which have a column for each input
   * @param times the inputs that are numbers and grow with time, so that greater ones are normal
   * @return a new note
   */
  public Note describing(Dataset<Row> rows, String... times) {
    var values =
        Stream.of(inputs.fields())
            .map(it -> Profile.value(Columns.named(rows, it.name()), it.dataType()));
    Profile[] profiles = Profile.of(rows.select(values.toArray(Column[]::new)));
    var described = new StructType();
    for (StructField input : inputs.fields()) {
      boolean isTime = Profile.isDate(input.dataType()) || List.of(times).contains(input.name());
      Metadata facts = profiles[described.size()].description(isTime);
      described = described.add(input.name(), input.dataType(), true, facts);
    }
    return new Note(trainedOn, dataSet, data, described, label, parameters, figures);
  }

  /**
   * With one more parameter. Those of a pipeline's last stage are noted without asking.
   *
   * @param name the parameter's name
   * @param value its value, which is kept as text
   * @return a new note
   */
  public Note parameter(String name, Object value) {
    var more = new TreeMap<>(parameters);
    more.put(name, String.valueOf(value));
    return new Note(trainedOn, dataSet, data, inputs, label, more, figures);
  }

  /**
   * With one more score.
   *
   * @param name the figure's name, such as {@code taxi.rows}
   * @param value a finite number
   * @return a new note
   */
  public Note figure(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new SparkbookException("The figure " + name + " is " + value + ", which is no result.");
    }
    var more = new TreeMap<>(figures);
    more.put(name, value);
    return new Note(trainedOn, dataSet, data, inputs, label, parameters, more);
  }

  /**
   * A sum's last digits depend on the order in which tasks end. With no score, nothing is known.
   */
  boolean repeats(Note other) {
    return !figures.isEmpty()
        && List.of(data, inputs.sql(), label, parameters, figures.keySet())
            .equals(
                List.of(
                    other.data,
                    other.inputs.sql(),
                    other.label,
                    other.parameters,
                    other.figures.keySet()))
        && figures.keySet().stream()
            .allMatch(
                it ->
                    Precision.equalsWithRelativeTolerance(
                        figures.get(it), other.figures.get(it), 1e-9));
  }

  /** Data whose files are not known is taken to be private. */
  boolean isMorePrivateThan(String folder) {
    return trainedOn == null || trainedOn.isMorePrivateThan(folder);
  }

  /** {@return the data set's name in the catalog, such as {@code taxi}, or else {@code table}} */
  public String dataSet() {
    return dataSet;
  }

  /** {@return whether the note was made by {@link #ofTable}} */
  public boolean isOfTable() {
    return dataSet.equals(TABLE);
  }

  /** {@return a sentence on which data it was} */
  public String data() {
    return data;
  }

  /** {@return the columns that the model's feature steps read} */
  public StructType inputs() {
    return inputs;
  }

  /** {@return the column that the model predicts} */
  public String label() {
    return label;
  }

  /** {@return the settings with which the model was fitted, by name} */
  public Map<String, String> parameters() {
    return parameters;
  }

  /** {@return the scores that the model earned when it was saved, by name} */
  public Map<String, Double> figures() {
    return figures;
  }
}
