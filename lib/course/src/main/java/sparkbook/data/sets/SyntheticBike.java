package sparkbook.data.sets;

import static java.util.stream.Collectors.joining;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import sparkbook.data.importer.values.Codes;

/** Two made-up years of rentals that follow the clock, the weather and a growing scheme. */
final class SyntheticBike {
  private static final String HEADER =
      "instant,dteday,season,yr,mnth,hr,holiday,weekday,workingday,weathersit,temp,atemp,hum,"
          + "windspeed,casual,registered,cnt\n";
  private static final double[] SHARE_RIDING_IN_WEATHER = {1, 0.92, 0.55, 0.3};
  private static final Set<MonthDay> FIXED_HOLIDAYS =
      Set.of(MonthDay.of(1, 1), MonthDay.of(7, 4), MonthDay.of(11, 11), MonthDay.of(12, 25));
  private static final Set<Integer> MONTHS_WITH_FREE_MONDAY = Set.of(1, 2, 4, 5, 9, 10);

  private final SeededRandom random = new SeededRandom();
  final StringBuilder hours = new StringBuilder(HEADER);
  final StringBuilder days = new StringBuilder(HEADER.replace(",hr,", ","));
  private double warmSpell;

  SyntheticBike() {
    for (int day = 0; day < 731; day++) {
      addDay(day, LocalDate.of(2011, 1, 1).plusDays(day));
    }
  }

  private void addDay(int day, LocalDate date) {
    int weekday = date.getDayOfWeek().getValue() % 7;
    boolean weekend = weekday == 0 || weekday == 6;
    boolean holiday = !weekend && isHoliday(date);
    boolean working = !weekend && !holiday;
    // Season 1 is winter, from about 21 December.
    int season = 1 + (date.getDayOfYear() + 11) % 365 * 4 / 365;
    String when = line(date, season, date.getYear() - 2011, date.getMonthValue());
    String kindOfDay = line(holiday ? 1 : 0, weekday, working ? 1 : 0);

    warmSpell = 0.7 * warmSpell + random.normal(0, 0.05);
    double warmth = 0.5 + 0.24 * wave(date.getDayOfYear() - 200, 365) + warmSpell;
    double cloud = random.normal(0, 1);
    double breeze = random.logNormal(0.18, 0.35);
    double popularity = (0.55 + 0.95 * day / 730) * random.logNormal(1, 0.08);
    double[] sums = new double[8];
    for (int hour = 0; hour < 24; hour++) {
      double afternoon = wave(hour - 15, 24);
      double gloom = cloud + random.normal(0, 0.5);
      int weather = gloom > 3.8 ? 4 : gloom > 1.55 ? 3 : gloom > 0.45 ? 2 : 1;
      double temp = unit(warmth + 0.07 * afternoon + random.normal(0, 0.015), 2);
      double feels = unit(0.03 + 0.9 * temp + random.normal(0, 0.02), 4);
      double humidity = unit(random.normal(0.63 + 0.11 * gloom - 0.12 * afternoon, 0.07), 2);
      double wind = unit(random.normal(breeze + 0.04 * afternoon, 0.09), 4);
      double comfort = bump(temp, 0.72, 0.36) * SHARE_RIDING_IN_WEATHER[weather - 1];
      double leisure = 0.02 + bump(hour, 14.5, 4);
      double commuting =
          working
              ? 4
                  + 560 * bump(hour, 8, 0.9)
                  + 500 * bump(hour, 17.6, 1.3)
                  + 210 * bump(hour, 15.5, 5)
              : 10 + 340 * bump(hour, 14.5, 4.3) + 80 * bump(hour, 0, 1.6);
      long casual = riders((working ? 85 : 250) * leisure * comfort * comfort * popularity);
      long registered = Math.max(1, riders(commuting * comfort * popularity));
      Number[] values = {
        weather, temp, feels, humidity, wind, casual, registered, casual + registered
      };
      hours.append(line(day * 24 + hour + 1, when, hour, kindOfDay, line((Object[]) values)));
      hours.append('\n');
      Arrays.setAll(sums, i -> sums[i] + values[i].doubleValue());
    }
    // A day has the mean of its hours' weather, and the sum of their riders.
    Object[] daily = new Object[sums.length];
    Arrays.setAll(daily, i -> i < 5 ? unit(sums[i] / 24, 6) : sums[i]);
    daily[0] = Math.round(sums[0] / 24);
    days.append(line(day + 1, when, kindOfDay, line(daily))).append('\n');
  }

  private static boolean isHoliday(LocalDate date) {
    boolean thirdMonday =
        date.getDayOfWeek() == DayOfWeek.MONDAY && (date.getDayOfMonth() - 1) / 7 == 2;
    return FIXED_HOLIDAYS.contains(MonthDay.from(date))
        || (thirdMonday && MONTHS_WITH_FREE_MONDAY.contains(date.getMonthValue()));
  }

  private long riders(double expected) {
    return Math.max(
        0, Math.round(random.normal(random.logNormal(expected, 0.15), Math.sqrt(expected))));
  }

  private static double wave(double fromPeak, double period) {
    return StrictMath.cos(2 * Math.PI * fromPeak / period);
  }

  private static double bump(double at, double peak, double width) {
    double distance = (at - peak) / width;
    return StrictMath.exp(-distance * distance / 2);
  }

  private static double unit(double value, int decimals) {
    return SeededRandom.round(SeededRandom.clamp(value, 0, 1), decimals);
  }

  private static String line(Object... cells) {
    return Stream.of(cells).map(Codes::plain).collect(joining(","));
  }
}
