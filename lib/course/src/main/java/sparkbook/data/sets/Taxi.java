package sparkbook.data.sets;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static sparkbook.data.importer.columns.Field.Need.NOTHING;
import static sparkbook.data.importer.columns.Field.Need.SOME_VALUES;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import sparkbook.data.importer.columns.Derivation;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.columns.PlainDefinition;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Kind;

/** New York's taxi trips. {@link SyntheticTaxi} makes some up, and {@link TripLayout} is theirs. */
final class Taxi {
  static final Codes VENDORS = new Codes("CMT|1", "VTS|2", "DDS");
  static final Codes RATES =
      new Codes(
          "Standard rate|1|Standard",
          "JFK|2",
          "Newark|3",
          "Nassau or Westchester|4",
          "Negotiated|5|Negotiated fare",
          "Group ride|6");

  /** The files of 2010 cut each word to three letters. */
  static final Codes PAYMENTS =
      new Codes(
          "FLX|0|Flex fare|Flex fare trip",
          "CRD|1|Credit card|Credit|Card|CRE",
          "CSH|2|Cash|CAS",
          "NOC|3|No charge|No",
          "DIS|4|Dispute",
          "UNK|5|Unknown",
          "VOD|6|Voided trip|Voided|Void|VOI");

  private static final String PICKUP = "pickup_datetime";
  private static final String DROPOFF = "dropoff_datetime";

  private static final Derivation HOUR =
      new Derivation(List.of(PICKUP), false, in -> (double) time(in, 0).getHour());

  /** Files number their weekdays in several ways, so the date has the last word. */
  private static final Derivation WEEKDAY =
      Derivation.of(in -> (double) time(in, 0).getDayOfWeek().getValue(), PICKUP);

  private static final Derivation SECONDS =
      new Derivation(
          List.of(PICKUP, DROPOFF),
          false,
          in -> (double) Duration.between(time(in, 0), time(in, 1)).toSeconds());
  private static final Derivation TIPPED =
      new Derivation(List.of("tip_amount"), false, in -> (double) in.get(0) > 0 ? 1.0 : 0.0);

  private static final List<Field> FIELDS =
      List.of(
          Field.of("vendor_id", inCapitals(VENDORS), NOTHING, "vendor_name", "vendor"),
          Field.of("rate_code", Kind.code((cell, how) -> rate(cell)), NOTHING, "RatecodeID"),
          timeOf("pickup"),
          timeOf("dropoff"),
          Field.of("pickup_hour", Kind.whole(0, 23), SOME_VALUES).derived(HOUR),
          Field.of("weekday", Kind.whole(1, 7), SOME_VALUES).derived(WEEKDAY),
          Field.of("passenger_count", Kind.WHOLE, SOME_VALUES, "passengers"),
          Field.of("trip_time_in_secs", Kind.WHOLE, SOME_VALUES).derived(SECONDS),
          Field.of("trip_distance", Kind.NUMBER, SOME_VALUES).orLoosely("distance"),
          Field.of("payment_type", inCapitals(PAYMENTS), SOME_VALUES)
              .orLoosely("payment", "payment_method"),
          Field.of("fare_amount", Kind.NUMBER, SOME_VALUES, "fare_amt").orLoosely("fare"),
          Field.of("tip_amount", Kind.NUMBER, SOME_VALUES, "tip_amt").orLoosely("tip", "tips"),
          Field.of("tolls_amount", Kind.NUMBER, NOTHING, "tolls_amt").orLoosely("tolls"),
          Field.of("total_amount", Kind.NUMBER, NOTHING, "total_amt").orLoosely("total"),
          Field.of("tipped", Kind.FLAG, SOME_VALUES).as(DoubleType).derived(TIPPED));

  /** The walkthrough's file. */
  private static final String POSITIONS =
      """
      medallion hack_license vendor_id rate_code store_and_fwd_flag pickup_datetime
      dropoff_datetime pickup_hour pickup_week weekday passenger_count trip_time_in_secs
      trip_distance pickup_longitude pickup_latitude dropoff_longitude dropoff_latitude
      direct_distance payment_type fare_amount surcharge mta_tax tip_amount tolls_amount
      total_amount tipped tip_class""";

  static CourseData set() {
    var label = Derivation.classIn("tipped");
    var definition = new PlainDefinition("taxi", label, FIELDS, List.of(POSITIONS.split("\\s")));
    return new CourseData(
        definition, new TripLayout(), Map.of("synthetic-trips.parquet", SyntheticTaxi::write));
  }

  private static Kind inCapitals(Codes codes) {
    return Kind.code((cell, how) -> codes.spell(cell).toUpperCase(Locale.ROOT));
  }

  /** The Commission writes 99 where the rate is not known. */
  private static String rate(Object cell) {
    String rate = RATES.spell(cell);
    return rate.equals("99") ? null : rate;
  }

  private static Field timeOf(String event) {
    String name = event + "_datetime";
    return Field.of(
            name, Kind.DATETIME, SOME_VALUES, "tpep_" + name, "lpep_" + name, "trip_" + name)
        .orLoosely(event, event + "_time");
  }

  private static LocalDateTime time(List<Object> inputs, int index) {
    return (LocalDateTime) inputs.get(index);
  }
}
