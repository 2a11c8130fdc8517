package sparkbook.data.sets;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Made-up trips in the layout of the 2015 Parquet files, with the fares of that year. */
final class SyntheticTaxi {
  private static final int TRIPS = 40_000;
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message trip {
            optional binary vendor_name (STRING);
            optional int64 pickup_datetime (TIMESTAMP(MILLIS,false));
            optional int64 dropoff_datetime (TIMESTAMP(MILLIS,false));
            optional int64 passenger_count;
            optional double trip_distance;
            optional binary rate_code (STRING);
            optional binary payment_type (STRING);
            optional double fare_amount;
            optional double extra;
            optional double mta_tax;
            optional double tip_amount;
            optional double tolls_amount;
            optional double total_amount;
            optional double improvement_surcharge;
          }
          """);
  private static final double[] TRIPS_BY_HOUR = {
    38, 28, 20, 15, 11, 10, 22, 37, 45, 46, 45, 47, 49, 49, 51, 48, 42, 50, 61, 63, 59, 58, 56, 48
  };
  private static final String[] RATES = {
    "Standard rate", "JFK", "Negotiated", "Newark", "Nassau or Westchester"
  };
  private static final String[] PAYMENTS = {"Credit card", "Cash", "No charge", "Dispute"};
  private static final double TAX = 0.5;
  private static final double SURCHARGE = 0.3;

  private final SeededRandom random = new SeededRandom();

  private SyntheticTaxi() {}

  static void write(Path file) throws IOException {
    var taxi = new SyntheticTaxi();
    var path = new org.apache.hadoop.fs.Path(file.toUri());
    try (var writer = ExampleParquetWriter.builder(path).withType(SCHEMA).build()) {
      for (int number = 0; number < TRIPS; number++) {
        writer.write(taxi.trip(number));
      }
    }
  }

  private Group trip(int number) {
    int hour = random.weighted(TRIPS_BY_HOUR);
    LocalDateTime pickup =
        LocalDate.ofYearDay(2015, 1 + number * 365 / TRIPS)
            .atTime(hour, random.between(0, 59), random.between(0, 59));
    String rate = RATES[random.weighted(974, 21, 3, 1.7, 0.3)];
    double miles =
        SeededRandom.round(
            rate.equals(RATES[0])
                ? Math.min(30, random.logNormal(1.75, 0.85))
                : random.normal(17.5, 2),
            2);
    boolean night = hour <= 5 || hour >= 20;
    double milesPerHour = random.logNormal(night ? 11 : 8.3, 0.3) * StrictMath.pow(miles, 0.3);
    long seconds = Math.round(3600 * miles / milesPerHour);
    double fare = fare(rate, miles, seconds);
    double extra = night ? 0.5 : hour >= 16 && pickup.getDayOfWeek().getValue() <= 5 ? 1 : 0;
    double tolls = miles > 8 && random.chance(0.55) ? 5.54 : 0;
    String payment = PAYMENTS[random.weighted(miles > 5 ? 850 : 600, 368, 3.3, 1.2)];
    double tip = payment.equals(PAYMENTS[0]) ? tip(fare, extra + tolls + TAX + SURCHARGE) : 0;
    long passengers = 1L + random.weighted(703, 145, 42, 20, 55, 35);

    // The faults of real meters, for the lesson's filter to find.
    switch (random.weighted(9910, 50, 25, 5, 5, 5)) {
      case 1 -> miles = 0;
      case 2 -> seconds = random.between(0, 25);
      case 3 -> seconds = random.between(80_000, 86_000);
      case 4 -> passengers = 0;
      case 5 -> fare = -fare;
      default -> {}
    }

    long start = pickup.toEpochSecond(ZoneOffset.UTC);
    Group trip =
        new SimpleGroup(SCHEMA)
            .append("vendor_name", passengers > 4 || random.chance(0.48) ? "VTS" : "CMT")
            .append("pickup_datetime", start * 1000)
            .append("dropoff_datetime", (start + seconds) * 1000)
            .append("passenger_count", passengers)
            .append("trip_distance", miles)
            .append("payment_type", payment)
            .append("fare_amount", fare)
            .append("extra", extra)
            .append("mta_tax", TAX)
            .append("tip_amount", tip)
            .append("tolls_amount", tolls)
            .append(
                "total_amount", SeededRandom.round(fare + extra + TAX + tip + tolls + SURCHARGE, 2))
            .append("improvement_surcharge", SURCHARGE);
    // As in the real sample, one rate occurs once and a few trips have none.
    if (number % 6000 != 5999) {
      trip.append("rate_code", number == TRIPS / 2 ? "Group ride" : rate);
    }
    return trip;
  }

  private double fare(String rate, double miles, long seconds) {
    double metered = Math.round(2 * (2.5 + 1.95 * miles + 0.33 * seconds / 60)) / 2.0;
    return switch (rate) {
      case "JFK" -> 52;
      case "Newark" -> metered + 17.5;
      case "Negotiated" -> 5.0 * random.between(4, 20);
      default -> metered;
    };
  }

  /** Most riders press a percentage on the screen; the rest type a round sum, or nothing. */
  private double tip(double fare, double charges) {
    double tip =
        switch (random.weighted(4, 54, 9, 3, 30)) {
          case 0 -> 0;
          case 1 -> 0.20 * (fare + charges);
          case 2 -> 0.25 * (fare + charges);
          case 3 -> 0.30 * (fare + charges);
          default -> Math.max(1, Math.rint(fare * random.logNormal(0.13, 0.4)));
        };
    return SeededRandom.round(tip, 2);
  }
}
