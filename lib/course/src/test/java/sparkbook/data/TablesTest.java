package sparkbook.data;

import static java.util.Collections.nCopies;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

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
            "3|0.0|null|null|12345|3|4|+|null|null|€3");
    assertThat(source.account()).contains("A.B_2 (", "codes such as \"01234\"", "$ and €");
    assertThat(source.columns()).containsExactly(rows.columns());
    assertThat(source.description()).isEqualTo("This is the table in.csv.");
    assertThat(source.isPublished() || source.isOriginal()).isFalse();
  }

  static Stream<Arguments> layouts() {
    return Stream.of(
        arguments("w,k\nkg,-\n1,a\n2,b\n3,a\n", "w bigint|k string", "1|a 2|b 3|a"),
        arguments(
            "Sales,,\nfrom,2024-01-01,\n,x,y\n0,5,a\n1,6,b\n",
            "column_1 bigint|x bigint|y string",
            "0|5|a 1|6|b"),
        arguments(
            "x\ty\nMazda\t1\ta\nFiat\t2\tb\n",
            "column_1 string|x bigint|y string",
            "Mazda|1|a Fiat|2|b"),
        arguments(
            "land,2019,2020\nPeru,5,7\nMali,6,9\n",
            "land string|2019 bigint|2020 bigint",
            "Peru|5|7 Mali|6|9"),
        arguments("0,1,2\n5,3,1\n0,1,2\n", "0 bigint|1 bigint|2 bigint", "5|3|1 0|1|2"),
        arguments(
            "p,x\ne,x\np,y\np,z\ne,x\n", "column_1 string|column_2 string", "p|x e|x p|y p|z e|x"),
        arguments("n,k\nten,a\n1,b\n2,c\n3,d\n", "n bigint|k string", "null|a 1|b 2|c 3|d"),
        arguments("a,b\n5%,1-\n5,2\n", "a string|b bigint", "5%|-1 5|2"),
        arguments("n\tsms\n1\t\"hi\n2\tso \"x\"\n", "n bigint|sms string", "1|hi 2|so \"x\""),
        arguments("fee\n1,5\n2,25\n", "fee double", "1.5 2.25"),
        arguments("note\nso good\nno good\n", "note string", "so good no good"),
        arguments("a;b\n1.500;0,5\n20;1\n", "a bigint|b double", "1500|0.5 20|1.0"),
        arguments(
            "q,n\naverage,1\nTotal,2\nTotal,3\ngood,4\n",
            "q string|n bigint",
            "average|1 Total|2 Total|3 good|4"),
        arguments("n,q\n1,a\n2,b\n3,Subtotal\n4,c\n7,Total\n", "n bigint|q string", "1|a 2|b 4|c"),
        arguments("n,note\n1,\"a\nb, c\"\n2,d\n", "n bigint|note string", "1|a\nb, c 2|d"));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void theTableIsFoundInItsFile(String text, String types, String values) {
    Dataset<Row> rows = table(text).read().rows();
    assertThat(types(rows)).isEqualTo(types);
    assertThat(String.join(" ", lines(rows))).isEqualTo(values);
  }

  @Test
  void aFewUnreadableCellsAreCountedAndManyMakeText() {
    Reading reading = table("n,doors\n" + "1,2\n2,4\n3,5more\n".repeat(20) + "ten,2\n").read();
    assertThat(types(reading.rows())).isEqualTo("n bigint|doors string");
    assertThat(reading.kept()).isEqualTo(61);
    assertThat(reading.toString())
        .contains(
            "1 row: n is not a number, as in \"ten\" (in.csv, line 62)",
            "20 cells such as \"5more\"");
  }

  @Test
  void aPaddedFootnoteIsLeftOutAndNamed() {
    String rows = "land,a,b\n" + "Peru,5,7\nMali,6,9\n".repeat(3) + "North Korea,,\n";
    Reading reading =
        table(rows + "Source: survey,,\n,* estimated,\nAll figures are rounded.,,\n").read();
    assertThat(types(reading.rows())).isEqualTo("land string|a bigint|b bigint");
    assertThat(lines(reading.rows())).hasSize(7).endsWith("North Korea|null|null");
    assertThat(reading.toString())
        .contains("Left out 3 rows: the record is a note", "(in.csv, line 9)");
  }

  @Test
  void proseThatLacksItsLabelIsNoFootnote() {
    String labelled = "text,label\n" + "win a prize,spam\nsee you,ham\n".repeat(3);
    assertThat(table(labelled + "are you coming home tonight,\n").read().kept()).isEqualTo(7);
    String unlabelled = "text,label,score\nhi,ham,1\n" + "Re: are you coming home,,\n".repeat(3);
    assertThat(table(unlabelled).read().kept()).isEqualTo(4);
  }

  @Test
  void theAccountNamesLikelyDayNumbersAndNearlyEqualWords() {
    String text =
        """
        joined,birth date,salary,city,grade
        45331.5,29221,29221,York,A+
        44000,33000,33000,YORK.,A-
        """;
    String days = "; if these are a spreadsheet's day numbers, format them as dates there";
    assertThat(table(text).read().toString().lines())
        .contains(
            "  joined: double" + days,
            "  birth date: long" + days,
            "  salary: long",
            "  city: string, in which spellings such as \"York\" and \"YORK.\" stay apart",
            "  grade: string");
  }

  @Test
  void aNanInJsonKeepsTheColumnsInOrder() {
    Dataset<Row> rows = table("{\"z\": NaN, \"y\": 1, \"x\": 2}\n{\"z\": 1.5}\n").read().rows();
    assertThat(types(rows)).isEqualTo("z double|y bigint|x bigint");
  }

  @Test
  void theWholeFileDecides() {
    String text = "n,day\n" + "1,1/2/2024\n".repeat(30_000) + "1.5,13/2/2024\n";
    Source source = table(text);
    assertThat(source.read().rows().first().mkString("|")).isEqualTo("1.0|2024-02-01");
    assertThat(source.readBeside(StructType.fromDDL("day DATE")).first().get(1))
        .hasToString("[2024-02-01]");
    String json = "{\"a\": 1.125, \"b\": \"1,5\"}\n".repeat(12_000) + "{\"late\": true}\n";
    Dataset<Row> rows = table(json).read().rows();
    assertThat(types(rows)).isEqualTo("a double|b double|late boolean");
    assertThat(rows.first().mkString("|")).isEqualTo("1.125|1.5|null");
  }

  @Test
  void whatIsAmbiguousStops() {
    assertRefused(
        table("n,day\n1,1/2/24\n2,3/4/24\n")::path, "\"day\"", "\"1/2/24\"", "DATE_ORDER");
    assertRefused(table("n,k\n2.283,a\n994,b\n")::path, "\"n\"", "\"2.283\"", "DECIMAL");
    assertRefused(table("n;k\n1.5;a\n2.5;b\n3,5;c\n4,5;d\n5.5;e\n")::path, "another decimal mark");
    byte[] russian = "n,город\n1,Москва\n".getBytes(Charset.forName("windows-1251"));
    assertRefused(Catalog.table(spark, write("ru.csv", russian).toString())::path, "ENCODING");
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
            "[007,2.5,x,null]|[007,null,null]|[null,n is not a whole number,null]",
            "[8,3,null,null]|[null,null,null]|["
                + String.join(",", nCopies(3, "the record is damaged: it has fewer than 4 cells"))
                + "]",
            "[NA,4.0,1,null]|[null,4,null]|[null,null,null]",
            "[9,5,2,null]|[9,5,null]|[null,null,null]");
    assertRefused(
        () -> source.readBeside(StructType.fromDDL("a INT, fee INT, b INT")),
        "in.csv lacks columns that the model needs: a, b.");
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
                "int(id div 2) part");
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
