package sparkbook.data;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static sparkbook.data.Field.Need.EVERY_VALUE;
import static sparkbook.data.Field.Need.NOTHING;
import static sparkbook.data.Field.Need.SOME_VALUES;
import static sparkbook.data.Kind.DATE;
import static sparkbook.data.Kind.DATETIME;
import static sparkbook.data.Kind.FLAG;
import static sparkbook.data.Kind.IDENTIFIER;
import static sparkbook.data.Kind.NUMBER;
import static sparkbook.data.Kind.TEXT;
import static sparkbook.data.Kind.WHOLE;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import sparkbook.data.Field.Derivation;

/** The columns of the eight data sets. */
final class Tables {
  private static final String PICKUP = "pickup_datetime";
  private static final String DROPOFF = "dropoff_datetime";

  private Tables() {}

  static Table of(Catalog set) {
    return switch (set) {
      case TAXI -> taxi();
      case FOOD -> food();
      case HVAC -> hvac();
      case BIKE -> inOrder(set, bikeHours(), null);
      case HOUSING -> housing();
      case ADMISSIONS -> admissions();
      case IRIS -> iris();
      case LIBSVM ->
          inOrder(
              set,
              List.of(required("label", NUMBER), required("features", Kind.FEATURES)),
              classIn("label"));
    };
  }

  static Table ofPart(Catalog set) {
    if (set != Catalog.BIKE) {
      return of(set);
    }
    var days = bikeHours().stream().filter(field -> !field.name().equals("hr")).toList();
    return inOrder(set, days, null);
  }

  private static Table taxi() {
    var hour = new Derivation(List.of(PICKUP), false, in -> (double) time(in, 0).getHour());
    // Files number their weekdays in several ways, so the date has the last word.
    var weekday =
        new Derivation(List.of(PICKUP), true, in -> (double) time(in, 0).getDayOfWeek().getValue());
    var seconds =
        new Derivation(
            List.of(PICKUP, DROPOFF),
            false,
            in -> (double) Duration.between(time(in, 0), time(in, 1)).toSeconds());
    var tipped =
        new Derivation(List.of("tip_amount"), false, in -> (double) in.get(0) > 0 ? 1.0 : 0.0);
    var fields =
        List.of(
            Field.of("vendor_id", Kind.VENDOR, SOME_VALUES, "vendor_name", "vendor"),
            Field.of("rate_code", Kind.RATE, NOTHING, "RatecodeID"),
            timeOf("pickup"),
            timeOf("dropoff"),
            Field.of("pickup_hour", Kind.whole(0, 23), SOME_VALUES).derived(hour),
            Field.of("weekday", Kind.whole(1, 7), SOME_VALUES).derived(weekday),
            Field.of("passenger_count", WHOLE, SOME_VALUES, "passengers"),
            Field.of("trip_time_in_secs", WHOLE, SOME_VALUES).derived(seconds),
            Field.of("trip_distance", NUMBER, SOME_VALUES),
            Field.of("payment_type", Kind.PAYMENT, SOME_VALUES),
            Field.of("fare_amount", NUMBER, SOME_VALUES, "fare_amt"),
            Field.of("tip_amount", NUMBER, SOME_VALUES, "tip_amt"),
            Field.of("tolls_amount", NUMBER, NOTHING, "tolls_amt"),
            Field.of("total_amount", NUMBER, NOTHING, "total_amt"),
            Field.of("tipped", FLAG, SOME_VALUES).as(DoubleType).derived(tipped));
    var positions =
        names(
            """
            medallion hack_license vendor_id rate_code store_and_fwd_flag pickup_datetime
            dropoff_datetime pickup_hour pickup_week weekday passenger_count trip_time_in_secs
            trip_distance pickup_longitude pickup_latitude dropoff_longitude dropoff_latitude
            direct_distance payment_type fare_amount surcharge mta_tax tip_amount tolls_amount
            total_amount tipped tip_class
            """);
    return new Table(Catalog.TAXI, fields, positions, classIn("tipped"));
  }

  private static Field timeOf(String event) {
    String name = event + "_datetime";
    return Field.of(name, DATETIME, SOME_VALUES, "tpep_" + name, "lpep_" + name, "trip_" + name);
  }

  private static LocalDateTime time(List<Object> inputs, int index) {
    return (LocalDateTime) inputs.get(index);
  }

  private static Table food() {
    var fields =
        List.of(
            required("id", WHOLE, "inspection_id"),
            Field.of("name", TEXT, SOME_VALUES, "dba_name"),
            required("results", Kind.RESULT, "result"),
            Field.of("violations", TEXT, SOME_VALUES),
            Field.of("aka_name", TEXT, NOTHING),
            Field.of("license", IDENTIFIER, NOTHING, "license_no", "license_id", "license_number"),
            Field.of("facility_type", TEXT, NOTHING),
            Field.of("risk", Kind.RISK, NOTHING),
            Field.of("address", TEXT, NOTHING),
            Field.of("city", TEXT, NOTHING),
            Field.of("state", TEXT, NOTHING),
            Field.of("zip", IDENTIFIER, NOTHING),
            Field.of("inspection_date", DATE, NOTHING),
            Field.of("inspection_type", TEXT, NOTHING),
            Field.of("latitude", NUMBER, NOTHING),
            Field.of("longitude", NUMBER, NOTHING));
    var positions =
        names(
            """
            id name aka_name license facility_type risk address city state zip inspection_date
            inspection_type results violations latitude longitude location
            """);
    var label =
        new Derivation(
            List.of("results"),
            true,
            in ->
                switch ((String) in.get(0)) {
                  case "Fail" -> "Fail";
                  case "Pass", "Pass w/ Conditions" -> "Pass";
                  default -> null;
                });
    return new Table(Catalog.FOOD, fields, positions, label);
  }

  private static Table hvac() {
    var fields =
        List.of(
            required("Date", DATE),
            required("Time", Kind.TIME),
            required("TargetTemp", WHOLE),
            required("ActualTemp", WHOLE),
            required("System", WHOLE),
            required("SystemAge", WHOLE),
            required("BuildingID", WHOLE));
    var label =
        new Derivation(
            List.of("ActualTemp", "TargetTemp"),
            true,
            in -> (double) in.get(0) > (double) in.get(1) ? "above target" : "not above target");
    return inOrder(Catalog.HVAC, fields, label);
  }

  private static List<Field> bikeHours() {
    return List.of(
        required("instant", WHOLE),
        required("dteday", DATE, "date"),
        required("season", Kind.whole(1, 4)),
        required("yr", WHOLE),
        required("mnth", Kind.whole(1, 12), "month"),
        required("hr", Kind.whole(0, 23), "hour"),
        required("holiday", FLAG),
        required("weekday", Kind.whole(0, 6)),
        required("workingday", FLAG),
        required("weathersit", Kind.whole(1, 4)),
        required("temp", NUMBER),
        required("atemp", NUMBER),
        required("hum", NUMBER, "humidity"),
        required("windspeed", NUMBER),
        required("casual", WHOLE),
        required("registered", WHOLE),
        required("cnt", WHOLE, "count"));
  }

  private static Table housing() {
    var fields =
        names("crim zn indus chas nox rm age dis rad tax ptratio b lstat medv").stream()
            .map(
                name -> name.equals("b") ? required(name, NUMBER, "black") : required(name, NUMBER))
            .toList();
    return inOrder(Catalog.HOUSING, fields, null);
  }

  private static Table admissions() {
    var fields =
        List.of(
            required("admit", FLAG).as(DoubleType),
            required("gre", NUMBER),
            required("gpa", NUMBER),
            required("rank", WHOLE, "prestige").as(DoubleType));
    return inOrder(Catalog.ADMISSIONS, fields, classIn("admit"));
  }

  private static Table iris() {
    var fields =
        List.of(
            required("sepal_length", NUMBER, "sepal_length_cm"),
            required("sepal_width", NUMBER, "sepal_width_cm"),
            required("petal_length", NUMBER, "petal_length_cm"),
            required("petal_width", NUMBER, "petal_width_cm"),
            required("species", Kind.SPECIES, "class", "variety", "target", "name"));
    return inOrder(Catalog.IRIS, fields, classIn("species"));
  }

  private static Field required(String name, Kind kind, String... aliases) {
    return Field.of(name, kind, EVERY_VALUE, aliases);
  }

  private static Derivation classIn(String column) {
    return new Derivation(List.of(column), true, in -> column + " = " + Codes.plain(in.get(0)));
  }

  private static Table inOrder(Catalog set, List<Field> fields, Derivation label) {
    return new Table(set, fields, fields.stream().map(Field::name).toList(), label);
  }

  private static List<String> names(String spaced) {
    return List.of(spaced.strip().split("\\s+"));
  }
}
