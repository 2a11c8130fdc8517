package sparkbook.data;

import static java.util.Collections.nCopies;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

/** Tables of which nothing is known. */
class TablesTest extends DataTestBase {
  private Source table(String text) {
    return Catalog.table(spark, write("in.csv", text).toString());
  }

  private static String types(Dataset<Row> rows) {
    return Stream.of(rows.schema().fields())
        .map(field -> field.name() + " " + field.dataType().simpleString())
        .collect(joining("|"));
  }

  @Test
  void eachColumnGetsItsTypeAndKeepsItsName() {
    Source source =
        table(
            """
            a.b,`q`,A.B,,zip,card,paid,sign,at,"x ""y""\",mixed
            1,(5.50 €),true,None,01234,12345678901234567,-,+,2024-01-02 03:04:05.25,1/13/24,$1
            #DIV/0!,"1,200 €",FALSE,Nan,98765,2,3,-,2024-01-03,1/2/24,€2
            3,€ -,NA,?,12345,3,4,+,,-,€3
            """);
    Dataset<Row> rows = spark.read().parquet(source.path());
    assertThat(types(rows))
        .isEqualTo(
            "a.b bigint|`q` double|A.B_2 boolean|column_4 string|zip string|card string|paid bigint"
                + "|sign string|at timestamp|x \"y\" date|mixed string");
    assertThat(lines(rows))
        .containsExactly(
            "1|-5.5|true|None|01234|12345678901234567|null|+|2024-01-02 03:04:05.25|2024-01-13|$1",
            "null|1200.0|false|Nan|98765|2|3|-|2024-01-03 00:00:00.0|2024-01-02|€2",
            "3|0.0|null|?|12345|3|4|+|null|null|€3");
    assertThat(source.account()).contains("A.B_2: boolean", "zip: string, as in \"01234\"");
    assertThat(source.columns()).containsExactly(rows.columns());
    assertThat(source.description()).isEqualTo("This is the table in.csv.");
    assertThat(source.isPublished() || source.isOriginal()).isFalse();
  }

  @Test
  void anUnreadableCellStopsTheReadingUntilOneTablesOptionAllowsIt() {
    Source source = table("n,doors\n" + "1,2\n2,4\n3,5more\n".repeat(20) + "ten,2\n");
    assertRefused(source::path, "\"ten\" (in.csv, line 62)", "MAX_REJECTED=2", "TYPES=n=string");
    Reading reading = source.option("max_rejected", "2").read();
    assertThat(types(reading.rows())).isEqualTo("n bigint|doors string");
    assertThat(lines(reading.rows())).hasSize(61).endsWith("null|2");
    assertThat(reading.toString())
        .contains("1 row: n is not a number", "doors: string, as in \"5more\"");
    assertThat(lines(source.option("TYPES", "n=string"))).endsWith("ten|2");
    assertRefused(source::path, "MAX_REJECTED");
    assertRefused(() -> source.option("SEP", ";"), "no option SEP", "SEPARATOR");
    assertRefused(() -> source.option("HEADER", "first"), "HEADER must be", "\"first\"");
  }

  @Test
  void aLongFileKeepsItsOrderAndALateQuotedLineBreak() {
    var text = new StringBuilder("id,note\n");
    for (int id = 1; id <= 700_000; id++) {
      // The second half makes the larger part, which Spark would read first.
      String note = id <= 350_000 ? "a".repeat(44) : "b".repeat(36) + Integer.toHexString(~id);
      text.append(id)
          .append(',')
          .append(id == 699_990 ? "\"two\nlines, or so\"" : note)
          .append('\n');
    }
    Dataset<Row> rows = spark.read().parquet(table(text.toString()).path());
    List<Long> ids = rows.select("id").as(Encoders.LONG()).collectAsList();
    assertThat(ids).isEqualTo(LongStream.rangeClosed(1, 700_000).boxed().toList());
    assertThat(lines(rows.where("id = 699990"))).containsExactly("699990|two\nlines, or so");
  }

  @Test
  void timesWithOffsetsAreInstants() {
    var rows =
        spark
            .read()
            .parquet(
                Catalog.table(spark, "lib/course/src/test/resources/faults/tables/offsets.csv")
                    .path());
    assertThat(lines(rows.selectExpr("event", "unix_seconds(at) % 86400 div 60")))
        .containsExactly("first|30", "second|70", "third|80");
  }

  @Test
  void theFilesOfAFolderAreOneTableInTheOrderOfTheirNames() {
    write("all/year=2023/b.csv", "n,day\n2,1/2/2024\n" + "2,3/4/2024\n".repeat(500));
    write("all/year=2023/a.csv", "day,n\n13/2/2024,1\n");
    write("all/year=2024/a.csv", "n,day\n3.5,5/6/2024\n");
    Dataset<Row> rows = spark.read().parquet(Catalog.table(spark, home + "/all").path());
    assertThat(lines(rows))
        .hasSize(503)
        .startsWith("2024-02-13|1.0|2023", "2024-02-01|2.0|2023")
        .endsWith("2024-06-05|3.5|2024");
    write("keys/a.jsonl", "{\"a\": 1}\n");
    write("keys/b.jsonl", "{\"b\": \"x\"}\n");
    assertThat(lines(Catalog.table(spark, home + "/keys"))).containsExactly("1|null", "null|x");
  }

  @Test
  void onlyTheInputsSayHowAScoredFileIsWritten() {
    Source source = table("day,other\n1/2/2024,13/2/2024\n");
    assertRefused(() -> source.readBeside(StructType.fromDDL("day DATE")), "DATE_ORDER");
    Source members =
        Catalog.table(
            spark, "lib/course/src/test/resources/faults/tables/members-new-semicolons.csv");
    assertThat(
            lines(
                members.readBeside(
                    StructType.fromDDL("`monthly fee` DOUBLE, joined DATE, Months BIGINT"))))
        .startsWith(
            "[C1000,basic,45,27,43,2023-02-02]|[27.43,2023-02-02,45]|[null,null,null]",
            "[C1001,plus,31,null,2024-09-14]|[null,2024-09-14,31]|[null,null,null]");
  }

  @Test
  void aTableThatIsTooWideOrOfTwoKindsIsRefused() {
    String header = IntStream.range(0, 20_000).mapToObj(i -> "c" + i).collect(joining(","));
    assertRefused(
        table(header + ("\n" + "1,".repeat(19_999) + "1").repeat(60))::path, "1,000 columns");
    write("two/a.csv", "x,y\n1,2\n");
    write("two/b.csv", "x,z\n1,2\n");
    assertRefused(Catalog.table(spark, home + "/two")::path, "a.csv and b.csv");
  }

  @Test
  void aCopyFollowsTheSettingsAndTheClock() {
    String file = write("in.csv", "n;at\n1,500;2024-01-02 03:00\n").toString();
    set("DECIMAL", "comma");
    assertThat(spark.read().parquet(Catalog.table(spark, file).path()).first().get(0))
        .isEqualTo(1.5);
    set("DECIMAL", "point");
    assertThat(spark.read().parquet(Catalog.table(spark, file).path()).first().get(0))
        .isEqualTo(1500L);
    SparkSession tokyo = spark.newSession();
    tokyo.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    Source source = Catalog.table(tokyo, file);
    assertThat(lines(tokyo.read().parquet(source.path()).selectExpr("hour(at)")))
        .containsExactly("3");
    assertThat(
            lines(
                source
                    .readBeside(StructType.fromDDL("at TIMESTAMP"))
                    .selectExpr("hour(inputs.at)")))
        .containsExactly("3");
  }

  @Test
  void scoringGetsEveryRecordBesideItsProblems() {
    Source source = table("id,N,fee,gap\n007, 2.5 ,x,\n8,3\nNA,4.0,1,\n9,5,2,\n");
    assertThat(lines(source.readBeside(StructType.fromDDL("id STRING, n BIGINT, gap DOUBLE"))))
        .containsExactly(
            "[007,2.5,x,null]|[007,null,null]|[null,N is not a whole number,null]",
            "[8,3,null,null]|[null,null,null]|["
                + String.join(",", nCopies(3, "the record has fewer than 4 cells"))
                + "]",
            "[NA,4.0,1,null]|[NA,4,null]|[null,null,null]",
            "[9,5,2,null]|[9,5,null]|[null,null,null]");
    assertRefused(
        () -> source.readBeside(StructType.fromDDL("a INT, fee INT, b INT")),
        "in.csv",
        "has no column \"a\"");
    assertThat(lines(table("n,k\n300,a\n").readBeside(StructType.fromDDL("n TINYINT, k STRING"))))
        .containsExactly("[300,a]|[null,a]|[n is too large,null]");
  }

  @Test
  void parquetKeepsItsTypesAndIsReadWhereItLies() {
    Dataset<Row> stored =
        spark
            .range(0, 4, 1, 2)
            .selectExpr(
                "int(id) `a.b`",
                "array(id) list",
                "struct(id / 2 x) pair",
                "id / 2 half",
                "date'2024-01-02' day",
                "id div 2 part");
    stored.write().parquet(home + "/plain");
    stored.write().partitionBy("part").parquet(home + "/parts");
    Source plain = Catalog.table(spark, home + "/plain");
    assertThat(plain.path()).contains("/plain/");
    assertThat(lines(plain)).isEqualTo(lines(stored));
    Dataset<Row> copy = spark.read().parquet(Catalog.table(spark, home + "/parts").path());
    assertThat(types(copy)).isEqualTo(types(stored));
    assertThat(lines(copy)).containsExactlyInAnyOrderElementsOf(lines(stored));
    var inputs = StructType.fromDDL("`a.b` DOUBLE, list ARRAY<BIGINT>, half BIGINT, day DATE");
    assertThat(
            lines(
                plain
                    .readBeside(inputs)
                    .selectExpr(
                        "given.pair.x",
                        "inputs.`a.b`",
                        "inputs.list[0]",
                        "inputs.day",
                        "problems.half")))
        .startsWith("0.0|0.0|0|2024-01-02|null", "0.5|1.0|1|2024-01-02|half is not a whole number");
  }

  @Test
  void nanosecondsAndNamesOfOneSpellingGetACopy() throws IOException {
    var type =
        MessageTypeParser.parseMessageType(
            "message m { required int64 t (TIMESTAMP(NANOS,false)); required int32 T; }");
    var file = new org.apache.hadoop.fs.Path(home + "/pandas.parquet");
    try (var writer = ExampleParquetWriter.builder(file).withType(type).build()) {
      writer.write(new SimpleGroup(type).append("t", 1_700_000_000_123_456_000L).append("T", 7));
    }
    Dataset<Row> rows = spark.read().parquet(Catalog.table(spark, file.toString()).path());
    assertThat(lines(rows.selectExpr("string(t)", "T_2")))
        .containsExactly("2023-11-14 22:13:20.123456|7");
  }
}
