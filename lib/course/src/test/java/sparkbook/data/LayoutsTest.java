package sparkbook.data;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest extends DataTestBase {
  private static final String COMMISSION =
      """
      VendorID,tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,trip_distance,RatecodeID,payment_type,fare_amount,extra,tip_amount,tolls_amount,total_amount
      1,2015-03-08 02:30:00,2015-03-08 02:40:30,1.0,2.5,1.0,1,10.5,0.5,2.25,0,13.55
      2,2015-03-23 23:55:00,2015-03-24 00:25:00,,17.125,2.0,2,52,0,0,5.54,58.34
      """;

  @ParameterizedTest
  @ValueSource(strings = {"tpep_", "Lpep_"})
  void theCommissionsCodesBecomeWords(String colour) {
    assertThat(lines(source(Catalog.TAXI, COMMISSION.replace("tpep_", colour))))
        .isEqualTo(Samples.TAXI.rows());
  }

  @Test
  void theWalkthroughsTsvGivesTheSameTrips() {
    String header = String.join(" ", course(Catalog.TAXI).definition().positions()) + "\n";
    String rows =
        """
        m h CMT 1 N 2015-03-08T02:30:00 2015-03-08T02:40:30 2 10 0 1 630 2.5 0 0 0 0 2 CRD 10.5 0 0.5 2.25 0 13.55 1 1
        m h VTS 2 N 2015-03-23T23:55:00 2015-03-24T00:25:00 23 13 1  1800 17.125 0 0 0 0 9 CSH 52 0 0.5 0 5.54 58.34 0 0
        """;
    assertThat(lines(source(Catalog.TAXI, (header + rows).replace(' ', '\t'))))
        .isEqualTo(Samples.TAXI.rows());
    assertThat(lines(source(Catalog.TAXI, rows.replace(' ', '\t')))).isEqualTo(Samples.TAXI.rows());
  }

  @Test
  void parquetKeepsItsWallClockInAnyTimeZone() {
    Path folder = parquet("TIMESTAMP_NTZ");
    var tokyo = spark.newSession();
    tokyo.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    assertThat(lines(Catalog.TAXI.at(tokyo, folder.toString()))).isEqualTo(Samples.TAXI.rows());
  }

  @Test
  void parquetInstantsAreShownByAStatedClock() {
    Source source = at(Catalog.TAXI, parquet("TIMESTAMP"));
    Reading reading = source.read();
    assertThat(lines(reading.rows())).isEqualTo(Samples.TAXI.rows());
    set("TIME_ZONE", "America/New_York");
    assertThat(lines(source).get(0)).contains("2015-03-07 21:30:00");
  }

  @Test
  void aSchemaChoosesOrderTypesAndWhatIsChecked() {
    String text = COMMISSION.replace("13.55", "lots").replace("tip_amount", "other");
    var schema =
        StructType.fromDDL("weekday DOUBLE, extra FLOAT, pickup_datetime DATE, vendor_id STRING");
    Reading reading = source(Catalog.TAXI, text).read(schema);
    assertThat(reading.rows().schema()).isEqualTo(schema);
    assertThat(lines(reading.rows()))
        .containsExactly("7.0|0.5|2015-03-08|CMT", "1.0|0.0|2015-03-23|VTS");
    assertRefused(
        () -> source(Catalog.TAXI, text).read(StructType.fromDDL("rate_code DOUBLE")),
        "rate_code",
        "STRING");
  }

  @Test
  void aFolderMixesFoodLayoutsAndCountsEachIdOnce() {
    String export = SavedForm.clean(Samples.FOOD);
    write("food/a.csv", export.substring(export.indexOf('\n') + 1));
    write(
        "food/b.csv",
        "\"results\",\"violations\",\"dba_name\",\"inspection_id\"\nPass,,LATER,71.0\nPass,,C,5\n");
    write(
        "food/c.json",
        "[{\"inspection_id\":\"4\",\"dba_name\":\"D\",\"results\":\"FAIL\",\"location\":{\"latitude\":\"1\"}}\n,{\"inspection_id\":\"5\",\"dba_name\":\"LATER\",\"results\":\"Pass\"}]");
    write(
        "food/d.jsonl",
        "{\"inspection_id\":3,\"dba_name\":\"E\",\"results\":\"Closed\",\"violations\":\"v\"}\n");
    write("food/Food_Inspections2.csv", export);
    write("food/README.txt", "About these files");
    Source source = at(Catalog.FOOD, home.resolve("food"));

    Reading reading = source.read();

    assertThat(lines(reading.rows().select("id", "name", "results")))
        .containsExactly(
            "71|CAFÉ “ONE”, TWO|Fail",
            "72|NULL|Pass w/ Conditions",
            "5|C|Pass",
            "4|D|Fail",
            "3|E|Closed");
    assertThat(reading.repeats()).isEqualTo(2);
    assertThat(reading.toString()).contains("2 repeated ids", "not read: README.txt");
    assertThat(lines(source.part("test").orElseThrow())).isEqualTo(Samples.FOOD.rows());
    assertThat(source.readAll(StructType.fromDDL("name STRING")).count()).isEqualTo(7);
  }

  @Test
  void bikeHoursWithNoHeaderMayCountFromOne() {
    String hours =
        IntStream.rangeClosed(1, 6)
            .mapToObj(n -> n + ",2011-01-01,1,0,1," + n + ",0,6,0,1,0.2,0.3,0.8,0,3,13,16\n")
            .collect(joining());
    assertThat(lines(source(Catalog.BIKE, hours)))
        .hasSize(6)
        .first()
        .asString()
        .startsWith("1|2011-01-01|1|0|1|1|");
  }

  @Test
  void bikeDaysAreAPart() {
    String hours = SavedForm.clean(Samples.BIKE);
    write("bike/hour.csv", hours);
    assertThat(at(Catalog.BIKE, home.resolve("bike")).part("day")).isEmpty();
    write("bike/day.csv", hours.replaceAll("(?m)^((?:[^,]*,){5})[^,]*,", "$1"));
    Source source = at(Catalog.BIKE, home.resolve("bike"));
    assertThat(lines(source)).isEqualTo(Samples.BIKE.rows());
    assertThat(lines(source.part("day").orElseThrow()).get(0))
        .isEqualTo("1|2012-05-04|2|1|5|0|5|1|1|0.5|0.485|0.6|0.0|20|400|420");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Housing in 1978\n",
        "CRIM ZN INDUS CHAS NOX RM AGE DIS RAD TAX PTRATIO B LSTAT MEDV\n"
      })
  void housingIsSeparatedByRunsOfSpaces(String above) {
    String row = " 0.5  18.00   2.125  0  .5  6.5  65  4  1  296.0  15  390   5  24.00\n";
    assertThat(lines(source(Catalog.HOUSING, above + row)))
        .containsExactly("0.5|18.0|2.125|0.0|0.5|6.5|65.0|4.0|1.0|296.0|15.0|390.0|5.0|24.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5,3,1,0.5,Iris-setosa\n6,2,5,2,Iris-virginica\n\n",
        "5,3,1,0.5,0\n6,2,5,2,2.0",
        "\"\",\"Sepal.Length\",\"Sepal.Width\",\"Petal.Length\",\"Petal.Width\",\"Species\"\n\"1\",5,3,1,0.5,\"setosa\"\n\"2\",6,2,5,2,\"virginica\"\n"
      })
  void irisHasWordsOrNumbers(String text) {
    assertThat(lines(source(Catalog.IRIS, text)))
        .containsExactly("5.0|3.0|1.0|0.5|Iris-setosa", "6.0|2.0|5.0|2.0|Iris-virginica");
  }

  @Test
  void libsvmAgreesWithSparksOwnReader() {
    Path file = write("sample.txt", "# made up\n1 2:0.5 7:3\n0 1:-1e2\n");
    assertThat(at(Catalog.LIBSVM, file).read().rows().collectAsList())
        .hasSize(2)
        .isEqualTo(spark.read().format("libsvm").load(file.toString()).collectAsList());
  }

  private Path parquet(String timeType) {
    Path folder = home.resolve("parquet");
    var utc = spark.newSession();
    utc.conf().set("spark.sql.session.timeZone", "UTC");
    utc.read()
        .option("header", true)
        .schema(
            "VendorID INT, tpep_pickup_datetime "
                + timeType
                + ", tpep_dropoff_datetime "
                + timeType
                + ", passenger_count DOUBLE, trip_distance DOUBLE, RatecodeID DOUBLE, payment_type LONG,"
                + " fare_amount DECIMAL(9,2), extra DOUBLE, tip_amount DOUBLE, tolls_amount FLOAT, total_amount DOUBLE")
        .csv(write("commission.csv", COMMISSION).toString())
        .write()
        .parquet(folder.toString());
    return folder;
  }
}
