"""Cell code in tasks. The same cases run in local mode and on the cluster."""

from pathlib import Path

import pytest

from sparkbook_tools.settings import ROOT

NUMBERS = "sc.parallelize(List.of(1, 2, 3), 3)"

SAME_EVERYWHERE = {
    "lambda": ([f"{NUMBERS}.map(x -> x + 1).collect()"], "[2, 3, 4]"),
    "method reference": ([f"{NUMBERS}.map(Integer::toBinaryString).collect()"], "[1, 10, 11]"),
    "number": (["int k = 7;", f"{NUMBERS}.map(x -> x * k).collect()"], "[7, 14, 21]"),
    "every kind of value": (
        [
            """long big = 5_000_000_000L; double half = 0.5; boolean yes = true; char letter = 'q';
            String word = "é"; String absent = null; int[] array = {4, 5};
            var list = List.of("a"); var map = new HashMap<>(Map.of(1, "one"));""",
            f"""{NUMBERS}.map(x -> "" + big + half + yes + letter + word + absent + array[1]
                + list + map.get(x)).first()""",
        ],
        "50000000000.5trueqénull5[a]one",
    ),
    "reassigned": (
        [
            "int k = 7;",
            f"var lazy = {NUMBERS}.map(x -> x * k); lazy.count();",
            "k = 2;",
            "lazy.collect()",
        ],
        "[2, 4, 6]",
    ),
    "reassigned within a cell": (
        [
            f"""int k = 0; var sums = new ArrayList<Integer>();
            for (k = 1; k <= 3; k++) sums.add({NUMBERS}.map(x -> x * k).reduce(Integer::sum));
            sums"""
        ],
        "[6, 12, 18]",
    ),
    "changed in place": (
        [
            f"""var wanted = new HashSet<>(Set.of(1));
            var kept = {NUMBERS}.filter(x -> wanted.contains(x));
            long before = kept.count(); wanted.add(3); before + " " + kept.collect()"""
        ],
        "1 [1, 3]",
    ),
    "redeclared with another type": (
        [
            "int v = 1;",
            f"{NUMBERS}.map(x -> x + v).count()",
            'String v = "s";',
            f"{NUMBERS}.map(x -> x + v).first()",
        ],
        "1s",
    ),
    "method of an earlier cell, edited": (
        [
            "int offset = 10; int inner(int x) { return x + offset; }",
            "int outer(int x) { return inner(x); }",
            f"{NUMBERS}.map(x -> outer(x)).count()",
            "int inner(int x) { return x - offset; }",
            f"{NUMBERS}.map(x -> outer(x)).collect()",
        ],
        "[-9, -8, -7]",
    ),
    "record through a shuffle, edited": (
        [
            "record Key(int parity) implements Serializable {}",
            f"{NUMBERS}.keyBy(x -> new Key(x % 2)).reduceByKey(Integer::sum).count()",
            "record Key(int parity, String tag) implements Serializable {}",
            f"""{NUMBERS}.keyBy(x -> new Key(x % 2, "t")).reduceByKey(Integer::sum, 2)
                .collectAsMap().get(new Key(1, "t"))""",
        ],
        "4",
    ),
    "class, enum and switch": (
        [
            """int bonus = 100; enum Size { SMALL, LARGE }
            class Box implements Serializable {
                final Size size;
                Box(int x) { size = x < 3 ? Size.SMALL : Size.LARGE; }
                int worth() { return switch (size) { case SMALL -> 1; case LARGE -> bonus; }; }
            }""",
            f"{NUMBERS}.map(Box::new).repartition(2).map(Box::worth).reduce(Integer::sum)",
        ],
        "102",
    ),
    "static fields of a class": (
        [
            """int base = 2;
            class Config {
                static int scale = 1;
                static final int TWICE = base * 2;
                static final java.time.format.DateTimeFormatter YEAR =
                    java.time.format.DateTimeFormatter.ofPattern("yy");
                private static Object lazy;
                static Object connection() { if (lazy == null) lazy = new Object(); return lazy; }
            }
            Config.scale = 10; base = 9;""",
            f"""{NUMBERS}.map(x -> x * Config.scale + Config.TWICE + " " + (Config.connection() != null)
                + Config.YEAR.format(java.time.Year.of(2015))).first()""",
        ],
        "14 true15",
    ),
    "function in a variable": (
        [
            "int k = 3; org.apache.spark.api.java.function.Function<Integer, Integer> f = x -> x * k;",
            f"{NUMBERS}.map(f).map(x -> f.call(x)).collect()",
        ],
        "[9, 18, 27]",
    ),
    "udf": (
        [
            """String unit = " km";
            spark.udf().register("withUnit", (Long id) -> id + unit,
                org.apache.spark.sql.types.DataTypes.StringType);""",
            'spark.sql("SELECT max(withUnit(id)) FROM range(3)").first(); unit = " mi";',
            "%%sql\nSELECT max(withUnit(id)) AS v FROM range(3)",
        ],
        "v\n2 mi\n1 row.",
    ),
    "bean in a typed Dataset": (
        [
            """public class Trip implements Serializable {
                private long miles;
                public long getMiles() { return miles; }
                public void setMiles(long value) { miles = value; }
            }
            long extra = 5;""",
            """spark.range(0, 3, 1, 3).map(
                (org.apache.spark.api.java.function.MapFunction<Long, Trip>) id -> {
                    var trip = new Trip(); trip.setMiles(id + extra); return trip;
                }, org.apache.spark.sql.Encoders.bean(Trip.class))
                .repartition(2).collectAsList().stream().mapToLong(Trip::getMiles).sum()""",
        ],
        "18",
    ),
    "fitted model": (
        [
            f"""import org.apache.spark.mllib.clustering.KMeans;
            var places = {NUMBERS}.map(x -> org.apache.spark.mllib.linalg.Vectors.dense(x * x * x));
            var model = new KMeans().setK(2).setSeed(1).run(places.rdd());""",
            "places.map(p -> Math.round(model.clusterCenters()[model.predict(p)].apply(0))).collect()",
        ],
        "[5, 5, 27]",
    ),
    "jobs side by side": (
        [
            "int k = 10;",
            f"""sideBySide(List.of(6, 5, 4, 3, 2, 1),
                n -> {NUMBERS}.map(x -> x * k + n).reduce(Integer::sum))""",
        ],
        "[78, 75, 72, 69, 66, 63]",
    ),
    "broadcast": (
        [
            'var names = sc.broadcast(List.of("a", "b", "c"));',
            f"{NUMBERS}.map(x -> names.value().get(x - 1)).collect()",
        ],
        "[a, b, c]",
    ),
    "accumulator": (
        [
            "var seen = sc.sc().longAccumulator();",
            "for (int i = 0; i < 2; i++) spark.range(0, 50000, 1, 6).javaRDD().foreach(x -> seen.add(1));",
            "seen.value()",
        ],
        "100000",
    ),
    "thread started by a task": (
        [
            """int k = 4;
            int onThread() throws Exception {
                var task = new FutureTask<>(() -> k);
                new Thread(task).start();
                return task.get();
            }""",
            f"""var viaThread = {NUMBERS}.map(x -> onThread());
            int first = viaThread.first(); k = 5; first + " " + viaThread.first()""",
        ],
        "4 5",
    ),
    "task's copy and accumulator on a thread that it starts": (
        [
            """var dice = new Random(1); var rolls = sc.sc().longAccumulator();
            int rollApart() throws Exception {
                var task = new FutureTask<>(() -> { rolls.add(1); return dice.nextInt(100); });
                new Thread(task).start();
                return task.get();
            }""",
            f"""{NUMBERS}.map(x -> rollApart() + " " + dice.nextInt(100)).collect()
                + " " + dice.nextInt(100) + " " + rolls.value()""",
        ],
        "[85 88, 85 88, 85 88] 85 3",
    ),
    "job of a thread that inherits nothing": (
        [
            f"""int k = 6; var job = new FutureTask<>(() -> {NUMBERS}.map(x -> x * k).collect());
            new Thread(null, job, "apart", 0, false).start();""",
            "job.get()",
        ],
        "[6, 12, 18]",
    ),
    "variables that share an object, read by different jobs": (
        [
            "class Stop implements Serializable {} var first = new Stop(); var route = List.of(first);",
            f"{NUMBERS}.map(x -> first != null).first() + {NUMBERS}.map(x -> route.toString()).first().substring(0, 1)",
        ],
        "true[",
    ),
    "value whose hash reads another variable": (
        [
            """int salt = 5;
            record Salted(int n) implements Serializable { public int hashCode() { return n * salt; } }
            var salted = new HashSet<>(List.of(new Salted(2)));""",
            f"{NUMBERS}.filter(x -> salted.contains(new Salted(x))).collect()",
        ],
        "[2]",
    ),
    "unsendable neighbour that is not read": (
        [
            "var lock = new Object(); int k = 2;",
            f"lock == null ? null : {NUMBERS}.map(x -> x * k).first()",
        ],
        "2",
    ),
}

REFUSED = {
    "not serializable": (
        f"var lock = new Object(); {NUMBERS}.map(x -> lock == null).collect()",
        "'lock' cannot be sent to the executors: java.lang.Object is not Serializable. Make it",
    ),
    "error swallowed by the user's code": (
        f"""var lock = new Object();
        {NUMBERS}.map(x -> {{ try {{ return lock.hashCode(); }} catch (Exception e) {{ return 0; }} }}).collect()""",
        "'lock' cannot be sent",
    ),
    "plain lambda": (
        f"java.util.function.IntUnaryOperator op = x -> x; {NUMBERS}.map(x -> op.applyAsInt(x)).collect()",
        "'op' cannot be sent to the executors: it holds a lambda",
    ),
    "dataset": (
        f"var other = spark.range(3); {NUMBERS}.map(x -> other.count()).collect()",
        "'other' cannot be sent to the executors: a session, Dataset or RDD",
    ),
    "one object in two variables": (
        f"""class Stop implements Serializable {{}} var first = new Stop(); var route = List.of(first);
        {NUMBERS}.map(x -> route.contains(first)).collect()""",
        "'first' cannot be sent to the executors: it shares a Stop with 'route'",
    ),
    "assignment": (
        f"int total = 0; {NUMBERS}.foreach(x -> total += x)",
        "assigns to the variable 'total'",
    ),
    "filling a list": (
        f"var found = new ArrayList<Integer>(); {NUMBERS}.foreach(x -> found.add(x))",
        "changes the variable 'found'",
    ),
}


class CellCodeCases:
    """Subclasses give the `kernel` fixture."""

    @pytest.mark.parametrize("case", SAME_EVERYWHERE)
    def test_gives_the_right_answer(self, kernel, case):
        cells, expected = SAME_EVERYWHERE[case]
        # A note on an earlier case's lambdas may come before the value.
        shown = [kernel.run(cell).data("text/plain") for cell in cells]
        assert shown[-1][-1] == expected

    def test_a_jar_added_in_a_cell_reaches_the_tasks(self, kernel, tmp_path):
        (tmp_path / "Twice.java").write_text(
            "package addon; public class Twice { public static int of(int x) { return 2 * x; } }"
        )
        kernel.run(f"""
            java.util.spi.ToolProvider.findFirst("javac").get()
                .run(System.out, System.out, "-d", "{tmp_path}", "{tmp_path}/Twice.java");
            java.util.spi.ToolProvider.findFirst("jar").get()
                .run(System.out, System.out, "cf", "{tmp_path}/extra.jar", "-C", "{tmp_path}", "addon");""")
        kernel.run(f"%jars {tmp_path}/extra.jar")
        assert kernel.run(f"{NUMBERS}.map(x -> addon.Twice.of(x)).collect()").text == "[2, 4, 6]"

    def test_a_jdbc_driver_added_in_a_cell_is_found_by_its_address(self, kernel):
        kernel.run(f"%jars {ROOT}/build/runtime/lib/h2.jar")
        read = kernel.run("""spark.read().format("jdbc").option("url", "jdbc:h2:mem:cells")
            .option("query", "select 6 * 7 as n").load().first().getInt(0)""")
        assert read.text == "42"

    def test_a_static_field_is_the_drivers_own_only_in_local_mode(self, kernel):
        counted = kernel.run(f"""
            import java.util.concurrent.atomic.LongAdder;
            class Seen {{ static final LongAdder ROWS = new LongAdder(); }}
            {NUMBERS}.foreach(x -> Seen.ROWS.increment());
            sc.isLocal() + " " + Seen.ROWS""")
        assert counted.text in ("true 3", "false 0")

    def test_the_driver_refuses_a_request_that_no_task_makes(self, kernel):
        answers = kernel.run("""
            var answers = new ArrayList<String>();
            for (String plugin : sc.getConf().get("spark.plugins").split(",")) {
                var rpc = sc.env().rpcEnv();
                var message = new org.apache.spark.internal.plugin.PluginMessage(plugin, "hello");
                try {
                    rpc.setupEndpointRef(rpc.address(), "org.apache.spark.internal.plugin.PluginEndpoint")
                        .askSync(message, scala.reflect.ClassTag$.MODULE$.AnyRef());
                } catch (Exception refused) {
                    answers.add(refused.getCause().getMessage());
                }
            }
            String.join("|", answers)""")
        plugins = 1 if kernel.run("sc.isLocal()").text == "true" else 2
        refusal = "The driver answers only its own application's tasks."
        assert answers.data("text/plain")[-1].split("|") == [refusal] * plugins

    def test_sparks_log_is_private(self, kernel):
        kernel.run('org.slf4j.LoggerFactory.getLogger("cells").warn("A line")')
        log = kernel.run('System.getProperty("sparkbook.log")')
        assert Path(log.text).stat().st_mode & 0o777 == 0o600

    def test_no_folder_is_offered_for_the_cells_classes(self, kernel):
        assert kernel.run('sc.getConf().contains("spark.repl.class.outputDir")').text == "false"

    @pytest.mark.parametrize("case", REFUSED)
    def test_is_refused_by_name(self, kernel, case):
        cell, message = REFUSED[case]
        assert message in kernel.fail(cell)
