"""Coming back to a lesson. `make test-slow` does the same with every lesson."""

from coming_back import CURE, assert_a_learner_can_come_back, opened


def test_a_learner_can_come_back(tmp_path):
    assert_a_learner_can_come_back("00b-how-a-model-learns", tmp_path)


def test_an_error_names_what_an_earlier_cell_makes():
    with opened("00-start-here") as (kernel, cells):
        code = [cell.source for cell in cells if cell.cell_type == "code"]
        (query,) = [each for each in code if each.startswith("%%sql")]
        kernel.run(code[0])
        assert "longPetal comes from an earlier cell, which has not run" in kernel.fail(query)
        assert "flowers comes from another cell" in kernel.fail("%%sql\nSELECT * FROM flowers")
        assert CURE in kernel.run("long rows() { return flowers.count(); }").text
        assert "Add: import" in kernel.fail("new Bucketizer()")
        assert CURE not in kernel.fail("nothing.count()")


def test_a_part_that_begins_well_is_told_of_the_imports_that_it_lacks():
    with opened("07-tables-at-work") as (kernel, cells):
        code = {cell.id: cell.source for cell in cells}
        kernel.run(code["taxi"])
        assert "An earlier cell with imports has not run" in kernel.fail(code["trips"])


def test_a_pass_is_remembered_by_the_next_kernel(tmp_path):
    sepals = """Lesson00.checkSepals("species ~ %s", spark.sql(
        "SELECT 'a' AS species, 1D AS sepal_length, 2D AS sepal_width"));"""
    with opened("00-start-here", PROGRESS=tmp_path / "passes") as (kernel, _):
        assert kernel.run(sepals % "sepal_width").text.startswith("Not yet")
        shown = kernel.run("progress()").text
        assert (
            'passed 0 of 61 exercises. The next is "write a query", in part 1 of 00-start' in shown
        )
        assert kernel.run(sepals % ".").text.startswith("Right")
    with opened("00-start-here", PROGRESS=tmp_path / "passes") as (kernel, _):
        shown = kernel.run("progress()").text
        assert 'passed 1 of 61 exercises. The next is "a better model", in part 1 of 00b-' in shown
        assert "00-start-here: ○\xa0write a query   ✓\xa0other features" in shown
        kernel.run(f'System.setProperty("sparkbook.progress", "{tmp_path}")')
        assert (
            "Right: your answer passes the check.\nThis pass is not"
            in kernel.run(sepals % ".").text
        )
