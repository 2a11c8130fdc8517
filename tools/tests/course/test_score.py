"""The scoring tool in a kernel. ScoredTest has the cases that need none."""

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
    import org.apache.spark.sql.types.StructType;
    void save(String name, Note note, PipelineStage... stages) {
        var one = spark.sql("SELECT 1D AS `a.b`");
        ModelStore.open(spark).save(name, new Pipeline().setStages(stages).fit(one), note);
    }
    SQLTransformer sql(String columns) {
        return new SQLTransformer().setStatement("SELECT " + columns + " FROM __THIS__");
    }
    var lands = spark.sql("SELECT explode(array('NA', 'NZ', 'NZ')) AS land");
    var byLand = new Pipeline().setStages(new PipelineStage[] {
        new StringIndexer().setInputCol("land").setOutputCol("index").setHandleInvalid("keep"),
        sql("*, if(land IS NULL, -1D, index) AS prediction")});
    ModelStore.open(spark).save("lands", byLand.fit(lands), Note.ofTable("Made up.", lands.schema(), "size"));
    save("sizes", Note.ofTable("Made up.", StructType.fromDDL("`a.b` DOUBLE"), "Big"),
        sql("*, string(`a.b` > 2) AS prediction"));"""


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    models = shutil.copytree(
        FIXTURES / "88ea956/models", tmp_path_factory.mktemp("score") / "models"
    )
    with kernel_with(MODELS=models) as started:
        started.run(MODELS)
        yield started


@pytest.fixture
def score(kernel, tmp_path):
    def run(model, text):
        (tmp_path / "in.csv").write_text(text, encoding="utf-8")
        return scorer.score(kernel, model, tmp_path / "in.csv", tmp_path / "out.csv")

    return run


@pytest.mark.parametrize("elsewhere", ["1", "NA"])
def test_na_is_a_category_only_if_the_model_learned_it(score, elsewhere):
    text = f"land,count\nnz,3\nNZ,2\nNA,{elsewhere}\nN/A,4\n,5\n"
    assert [row["prediction"] for row in score("lands", text).rows] == [
        "0.0",
        "0.0",
        "1.0",
        "-1.0",
        "-1.0",
    ]


def test_a_users_text_stays_text_in_the_report(kernel, score):
    score("lands", "land\nNZ\nNZ\n<b>Oz</b>\n")
    scorer.choose(kernel, overwrite="yes")
    pages = "".join(kernel.run(scorer.CELL.source).data("text/html"))
    scorer.choose(kernel, overwrite="")
    assert "<h2>The answer</h2>" in pages
    assert "&lt;b&gt;Oz" in pages
    assert "<b>Oz" not in pages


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
