"""Programs that stop Spark, and stages of a cell's own class. Run locally and on the cluster."""

BONUS = "sc.parallelize(List.of(1)).map(x -> x + bonus).collect()"

SESSION_PROGRAM = """
    package com.acme.examples;

    import org.apache.spark.api.java.JavaSparkContext;
    import org.apache.spark.sql.SparkSession;

    public final class Squares {
      private static int offset = 0;

      public static void main(String[] args) throws Exception {
        SparkSession spark = SparkSession.builder().appName("Squares").getOrCreate();
        JavaSparkContext jsc = new JavaSparkContext(spark.sparkContext());
        offset = 1;
        int sum = jsc.parallelize(List.of(1, 2, 3), 2).map(x -> x * x + offset).reduce(Integer::sum);
        System.out.println("Sum " + sum);
        spark.stop();
      }
    }"""

CONTEXT_PROGRAM = """
    import org.apache.spark.SparkConf;
    import org.apache.spark.api.java.JavaSparkContext;

    public class Older {
      public static void main(String[] args) {
        try (var jsc = new JavaSparkContext(new SparkConf().setAppName("Older"))) {
          System.out.println(jsc.appName() + jsc.parallelize(List.of(1)).map(x -> -x).collect());
        }
      }
    }"""

STAGE_IMPORTS = """
    import org.apache.spark.ml.*;
    import org.apache.spark.ml.param.*;
    import org.apache.spark.ml.util.*;
    import org.apache.spark.sql.functions;
    import org.apache.spark.sql.types.*;"""

SHOUT = """
    public final class Shout extends Transformer implements DefaultParamsWritable {
        private final String uid;
        private Param<String> ending;
        public Shout(String uid) { this.uid = uid; }
        public String uid() { return uid; }
        public Param<String> ending() {
            if (ending == null) ending = new Param<>(uid, "ending", "What follows the word");
            return ending;
        }
        public Dataset<Row> transform(Dataset<?> rows) {
            var loud = functions.udf((String word) -> word.%s() + getOrDefault(ending()), DataTypes.StringType);
            return rows.withColumn("word", loud.apply(rows.col("word")));
        }
        public StructType transformSchema(StructType schema) { return schema; }
        public Shout copy(ParamMap extra) { return defaultCopy(extra); }
        public static MLReader<Shout> read() { return new DefaultParamsReader<>(); }
    }"""

WORDS = """spark.range(0, 1, 1, 1).selectExpr("'Hey' AS word")"""


def save_a_stage(kernel, folder):
    kernel.run(STAGE_IMPORTS)
    kernel.run(SHOUT % "toUpperCase")
    kernel.run(f"""
        var shout = new Shout("shout"); shout.set(shout.ending(), "!");
        var steps = new Pipeline().setStages(new PipelineStage[] {{shout}});
        steps.fit({WORDS}).save("{folder}/model"); shout.save("{folder}/stage");""")


class ProgramCases:
    """Subclasses give a `kernel` that may be restarted, and a `saved_stage` from another kernel."""

    def test_a_saved_stage_loads_in_another_kernel(self, kernel, saved_stage):
        model = f'PipelineModel.load("{saved_stage}/model")'
        word = f"{model}.transform({WORDS}).repartition(2).first().getString(0)"
        kernel.run(STAGE_IMPORTS)
        assert "Run the cell that defines Shout" in kernel.fail(model)
        kernel.run(SHOUT % "toUpperCase")
        assert kernel.run(word).text == "HEY!"
        assert kernel.run(f"{model}.stages()[0].getClass() == Shout.class").text == "true"
        alone = f'Shout.read().load("{saved_stage}/stage").transform({WORDS}).first().getString(0)'
        assert kernel.run(alone).text == "HEY!"

    def test_a_saved_stage_follows_an_edit_of_its_class(self, kernel, tmp_path):
        save_a_stage(kernel, tmp_path)
        word = f'PipelineModel.load("{tmp_path}/model").transform({WORDS}).first().getString(0)'
        assert kernel.run(word).text == "HEY!"
        kernel.run(SHOUT % "toLowerCase")
        assert kernel.run(word).text == "hey!"

    def test_a_cells_own_session_takes_over(self, kernel):
        master = kernel.run("var names = sc.broadcast(List.of(7)); sc.master()").text
        kernel.run("var older = spark.range(3); var olderRdd = sc.parallelize(List.of(1));")
        kernel.run("int bonus = 5; spark.stop();")
        assert "restarted since older was made" in kernel.fail("older.limit(1).count()")
        kernel.run("""var mine = org.apache.spark.sql.SparkSession.builder()
            .appName("mine").config("spark.task.maxFailures", 1).getOrCreate();""")
        assert kernel.run(BONUS).text == "[6]"
        facts = 'sc.appName() + " " + sc.master() + " " + (spark == mine)'
        assert kernel.run(facts).text == f"mine {master} true"
        assert kernel.run("%%sql\nSELECT :bonus AS b").text == "b\n5\n1 row."
        for cell in ("older", "older.count()", "olderRdd.count()", "olderRdd.map(x -> x).first()"):
            assert kernel.fail(cell).startswith("Spark was restarted since older")
        reads_broadcast = "sc.parallelize(List.of(0)).map(x -> names.value().get(x)).collect()"
        assert "Spark was restarted since it was broadcast" in kernel.fail(reads_broadcast)

    def test_a_program_runs_again_and_again(self, kernel):
        kernel.run("int bonus = 5; long rows() { return spark.range(4).count(); }")
        kernel.run(SESSION_PROGRAM)
        assert kernel.run("Squares.main(new String[0])").text == "Sum 17"
        shown = kernel.run(f'Squares.main(new String[0]); rows() + " " + {BONUS}')
        assert shown.text == "Sum 17\n4 [6]"

    def test_a_program_may_make_its_own_context(self, kernel):
        kernel.run("spark.version()")
        kernel.run(CONTEXT_PROGRAM)
        lines = kernel.run("Older.main(new String[0])").text.splitlines()
        assert lines[0] == "Older[-1]"
        assert "the running one was stopped" in lines[1]
        assert kernel.run("record One(int n) {}\ntable(List.of(new One(1))).count()").text == "1"

    def test_the_jobs_of_a_cells_own_session_can_be_interrupted(self, kernel):
        request = kernel.send(
            """{
                spark.stop();
                org.apache.spark.sql.SparkSession.builder().getOrCreate().range(0, 8, 1, 8)
                    .javaRDD().foreach(x -> Thread.sleep(600_000));
            }""",
            watched=True,
        )
        kernel.collect(request, until=lambda result: "Spark job" in result.html)
        kernel.manager.interrupt_kernel()
        assert kernel.collect(request).error.startswith("Interrupted")
        assert kernel.run("spark.range(0, 9, 1, 8).count()").text == "9"

    def test_an_added_jar_reaches_the_next_session(self, kernel, tmp_path):
        (tmp_path / "Thrice.java").write_text(
            "package later; public class Thrice { public static int of(int x) { return 3 * x; } }"
        )
        kernel.run(f"""
            java.util.spi.ToolProvider.findFirst("javac").get()
                .run(System.out, System.out, "-d", "{tmp_path}", "{tmp_path}/Thrice.java");
            java.util.spi.ToolProvider.findFirst("jar").get()
                .run(System.out, System.out, "cf", "{tmp_path}/later.jar", "-C", "{tmp_path}", "later");""")
        kernel.run(f"%jars {tmp_path}/later.jar\nsc.close();")
        assert kernel.run("sc.parallelize(List.of(2)).map(later.Thrice::of).first()").text == "6"

    def test_a_task_cannot_end_its_executor(self, kernel):
        error = kernel.fail("sc.parallelize(List.of(1)).foreach(x -> System.exit(x))")
        assert "exit(1)" in error
