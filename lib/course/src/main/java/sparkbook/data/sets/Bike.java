package sparkbook.data.sets;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static sparkbook.data.importer.lesson.LineLayout.NUMBER;
import static sparkbook.data.importer.lesson.LineLayout.WHOLE;

import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import sparkbook.data.fetch.Defaults.Content;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.Derivation;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Kind.Family;
import sparkbook.data.importer.values.Words;

/** Washington's bike rentals, by the hour or by the day. {@link SyntheticBike} makes some up. */
record Bike(Edition edition) implements Definition {
  enum Edition {
    HOURLY,
    DAILY,
    KAGGLE
  }

  private static final LocalDateTime START = LocalDateTime.of(2011, 1, 1, 0, 0);
  private static final List<Field> HOURS =
      List.of(
          Field.required("instant", Kind.WHOLE),
          Field.required("dteday", Kind.DATE, "date"),
          Field.required("season", Kind.whole(1, 4)),
          Field.required("yr", Kind.WHOLE),
          Field.required("mnth", Kind.whole(1, 12), "month"),
          Field.required("hr", Kind.whole(0, 23), "hour"),
          Field.required("holiday", Kind.FLAG),
          Field.required("weekday", Kind.whole(0, 6)),
          Field.required("workingday", Kind.FLAG),
          Field.required("weathersit", Kind.whole(1, 4)).orLoosely("weather"),
          Field.required("temp", Kind.NUMBER),
          Field.required("atemp", Kind.NUMBER),
          Field.required("hum", Kind.NUMBER, "humidity"),
          Field.required("windspeed", Kind.NUMBER),
          Field.required("casual", Kind.WHOLE),
          Field.required("registered", Kind.WHOLE),
          Field.required("cnt", Kind.WHOLE, "count").orLoosely("total_count", "rentals"));

  /** Kaggle's edition has a time in place of the calendar, and the weather in its own units. */
  private static final List<Field> KAGGLE =
      List.of(
          Field.required("datetime", Kind.DATETIME),
          fromTime("instant", time -> (double) Duration.between(START, time).toHours() + 1),
          fromTime("dteday", LocalDateTime::toLocalDate),
          fromTime("yr", time -> (double) time.getYear() - START.getYear()),
          fromTime("mnth", time -> (double) time.getMonthValue()),
          fromTime("hr", time -> (double) time.getHour()),
          fromTime("weekday", time -> (double) time.getDayOfWeek().getValue() % 7),
          Field.required("temp", dividedBy(41)),
          Field.required("atemp", dividedBy(50)),
          Field.required("hum", dividedBy(100), "humidity"),
          Field.required("windspeed", dividedBy(67)));

  private interface OfTime extends Function<LocalDateTime, Object>, Serializable {}

  static CourseData set() {
    var builtIn =
        Map.of(
            "synthetic-hour.csv", Content.text(() -> new SyntheticBike().hours.toString()),
            "synthetic-day.csv", Content.text(() -> new SyntheticBike().days.toString()));
    return set(Edition.HOURLY, builtIn).withPart("day", "day.", set(Edition.DAILY, Map.of()));
  }

  private static CourseData set(Edition edition, Map<String, Content> builtIn) {
    var bike = new Bike(edition);
    Map<DataType, String> cells =
        Map.of(IntegerType, WHOLE, DoubleType, NUMBER, StringType, "\\d{4}-\\d\\d-\\d\\d");
    String line =
        bike.fields().stream().map(field -> cells.get(field.type())).collect(joining(","));
    return new CourseData(bike, new LineLayout(bike, true, line), builtIn);
  }

  @Override
  public List<Field> fields() {
    return switch (edition) {
      case HOURLY -> HOURS;
      case DAILY -> HOURS.stream().filter(field -> !field.name().equals("hr")).toList();
      // The first field of a name is the one that counts.
      case KAGGLE -> Stream.concat(KAGGLE.stream(), HOURS.stream()).toList();
    };
  }

  @Override
  public Definition forColumns(List<String> columns) {
    List<String> keys = columns.stream().map(Words::key).toList();
    return keys.contains("datetime") && !keys.contains("dteday") && !keys.contains("hum")
        ? new Bike(Edition.KAGGLE)
        : this;
  }

  @Override
  public String remark() {
    return edition != Edition.KAGGLE
        ? null
        : "Kaggle's edition, with the weather scaled as UCI scales it";
  }

  @Override
  public String advice(List<String> missing) {
    return missing.equals(List.of("hr"))
        ? ", so it is probably day.csv: name hour.csv, or the folder that holds both"
        : "";
  }

  private static Field fromTime(String name, OfTime formula) {
    Field usual =
        HOURS.stream().filter(field -> field.name().equals(name)).findFirst().orElseThrow();
    return usual.derived(Derivation.of(in -> formula.apply((LocalDateTime) in.get(0)), "datetime"));
  }

  private static Kind dividedBy(double greatest) {
    return new Kind(
        Family.NUMBER,
        DoubleType,
        (cell, how) -> SeededRandom.round((double) Kind.NUMBER.read(cell, how) / greatest, 10));
  }
}
