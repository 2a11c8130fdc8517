package sparkbook.data;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkbook.data.importer.Importer;
import sparkbook.data.sets.FoundData;

/** Parquet that is checked a column at a time gives what the check of each record gives. */
class ParquetInPlaceTest extends DataTestBase {
  private Dataset<Row> trips(int seed) {
    return spark.sql(
        """
        SELECT int(rand(%1$d) * 8) VendorID, coalesce(pickup, timestamp_ntz'1980-02-29 00:00:00') tpep_pickup_datetime,
          pickup + make_dt_interval(0, 0, 0, cast(rand(%1$d + 1) * 9000 - 900 AS DECIMAL(18, 6))) tpep_dropoff_datetime,
          nullif(floor(rand(%1$d + 2) * 7), 6) * 1D passenger_count, rand(%1$d + 3) * 20 trip_distance,
          elt(1 + int(rand(%1$d + 4) * 4), '1', ' jfk', '99', 'NA') RatecodeID, floor(rand(%1$d + 5) * 9) payment_type,
          round(randn(%1$d + 6) * 30, 2) fare_amount, nullif(floor(rand(%1$d + 7) * 4), 3) tip_amount
        FROM (SELECT if(id = 7, null, timestamp_ntz'1950-01-01 00:00:00'
          + make_dt_interval(int(rand(%1$d + 8) * 24000), 0, 0, cast(rand(%1$d + 9) * 86400 AS DECIMAL(18, 6)))) pickup FROM range(0, 400, 1, 3))
        """
            .formatted(seed));
  }

  private Importer checked(Dataset<Row> rows, String name) {
    rows.write().parquet(home + "/" + name);
    var data = FoundData.at(spark, course(Catalog.TAXI), home + "/" + name);
    return Importer.keeping(spark, data.input(), data.set().schema());
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 20, 30})
  void bothChecksAgree(int seed) {
    Importer byColumn = checked(trips(seed), "plain");
    // Numbers as text leave the same values to the check of each record.
    Importer byRecord =
        checked(trips(seed).withColumn("fare_amount", col("fare_amount").cast("string")), "text");
    assertThat(List.of(byColumn.isCheckedByColumn(), byRecord.isCheckedByColumn()))
        .containsExactly(true, false);
    assertThat(lines(byColumn.rows(spark))).hasSize(400).isEqualTo(lines(byRecord.rows(spark)));
    assertThat(byColumn.account().lines().skip(1))
        .isEqualTo(byRecord.account().lines().skip(1).toList());
    for (String filter :
        List.of(
            "weekday > 3 AND payment_type IN ('CSH', '7')",
            "fare_amount <= 0 OR vendor_id = 'CMT'",
            "rate_code = 'none'",
            "tolls_amount = 1",
            "NOT tipped = 1")) {
      assertThat(lines(byColumn.rows(spark).where(filter)))
          .as(filter)
          .isEqualTo(
              lines(
                  spark
                      .createDataFrame(
                          byRecord.rows(spark).collectAsList(), byRecord.rows().schema())
                      .where(filter)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "passenger_count|if(VendorID = 3, 1.5, 1)|is not a whole number",
        "passenger_count|if(VendorID = 3, 3e9, 1)|is too large",
        "trip_distance|if(VendorID = 3, double('Infinity'), 1)|is not a number"
      })
  void aBadValueAmongGoodOnesIsStillRejected(String column, String value, String reason) {
    Importer checked = checked(trips(1).withColumn(column, expr(value).cast("double")), "odd");
    assertThat(checked.tally().rejections())
        .singleElement()
        .asString()
        .contains(column + " " + reason);
    assertThat(checked.rows(spark).where("vendor_id = '3'").count()).isZero();
  }

  @Test
  void oneFileIsSparksOwnScanAndHeedsNoSettingOfTheCallers() {
    List<String> expected = lines(checked(trips(5), "three").rows(spark));
    Importer one = checked(trips(5).coalesce(1), "one");
    SparkSession other = spark.newSession();
    other.conf().set("spark.sql.session.timeZone", "America/New_York");
    other.conf().set("spark.sql.files.maxPartitionBytes", 1000);
    assertThat(lines(one.rows(other))).isEqualTo(expected);
    assertThat(one.rows(other).javaRDD().getNumPartitions()).isEqualTo(1);
    assertThat(one.rows(other).select("fare_amount").queryExecution().executedPlan().toString())
        .contains("FileScan parquet", "ReadSchema: struct<fare_amount:double>");
  }

  @Test
  void aQueryReadsOnlyItsColumnsAndPushesItsFilterDown() {
    var query =
        checked(trips(1), "plain").rows(spark).where("fare_amount > 10").select("tip_amount");
    assertThat(query.queryExecution().executedPlan().toString())
        .containsPattern(
            "Scan CheckedRows \\[tip_amount#\\d+,fare_amount#\\d+]|Scan CheckedRows \\[fare_amount#\\d+,tip_amount#\\d+]")
        .contains("GreaterThan(fare_amount,10.0)");
  }
}
