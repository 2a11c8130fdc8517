"""The scoring tool, with small made-up models, in one kernel."""

import shutil
from pathlib import Path

import pytest
import scorer
from driver import kernel_with
from stored_by_releases import FIXTURES
from workbooks import write_workbook

from sparkbook_tools.settings import ROOT

SEMICOLONS = ROOT / "lib/course/src/test/resources/faults/tables/members-new-semicolons.csv"
MODELS = """
    import org.apache.spark.ml.*;
    import org.apache.spark.ml.feature.*;
    void save(String name, Note note, PipelineStage... stages) {
        var cards = spark.sql("SELECT 'CRD' AS payment_type, 1D AS fare_amount, 1D AS `a.b`");
        ModelStore.open(spark).save(name, new Pipeline().setStages(stages).fit(cards), note);
    }
    SQLTransformer sql(String columns) {
        return new SQLTransformer().setStatement("SELECT " + columns + " FROM __THIS__");
    }
    var trips = Catalog.TAXI.locate(spark);
    save("cards", Note.of(trips, StructType.fromDDL("payment_type STRING"), "tipped"),
        new StringIndexer().setInputCol("payment_type").setOutputCol("prediction").setHandleInvalid("skip"));
    save("fifth", Note.of(trips, StructType.fromDDL("fare_amount DOUBLE"), "tip_amount").figure("rmse", 1)
            .parameter("filter", "trip_distance > 0").parameter("label filter", "payment_type = 'CRD'"),
        sql("*, fare_amount / 5 AS prediction"));
    var lands = spark.sql("SELECT explode(array('NA', 'NZ', 'NZ')) AS land");
    var byLand = new Pipeline().setStages(new PipelineStage[] {
        new StringIndexer().setInputCol("land").setOutputCol("index").setHandleInvalid("keep"),
        sql("*, if(land IS NULL, -1D, index) AS prediction")});
    ModelStore.open(spark).save("lands", byLand.fit(lands), Note.ofTable("Made up.", lands.schema(), "size"));
    save("sizes", Note.ofTable("Made up.", StructType.fromDDL("`a.b` DOUBLE"), "Big").figure("accuracy", 1)
            .parameter("class 0", "false").parameter("class 1", "true").parameter("label type", "boolean"),
        sql("struct(*) AS given"),
        sql("given, double(nvl(given['a.b'], 0) <= 2) AS no, double(nvl(given['a.b'], 0) > 2) AS yes"),
        new VectorAssembler().setInputCols(new String[] {"no", "yes"}).setOutputCol("probability"),
        sql("given, string(yes = 1) AS prediction, probability"));"""


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    models = shutil.copytree(
        FIXTURES / "88ea956/models", tmp_path_factory.mktemp("score") / "models"
    )
    with kernel_with(MODELS=models) as started:
        scorer.define(started)
        started.run(MODELS)
        yield started


@pytest.fixture
def score(kernel, tmp_path):
    def run(model, text):
        (tmp_path / "in.csv").write_text(text, encoding="utf-8")
        return scorer.score(kernel, model, tmp_path / "in.csv", tmp_path / "out.csv")

    return run


def test_rows_that_a_model_skips_are_kept(score):
    assert score("cards", "payment_type,tip_amount\n2,0\n1,much\n,1\n1,2\n").lines == [
        "row,payment_type,problem,prediction",
        "1,CSH,,",
        "2,CRD,,0.0",
        "3,,payment_type is empty,",
        "4,CRD,,0.0",
    ]


def test_only_rows_like_the_test_rows_can_show_drift(score):
    usual, odd, cash = "10,1,1,1\n10,3,1,1\n" * 150, "10,12,0,1\n" * 100, "10,0,1,2\n" * 50
    done = score(
        "fifth", "fare_amount,tip_amount,trip_distance,payment_type\n" + usual + odd + cash
    )
    assert [done.figures[f"score.{n}rows"] for n in ("", "labelled_", "compared_")] == [
        450,
        400,
        300,
    ]
    assert done.figures["score.rmse"] == pytest.approx(25.75**0.5)
    assert "rmse is 1.000 now and 1.000 in the note: it is no more than a tenth worse" in done.said


def test_a_table_is_read_by_its_own_conventions_and_its_drift_is_found(score):
    odd = "=1;2,5;TRUE\nb;;false\nc;seven;true\n"
    done = score("sizes", "Row;A.B;big\n" + odd + "d;1,5;true\nd;1,5;false\n" * 150)
    assert done.lines[:3] == [
        "row,input_Row,A.B,big,problem,prediction,probability_false,probability_true",
        """1,'=1,"2,5",TRUE,,true,0.0,1.0""",
        "2,b,,false,,false,1.0,0.0",
    ]
    assert done.lines[3] == "3,c,seven,true,A.B is not a number,,,"
    assert done.figures["score.accuracy"] == pytest.approx(152 / 302)
    assert "in the note: it is over a tenth worse, which suggests drift" in done.said


@pytest.mark.parametrize("elsewhere", ["1", "NA"])
def test_na_is_a_category_only_if_the_model_learned_it(score, elsewhere):
    text = f"land,count\nnz,3\nNZ,2\nNA,{elsewhere}\nN/A,4\n,5\n"
    assert [row["prediction"] for row in score("lands", text).rows[1:]] == [
        "0.0",
        "1.0",
        "-1.0",
        "-1.0",
    ]


def test_a_workbook_is_scored(kernel, tmp_path):
    write_workbook(tmp_path / "in.xlsx", [["Trips"], ["a.b", "note"], [1.5, "=1"], [2.5, "b"]])
    done = scorer.score(kernel, "sizes", tmp_path / "in.xlsx", tmp_path / "out.csv")
    assert [(row["a.b"], row["prediction"]) for row in done.rows] == [
        ("1.5", "false"),
        ("2.5", "true"),
    ]


def test_a_released_model_reads_a_decimal_comma_that_it_never_saw(score):
    rows = score("my-members", SEMICOLONS.read_text(encoding="utf-8")).rows
    assert (len(rows), [row["prediction"] for row in rows].count("yes")) == (40, 7)
    total = sum(float(row["probability_yes"]) for row in rows)
    assert total == pytest.approx(13.158876431, abs=1e-8)


@pytest.mark.parametrize(("size", "by_chance"), [(200, 0.252), (2000, 0.070)])
def test_the_alarm_seldom_rings_by_chance_and_rings_for_drift(kernel, size, by_chance):
    """Errors have a long tail, as tips do. The note's scores are the true ones.

    `by_chance` is how often such a sample's RMSE is over a tenth too high, in 200,000 draws made
    without Spark. An alarm with no margin would ring that often.
    """
    samples = 400
    shares = kernel.run(f"""
        var drawn = spark.range(0, {size * samples}, 1, 2).selectExpr("id div {size} AS sample", "randn(1) AS x",
            "randn(2) * if(rand(3) < 0.02, 7, 1) / 1.4 AS error", "rand(4) < 0.1 AS rare", "rand(5) AS luck");
        var numbers = Map.of("rmse", 1.0, "r2", 0.5);
        var classes = Map.of("accuracy", 0.8, "balanced_accuracy", 0.8);
        double ringsAt(double worse) {{
            var rows = drawn.selectExpr("sample", "x + error * " + worse + " AS actual", "x AS prediction");
            return share(ofNumbers(rows), numbers, 10_000);
        }}
        double ringsAtHits(double right) {{
            var rows = drawn.selectExpr("sample", "rare AS actual", "rare = (luck < " + right + ") AS prediction");
            return share(ofClasses(rows), classes, 10_000);
        }}
        double overATenth = ofNumbers(drawn.selectExpr("sample", "error AS actual", "0 AS prediction"))
            .mapToInt(now -> now.get("rmse").value() > 1.1 ? 1 : 0).average().orElseThrow();
        overATenth + " " + ringsAt(1) + " " + ringsAtHits(0.8) + " " + ringsAt(3) + " " + ringsAtHits(0.6)""")
    over_a_tenth, *rings = map(float, shares.text.split())
    standard_error = (by_chance * (1 - by_chance) / samples) ** 0.5
    assert over_a_tenth == pytest.approx(by_chance, abs=3 * standard_error)
    assert max(rings[:2]) < 0.05
    assert min(rings[2:]) > 0.9


def test_a_kernel_has_its_own_scratch_folder_which_outlasts_it(kernel):
    ask = "Catalog.scratch(spark)"
    mine = Path(kernel.run(ask).text.removeprefix("file:"))
    (mine / "note.txt").write_text("mine")
    with kernel_with() as other:
        theirs = Path(other.run(ask).text.removeprefix("file:"))
        (theirs / "note.txt").write_text("theirs")
        other.run('%%configure -f\n{"conf": {"spark.sql.shuffle.partitions": "3"}}')
        assert other.run(ask).text == f"file:{theirs}"
    assert (theirs / "note.txt").read_text() == "theirs"
    assert (mine / "note.txt").read_text() == "mine"
