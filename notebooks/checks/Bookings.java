package sparkbook.checks;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Makes up the capstone's bookings. Reading this file gives the answer away. */
final class Bookings {
  static final String HEADER =
      "booking,customer,day,days_ahead,channel,deposit,distance_km,car_age,earlier_misses,messages";
  static final int EXPORTED = 8000;
  static final int LATER = 6000;

  private static final int CUSTOMERS = 4000;
  private static final List<String> CHANNELS = List.of("desk", "phone", "web");

  /**
   * One appointment.
   *
   * @param cells the columns before the messages, as the garage wrote them
   * @param reminders the messages before the appointment
   * @param chance of a miss, as far as the columns can tell it
   */
  record Booking(int number, String cells, int reminders, double chance, boolean isMissed) {
    String beforehand() {
      return cells + "," + reminders;
    }

    /** A miss brings more messages, which is the leak. */
    String afterwards() {
      return cells + "," + (reminders + (isMissed ? 2 : 0));
    }
  }

  // Java specifies this generator, so every JDK makes the same table.
  private final Random random = new Random(13);
  private final int[] misses = new int[CUSTOMERS];
  private final double[] habits = random.doubles(CUSTOMERS).toArray();
  private final double[] distances = random.doubles(CUSTOMERS).map(x -> 1 + 40 * x * x).toArray();

  private Bookings() {}

  /** The exported bookings, and then the later ones. */
  static List<Booking> all() {
    var garage = new Bookings();
    var all = new ArrayList<Booking>();
    for (int number = 0; number < EXPORTED + LATER; number++) {
      all.add(garage.next(number));
    }
    return all;
  }

  private Booking next(int number) {
    int customer = random.nextInt(CUSTOMERS);
    int daysAhead = 1 + (int) (50 * random.nextDouble() * random.nextDouble());
    int channel = random.nextInt(CHANNELS.size());
    boolean hasDeposit = random.nextDouble() < 0.3;
    double logOdds =
        -3.2
            + 0.05 * daysAhead
            + 0.5 * channel
            - (hasDeposit ? 1.5 : 0)
            + 0.03 * distances[customer]
            + 0.5 * Math.min(3, misses[customer]);
    boolean isMissed = random.nextDouble() < sigmoid(logOdds + habits[customer] - 0.5);
    String cells =
        String.join(
            ",",
            String.valueOf(100_000 + number),
            "C" + (1000 + customer),
            LocalDate.of(2024, 1, 1).plusDays(366L * number / EXPORTED).toString(),
            String.valueOf(daysAhead),
            spelled(CHANNELS.get(channel)),
            sometimes(0.1, hasDeposit ? "Y" : "N", hasDeposit ? "yes" : "no"),
            sometimes(
                0.1,
                sometimes(0.5, "n/a", ""),
                String.format(Locale.ROOT, "%.1f", distances[customer])),
            sometimes(0.05, "-1", String.valueOf(customer % 15)),
            String.valueOf(misses[customer]));
    misses[customer] += isMissed ? 1 : 0;
    return new Booking(100_000 + number, cells, 1 + random.nextInt(3), sigmoid(logOdds), isMissed);
  }

  private String spelled(String word) {
    return sometimes(0.2, sometimes(0.5, word.toUpperCase(Locale.ROOT), word + " "), word);
  }

  private String sometimes(double chance, String rare, String usual) {
    return random.nextDouble() < chance ? rare : usual;
  }

  private static double sigmoid(double logOdds) {
    return 1 / (1 + StrictMath.exp(-logOdds));
  }
}
