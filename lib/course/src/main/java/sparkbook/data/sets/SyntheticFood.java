package sparkbook.data.sets;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.StringWriter;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Made-up inspections of numbered, made-up businesses, in the layout of Chicago's export. */
final class SyntheticFood {
  private static final int INSPECTIONS = 5000;
  private static final String HEADER =
      "Inspection ID,DBA Name,AKA Name,License #,Facility Type,Risk,Address,City,State,Zip,"
          + "Inspection Date,Inspection Type,Results,Violations,Latitude,Longitude,Location";

  private static final List<String> FACILITIES =
      List.of("Restaurant", "Restaurant", "Restaurant", "Grocery Store", "Bakery", "School");
  private static final List<String> RISKS =
      List.of("Risk 1 (High)", "Risk 1 (High)", "Risk 2 (Medium)", "Risk 3 (Low)");
  private static final List<String> VISITS =
      List.of("Canvass", "Canvass", "License", "Complaint", "Canvass Re-Inspection");
  private static final List<String> PLACES =
      List.of(
          "in the prep area",
          "behind the bar",
          "in the basement",
          "by the rear door",
          "in the dry store",
          "under the front counter",
          "near the dish machine",
          "in the walk-in cooler",
          "along the cook line",
          "beside the 3\" floor drain");
  private static final List<String> GRAVE =
      List.of(
          "18. PESTS - Comments: Mouse droppings found",
          "18. PESTS - Comments: Live roaches seen crawling",
          "11. HAND WASHING - Comments: No hot water at the sink",
          "24. DISH WASHING - Comments: Sewage backing up",
          "19. WASTE - Comments: Overflowing garbage draws flies");
  private static final List<String> MENDABLE =
      List.of(
          "3. COLD HOLDING - Comments: Chicken held too warm and discarded",
          "21. SUPERVISION - Comments: No certified manager on duty",
          "12. HAND WASHING - Comments: Soap and towels missing",
          "8. SANITIZING - Comments: Rinse solution too weak");
  private static final List<String> MINOR =
      List.of(
          "32. SURFACES - Comments: Worn cutting boards",
          "33. EQUIPMENT - Comments: Grease and crumbs on shelves",
          "34. FLOORS - Comments: Cracked tiles and dirty corners",
          "35. WALLS AND CEILINGS - Comments: Peeling paint and stained panels",
          "36. LIGHTING - Comments: A lamp has no shield",
          "38. PLUMBING - Comments: A tap drips slowly",
          "41. STORAGE - Comments: Boxes, mops and clutter left");
  private static final List<String> STERN =
      List.of(
          "Serious violation, citation issued.",
          "Critical violation, citation issued.",
          "Must fix at once.");
  private static final List<String> MILD =
      List.of(
          "Clean and maintain.",
          "Please repair.",
          "Must fix by the next visit.",
          "Manager informed.");

  private final SeededRandom random = new SeededRandom();

  private SyntheticFood() {}

  static String csv() {
    var food = new SyntheticFood();
    var text = new StringWriter();
    var settings = new CsvWriterSettings();
    settings.getFormat().setLineSeparator("\n");
    settings.setQuoteEscapingEnabled(true);
    var writer = new CsvWriter(text, settings);
    writer.writeRow(HEADER.split(",", -1));
    for (int number = 0; number < INSPECTIONS; number++) {
      Object[] inspection = food.inspection(number);
      writer.writeRow(inspection);
      // Extracts that overlap repeat some inspections.
      if (number % 200 == 199) {
        writer.writeRow(inspection);
      }
    }
    writer.close();
    return text.toString();
  }

  private Object[] inspection(int number) {
    int business = random.between(1, 2000);
    String facility = FACILITIES.get(business % FACILITIES.size());
    String name = "SYNTHETIC " + facility.toUpperCase(Locale.ROOT) + " " + business;
    String result = Food.RESULT_NAMES[random.weighted(600, 225, 110, 40, 16, 7, 2)];
    double latitude = SeededRandom.round(random.normal(41.88, 0.07), 5);
    double longitude = SeededRandom.round(random.normal(-87.68, 0.04), 5);
    LocalDate date = LocalDate.of(2015, 1, 1).plusDays(number / 7);
    return new Object[] {
      9_000_000 + number,
      name,
      name,
      8_000_000 + business,
      facility,
      RISKS.get(business % RISKS.size()),
      business + " EXAMPLE ST",
      "CHICAGO",
      "IL",
      60_601 + business % 60,
      date.format(DateTimeFormatter.ofPattern("MM/dd/uuuu", Locale.ROOT)),
      random.oneOf(VISITS),
      result,
      violations(result),
      latitude,
      longitude,
      "(" + latitude + ", " + longitude + ")"
    };
  }

  /** The findings lean towards the result, but some passes read badly and some failures well. */
  private String violations(String result) {
    return switch (result) {
      case "Pass" -> random.chance(0.2) ? null : findings(0.03, 0.04, 0.3);
      case "Fail" -> random.chance(0.05) ? null : findings(0.75, 0.3, 0.85);
      case "Pass w/ Conditions" -> findings(0.08, 0.85, 0.6);
      default -> null;
    };
  }

  private String findings(double grave, double mendable, double stern) {
    var findings = new ArrayList<String>();
    if (random.chance(grave)) {
      findings.add(
          finding(GRAVE, random.chance(stern) ? STERN : List.of("Corrected during the visit.")));
    }
    if (random.chance(mendable)) {
      findings.add(finding(MENDABLE, random.chance(stern) ? STERN : List.of("Corrected on site.")));
    }
    for (int left = random.between(1, 4); left > 0; left--) {
      findings.add(finding(MINOR, MILD));
    }
    return String.join(" | ", findings);
  }

  private String finding(List<String> faults, List<String> orders) {
    String gap = random.chance(0.1) ? ".\n" : ". ";
    return random.oneOf(faults) + " " + random.oneOf(PLACES) + gap + random.oneOf(orders);
  }
}
