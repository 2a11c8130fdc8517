package sparkbook.data;

import java.util.List;

/** Small made-up files, and the rows that they must give. */
final class Samples {
  /** Cells are between bars. A date is in braces, and a category in angle brackets. */
  record Sample(Catalog set, List<String> records, List<String> rows, List<String> lessonRows) {
    @Override
    public String toString() {
      return set.name();
    }
  }

  static final Sample HVAC =
      new Sample(
          Catalog.HVAC,
          List.of(
              "Date|Time|TargetTemp|ActualTemp|System|SystemAge|BuildingID",
              "{2014-03-02}|0:10:05|67|9|2|11|5",
              "{2014-03-25}|17:45:00|68|100|14|3|19"),
          List.of("2014-03-02|00:10:05|67|9|2|11|5", "2014-03-25|17:45:00|68|100|14|3|19"),
          List.of("3/2/14|0:10:05|67|9|2|11|5", "3/25/14|17:45:00|68|100|14|3|19"));

  static final Sample BIKE =
      new Sample(
          Catalog.BIKE,
          List.of(
              "instant|dteday|season|yr|mnth|hr|holiday|weekday|workingday|weathersit|temp|atemp|hum|windspeed|casual|registered|cnt",
              "1|{2012-05-04}|2|1|5|8|0|5|1|1|0.5|0.485|0.6|0|20|400|420",
              "2|{2012-05-19}|2|1|5|23|0|6|0|3|0.42|0.4101|1|0.125|7|60|67"),
          List.of(
              "1|2012-05-04|2|1|5|8|0|5|1|1|0.5|0.485|0.6|0.0|20|400|420",
              "2|2012-05-19|2|1|5|23|0|6|0|3|0.42|0.4101|1.0|0.125|7|60|67"),
          List.of(
              "1|2012-05-04|2|1|5|8|0|5|1|1|0.5|0.485|0.6|0.0|20|400|420",
              "2|2012-05-19|2|1|5|23|0|6|0|3|0.42|0.4101|1.0|0.125|7|60|67"));

  static final Sample FOOD =
      new Sample(
          Catalog.FOOD,
          List.of(
              "Inspection ID|DBA Name|AKA Name|License #|Facility Type|Risk|Address|City|State|Zip|Inspection Date|Inspection Type|Results|Violations|Latitude|Longitude|Location",
              "71|CAFÉ “ONE”, TWO||501|Bakery|<Risk 2 (Medium)>|1 A ST|CHICAGO|IL|60601|{2020-02-03}|Canvass|<Fail>|A 2\" gap; flies,\nand C:\\dust|41.5|-87.25|(41.5, -87.25)",
              "72|NULL|B|502|School|<Risk 1 (High)>|2 B ST|CHICAGO|IL|60602|{2020-02-28}|License|<Pass w/ Conditions>||||"),
          List.of(
              "71|CAFÉ “ONE”, TWO|Fail|A 2\" gap; flies,\nand C:\\dust|null|501|Bakery|Risk 2 (Medium)|1 A ST|CHICAGO|IL|60601|2020-02-03|Canvass|41.5|-87.25",
              "72|NULL|Pass w/ Conditions|null|B|502|School|Risk 1 (High)|2 B ST|CHICAGO|IL|60602|2020-02-28|License|null|null"),
          List.of(
              "71|CAFÉ “ONE”, TWO|Bakery|Risk 2 (Medium)|02/03/2020|Fail|A 2\" gap; flies,\nand C:\\dust|41.5",
              "72|NULL|School|Risk 1 (High)|02/28/2020|Pass w/ Conditions|null|null"));

  /** The first trip starts in the hour that New York's clocks skipped. */
  static final Sample TAXI =
      new Sample(
          Catalog.TAXI,
          List.of(
              "vendor_name|pickup_datetime|dropoff_datetime|passenger_count|trip_distance|rate_code|payment_type|fare_amount|tip_amount|tolls_amount|total_amount",
              "<CMT>|{2015-03-08 02:30:00}|{2015-03-08 02:40:30}|1|2.5|<Standard rate>|<Credit card>|10.5|2.25|0|13.55",
              "<VTS>|{2015-03-23 23:55:00}|{2015-03-24 00:25:00}||17.125|<JFK>|<Cash>|52|0|5.54|58.34"),
          List.of(
              "CMT|Standard rate|2015-03-08 02:30:00|2015-03-08 02:40:30|2|7|1|630|2.5|CRD|10.5|2.25|0.0|13.55|1.0",
              "VTS|JFK|2015-03-23 23:55:00|2015-03-24 00:25:00|23|1|null|1800|17.125|CSH|52.0|0.0|5.54|58.34|0.0"),
          List.of(
              "1|2015-03-08 02:30:00|2015-03-08 02:40:30|1|2.5|1|1|10.5|2.25",
              "2|2015-03-23 23:55:00|2015-03-24 00:25:00|null|17.125|2|2|52.0|0.0"));

  private Samples() {}
}
