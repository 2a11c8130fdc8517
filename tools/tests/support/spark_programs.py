"""Small programs that must give the same result as cells and under Spark's own SparkSubmit.

A program is a list of pieces. One that starts with `static` is a declaration, the last is an
expression, and the others are statements. As cells each piece is a cell, so the variables are
top-level ones. Compiled, they are the local variables of a method.
"""

import json
import subprocess
import zipfile
from pathlib import Path

import pytest
from driver import environment

from sparkbook_tools.settings import ROOT, java

IMPORTS = """
    import java.io.*;
    import java.text.*;
    import java.util.*;
    import java.util.concurrent.atomic.*;
    import org.apache.spark.api.java.*;
    import org.apache.spark.api.java.function.*;
    import org.apache.spark.sql.*;
    import org.apache.spark.sql.api.java.*;
    import org.apache.spark.sql.types.DataTypes;
    """
HELPERS = """
    static String answers(SparkSession session, String statements) {
        var answers = new ArrayList<String>();
        for (String statement : statements.split(";")) {
            try {
                answers.add(session.sql(statement).collectAsList().toString());
            } catch (Exception e) {
                answers.add(e.getClass().getSimpleName() + " " + e.getMessage().split("[\\\\s;]")[0]);
            }
        }
        return String.join(" | ", answers);
    }
    static File place(SparkSession session, String name) {
        return new File(new org.apache.hadoop.fs.Path(session.conf().get("spark.sql.warehouse.dir"), name)
            .toUri().getPath());
    }
    static File stranger(SparkSession session, String name) throws IOException {
        var file = place(session, name);
        file.getParentFile().mkdirs();
        file.createNewFile();
        return file;
    }
    """
ONE = "sc.parallelize(List.of(1, 2, 3), 1)"
MANY = "sc.parallelize(List.of(1, 2, 3, 4, 5, 6, 7, 8), 8)"


def twice(job):
    return f'{job}.collect() + " " + {job}.collect()'


def sql(statements):
    return f"answers(spark, {json.dumps(' '.join(statements.split()))})"


SAME = {
    "seeded Random": ["var rnd = new Random(42);", twice(f"{ONE}.map(x -> rnd.nextInt(1000))")],
    "Random in many tasks, and then on the driver": [
        "var rnd = new Random(42);",
        twice(f"{MANY}.map(x -> rnd.nextInt(1000))") + " + rnd.nextInt(1000)",
    ],
    "Random in two steps of a stage": [
        "var rnd = new Random(1);",
        twice(f"{ONE}.map(x -> rnd.nextInt(99)).map(x -> x + 100 * rnd.nextInt(99))"),
    ],
    "two names of one object": [
        "var rnd = new Random(7); var alias = rnd; var twin = new Random(7);",
        twice(f"{ONE}.map(x -> List.of(rnd.nextInt(99), alias.nextInt(99), twin.nextInt(99)))"),
    ],
    "SimpleDateFormat": [
        'var day = new SimpleDateFormat("yyyy-MM-dd");',
        """spark.range(0, 40_000, 1, 4).javaRDD().map(n -> java.time.LocalDate.ofEpochDay(n).toString())
            .filter(text -> day.format(day.parse(text)).equals(text)).count()""",
    ],
    "DecimalFormat that tasks set up": [
        'var money = new DecimalFormat("0.0");',
        twice(f"""{MANY}.map(x -> {{
            money.setMinimumFractionDigits(money.getMinimumFractionDigits() + 1);
            return money.format(x); }})"""),
    ],
    "own object with state": [
        "static class Tally implements Serializable { int n; int next() { return ++n; } }",
        "var tally = new Tally();",
        twice(f"{ONE}.map(x -> tally.next())") + " + tally.n",
    ],
    "state nested in a list": [
        "var dice = List.of(new Random(1), new Random(2));",
        twice(f"{MANY}.map(x -> dice.get(x % 2).nextInt(1000))"),
    ],
    "transient field": [
        """static class Lazy implements Serializable {
            transient int uses = 5; int use() { return ++uses; } }""",
        "var lazy = new Lazy();",
        twice(f"{MANY}.map(x -> lazy.use())"),
    ],
    "large map that is only read": [
        'var names = new HashMap<Integer, String>(); for (int i = 0; i < 50_000; i++) names.put(i, "n" + i);',
        twice(f"{MANY}.map(x -> names.get(x * 1000))"),
    ],
    "large array that is changed": [
        "var counts = new long[200_000];",
        twice(f"{MANY}.map(x -> ++counts[199_999])"),
    ],
    "large map whose value is replaced": [
        "var seen = new HashMap<Integer, Integer>(); for (int i = 0; i < 100_001; i++) seen.put(i, 0);",
        twice(f"{MANY}.map(x -> seen.merge(5, 1, Integer::sum))"),
    ],
    "change deep in a large value": [
        "static class Node implements Serializable { double[] weights = {0}; }",
        """var nodes = new ArrayList<List<Node>>();
        for (int i = 0; i < 9000; i++) nodes.add(List.of(new Node()));""",
        twice(f"{MANY}.map(x -> nodes.get(4000).get(0).weights[0] += x)"),
    ],
    "Random in a large value": [
        "Object[] mixed = {new byte[100_000], new Random(3)};",
        twice(f"{MANY}.map(x -> ((Random) mixed[1]).nextInt(1000))"),
    ],
    "accumulator and broadcast": [
        "var sum = sc.sc().longAccumulator(); var shared = sc.broadcast(List.of(10, 20));",
        f"{MANY}.foreach(x -> sum.add(shared.value().get(x % 2)));",
        "sum.value()",
    ],
    "UDF with a Random": [
        "var rnd = new Random(5);",
        'spark.udf().register("roll", (UDF1<Long, Integer>) id -> rnd.nextInt(1000), DataTypes.IntegerType);',
        sql("SELECT roll(id) FROM range(0, 6, 1, 3); SELECT roll(id) FROM range(0, 6, 1, 3)"),
    ],
    "UDF that calls a method": [
        "static double taxed(double x) { return x * 1.5; }",
        'spark.udf().register("taxed", (UDF1<Long, Double>) id -> taxed(id), DataTypes.DoubleType);',
        sql("SELECT sum(taxed(id)) FROM range(5); SELECT taxed(1, 2)"),
    ],
    "typed map with a Random": [
        "var rnd = new Random(9);",
        """spark.range(0, 6, 1, 3).map((MapFunction<Long, Integer>) id -> rnd.nextInt(1000), Encoders.INT())
            .collectAsList()""",
    ],
    "tables": [
        sql("""CREATE TABLE t1 USING parquet AS SELECT 1 AS a; CREATE TABLE t1 (b INT) USING csv;
            CREATE TABLE IF NOT EXISTS t1 USING parquet AS SELECT 2 AS a; INSERT INTO t1 VALUES (3);
            ALTER TABLE t1 ADD COLUMNS (b STRING); ALTER TABLE t1 RENAME TO t2; SELECT * FROM t1;
            SELECT * FROM t2 ORDER BY a; CREATE TABLE t3 LIKE t2; DESCRIBE t3; ALTER TABLE t2 RENAME TO t3;
            TRUNCATE TABLE t2; SELECT count(*) FROM t2; DROP TABLE t2; DROP TABLE t2; DROP TABLE t3""")
    ],
    "a table's files": [
        sql("CREATE TABLE listed USING csv AS SELECT 1 AS a") + ";",
        """Arrays.stream(place(spark, "listed").list()).filter(name -> !name.contains("part-"))
            .sorted().toList()""",
    ],
    "partitions": [
        sql("""CREATE TABLE p (a INT, k STRING) USING parquet PARTITIONED BY (k);
            INSERT INTO p VALUES (1, 'x'), (2, 'y'), (3, NULL); ALTER TABLE p ADD PARTITION (k = 'x');
            ALTER TABLE p PARTITION (k = 'x') RENAME TO PARTITION (k = 'z'); SHOW PARTITIONS p;
            INSERT OVERWRITE p PARTITION (k = 'y') VALUES (9); ALTER TABLE p DROP PARTITION (k = 'z');
            ALTER TABLE p DROP PARTITION (k = 'z'); SELECT * FROM p ORDER BY a; DROP TABLE p""")
    ],
    "databases, views and functions": [
        sql("""CREATE DATABASE d; CREATE DATABASE d; CREATE TABLE d.t USING json AS SELECT 4 AS a;
            CREATE VIEW d.v AS SELECT a + 1 AS b FROM d.t; SELECT * FROM d.v; DROP TABLE d.v;
            CREATE FUNCTION d.f AS 'no.Such'; CREATE FUNCTION d.f AS 'no.Other'; SHOW TABLES IN d;
            DROP DATABASE d; DROP DATABASE d CASCADE; SHOW TABLES IN d; DROP DATABASE default""")
        + ' + place(spark, "d.db").exists()'
    ],
    "a folder of someone else's": [
        'var file = stranger(spark, "theirs/part-0.csv");',
        sql("""EXPLAIN COST CREATE TABLE theirs (a INT) USING csv; CREATE TABLE theirs (a INT) USING csv;
            CREATE TABLE theirs USING csv AS SELECT 1 AS a; CREATE TABLE mine (a INT) USING csv;
            CREATE TABLE theirs LIKE mine; ALTER TABLE mine RENAME TO theirs; DROP TABLE mine""")
        + '.replaceFirst("(?s).*? [|] (?=\\\\w)", "") + file.exists()',
    ],
    "someone else's unfinished write": [
        'var file = stranger(spark, "busy/_temporary/0/part-0.csv");',
        sql("CREATE TABLE busy USING csv AS SELECT 1 AS a") + " + file.exists()",
    ],
    "a database's folder of someone else's": [
        'var file = stranger(spark, "sales.db/orders/part-0.csv");',
        sql("CREATE DATABASE IF NOT EXISTS sales; CREATE TABLE sales.orders (a INT) USING csv")
        + " + file.exists()",
    ],
    "reading a partition whose folder is gone": [
        sql("""CREATE TABLE g (a INT, k INT) USING parquet PARTITIONED BY (k);
            ALTER TABLE g ADD PARTITION (k = 1)""")
        + ";",
        'boolean deleted = place(spark, "g/k=1").delete();',
        sql("SHOW PARTITIONS g; SELECT * FROM g") + ' + deleted + place(spark, "g/k=1").exists()',
    ],
}

# Plain Spark loses these changes in silence. docs/cells.md has the row.
STOPPED = {
    "list that a task fills": (
        ["var found = new ArrayList<Integer>();", f"{ONE}.filter(x -> found.add(x)).count()"],
        "changes the variable 'found'",
    ),
    "counter": (
        ["var next = new AtomicInteger();", f"{ONE}.map(x -> next.incrementAndGet()).collect()"],
        "changes the variable 'next'",
    ),
}
PROGRAMS = SAME | {name: pieces for name, (pieces, _) in STOPPED.items()}


def compiled_source():
    declarations, runs = [], []
    for number, (*pieces, result) in enumerate(PROGRAMS.values()):
        declarations += [piece for piece in pieces if piece.startswith("static")]
        statements = "\n".join(piece for piece in pieces if not piece.startswith("static"))
        declarations.append(f"""
            static String run{number}(SparkSession spark, JavaSparkContext sc) throws Exception {{
                {statements}
                return "" + {result};
            }}""")
        runs.append(f"out.print(run{number}(spark, sc) + '\\0');")
    members, calls = "\n".join(declarations), "\n".join(runs)
    return f"""{IMPORTS}
        public class Programs {{
            {HELPERS} {members}
            public static void main(String[] args) throws Exception {{
                var spark = SparkSession.builder().getOrCreate();
                var sc = JavaSparkContext.fromSparkContext(spark.sparkContext());
                try (var out = new PrintWriter(args[0], "UTF-8")) {{ {calls} }}
                spark.stop();
            }}
        }}"""


def submit(folder, master, spark_home=ROOT / "build/runtime/spark"):
    """Each program's result from plain Spark, with nothing of Sparkbook on the class path."""
    jars = f"{spark_home}/jars/*"
    (folder / "Programs.java").write_text(compiled_source())
    javac = [f"{java()}c", "-proc:none", "-cp", jars]
    subprocess.run([*javac, "Programs.java"], cwd=folder, check=True)
    with zipfile.ZipFile(folder / "programs.jar", "w") as jar:
        for compiled in folder.glob("*.class"):
            jar.write(compiled, compiled.name)
    command = [java(), f"@{ROOT}/tools/bin/jvm.options", "-XX:TieredStopAtLevel=1", "-cp", jars]
    command += ["org.apache.spark.deploy.SparkSubmit", "--master", master, "--class", "Programs"]
    command += ["--conf", "spark.sql.shuffle.partitions=2", "programs.jar", "results"]
    env = environment(SPARK_LOCAL_IP="127.0.0.1")
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr[-3000:]
    results = Path(folder, "results").read_text(encoding="utf-8").split("\0")[:-1]
    return dict(zip(PROGRAMS, results, strict=True))


class SameAsSparkCases:
    """A subclass gives `submitted`, and a `fresh_kernel` with an empty warehouse."""

    @pytest.fixture(scope="class")
    @classmethod
    def cells(cls, submitted, fresh_kernel):
        fresh_kernel.run(IMPORTS + HELPERS)
        return fresh_kernel

    @pytest.mark.parametrize("name", SAME)
    def test_gives_sparks_answer(self, submitted, cells, name):
        *pieces, result = SAME[name]
        for piece in pieces:
            cells.run(piece)
        assert cells.run(f'"" + {result}').data("text/plain")[-1] == submitted[name]

    @pytest.mark.parametrize("name", STOPPED)
    def test_stops_and_says_why(self, submitted, cells, name):
        pieces, reason = STOPPED[name]
        assert submitted[name]
        assert reason in cells.fail("\n".join(pieces))
