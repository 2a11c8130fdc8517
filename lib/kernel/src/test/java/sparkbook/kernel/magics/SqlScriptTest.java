package sparkbook.kernel.magics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.execution.SparkSqlParser;
import org.junit.jupiter.api.Test;
import sparkbook.kernel.magics.SqlMarkers.Marker;
import sparkbook.kernel.magics.SqlScript.Statement;

/** Seeded statements, full of colons and semicolons that are neither parameters nor ends. */
class SqlScriptTest {
  private static final int ROUNDS = 200;
  private static final List<String> NOISE =
      List.of(";", ":x", " :größe", "😀", " END;", " BEGIN ", "--", "é", "?", "::", " ");

  private final Random random = new Random(12);

  @Test
  void sqlWithNoParameterReachesSparkUnchanged() throws ParseException {
    var spark = new SparkSqlParser();
    for (int round = 0; round < ROUNDS; round++) {
      String sql = statement();
      // What Spark refused would prove nothing.
      spark.parsePlan(sql);
      assertThat(SqlScript.split(sql)).map(Statement::text).containsExactly(sql);
      assertThat(SqlParameters.prepare(sql, name -> true))
          .isEqualTo(new SqlParameters.Prepared(sql, List.of()));
    }
  }

  @Test
  void splittingFindsTheStatementsThatWereJoined() {
    for (int round = 0; round < ROUNDS; round++) {
      List<String> joined = Stream.generate(this::statement).limit(1 + random.nextInt(4)).toList();
      String cell =
          joined.stream()
              .map(sql -> sql + pick(";", ";;", ";" + gap() + ";"))
              .collect(Collectors.joining("", "", gap()));
      List<Statement> found = SqlScript.split(cell);
      assertThat(found)
          .map(statement -> statement.text().stripLeading())
          .as("%s", cell)
          .isEqualTo(joined.stream().map(String::stripLeading).toList());
      assertThat(found).allMatch(statement -> cell.startsWith(statement.text(), statement.start()));
    }
  }

  @Test
  void eachParameterIsFoundAmongTheOtherColons() {
    for (int round = 0; round < ROUNDS; round++) {
      List<String> names = new ArrayList<>();
      var sql = new StringBuilder("SELECT 0");
      for (int i = 0; i < 3; i++) {
        names.add(pick("a", "größe", "limit", "_1", "a$b", "$", "𠮷", "x"));
        String use = pick(":%s", "f(1,:%s)", "1+:%s", "a[:%s]", ":%s::int").formatted(names.get(i));
        sql.append(", ").append(expression()).append(',').append(gap()).append(use);
      }
      assertThat(SqlMarkers.find(sql.toString(), name -> false))
          .map(Marker::name)
          .as("%s", sql)
          .isEqualTo(names);
    }
  }

  @Test
  void noPartOfAFaultyBlockStandsAlone() {
    String cell = "BEGIN SELEC 1; DROP TABLE t; END; SELECT 2";
    assertThat(SqlScript.split(cell)).map(Statement::text).containsExactly(cell);
  }

  private String statement() {
    return gap()
        + switch (random.nextInt(8)) {
          case 0 -> block(2);
          case 1 -> "CREATE TABLE t (s struct<a :int, b: array<struct<x :int>>>) USING csv";
          case 2 -> "CREATE VIEW v WITH METRICS LANGUAGE YAML AS $$" + noise() + "$$";
          case 3 -> "SET spark.some.url=hdfs://host:port/a:b";
          default -> query();
        };
  }

  private String block(int depth) {
    String inner = depth == 0 ? query() : block(depth - 1);
    String label = "l" + depth;
    String body =
        pick(
            inner,
            "IF true THEN " + inner + "; END IF",
            label + " :WHILE false DO " + inner + "; END WHILE " + label,
            label + ": BEGIN " + query() + "; END " + label);
    return "BEGIN" + gap() + query() + ";" + gap() + body + "; END";
  }

  private String query() {
    String hint = pick("", "/*+ REPARTITION(2) */");
    return "SELECT " + hint + gap() + expression() + "," + gap() + expression() + gap() + "FROM t";
  }

  private String expression() {
    return pick(
        "'" + noise() + "\\'" + noise() + "'",
        "\"" + noise() + "'\"",
        "r'" + noise() + "\\'",
        "`" + noise() + "``'`",
        "a::int",
        "v:x.y",
        "f(v) :x",
        "CAST(a AS struct<x :int>)",
        "CASE WHEN begin THEN 1 END",
        "1 AS end");
  }

  private String gap() {
    return pick(" ", "\n", "\r\n", " --'" + noise() + "\n", " /* /*" + noise() + "*/ ';:x */ ");
  }

  private String noise() {
    return random.ints(3, 0, NOISE.size()).mapToObj(NOISE::get).collect(Collectors.joining());
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
