import pytest


def test_shows_the_result(kernel):
    assert kernel.run("%%sql\nSELECT 6 * 7 AS answer;").text == "answer\n42\n1 row."


def test_shows_2500_rows_unless_told(kernel):
    assert kernel.run("%%sql\nSELECT * FROM range(3000)").html.count("<tr>") == 2501
    assert kernel.run("%%sql -n 3\nSELECT * FROM range(3000)").html.count("<tr>") == 4
    assert kernel.run("%%sql -n -1\nSELECT * FROM range(3000)").html.count("<tr>") == 3001


def test_quiet_output_is_a_variable(kernel):
    assert kernel.run("%%sql -q -o few\nSELECT * FROM range(10)").text == ""
    assert kernel.run('few.filter("id > 6").count()').text == "3"


def test_a_cut_variable_says_so(kernel):
    assert (
        "only the first 2,500 rows" in kernel.run("%%sql -q -o cut\nSELECT * FROM range(3000)").text
    )
    assert kernel.run("cut.count()").text == "2500"
    kernel.run("%%sql -q -o whole -n -1\nSELECT * FROM range(3000)")
    assert kernel.run("whole.count()").text == "3000"


def test_a_sample_is_seeded(kernel):
    cell = "%%sql -m sample -r 0.05\nSELECT * FROM range(4000)"
    first = kernel.run(cell)
    assert 120 < first.html.count("<tr>") < 280
    assert "seeded sample" in first.text
    assert kernel.run(cell).text == first.text


def test_a_statement_runs_and_shows_nothing(kernel):
    assert kernel.run("%%sql\nCREATE OR REPLACE TEMP VIEW made AS SELECT 'é' AS e").text == ""
    assert kernel.run('spark.table("made").first().getString(0)').text == "é"


@pytest.mark.parametrize(
    "flags", ["-x", "-n", "-n many", "-m some", "-r 2", "-o 1st", "-o a.b", "-o spark", "SELECT 1"]
)
def test_a_wrong_flag_gets_the_usage(kernel, flags):
    assert "Usage: %%sql" in kernel.fail(f"%%sql {flags}\nSELECT 1")


def test_variables_are_bound_and_never_pasted(kernel):
    kernel.run("""double minFare = 7.5; String name = "x' OR '1' = '1"; String nothing = null;""")
    result = kernel.run("""%%sql
        SELECT count(*) AS n, first(:name) AS name, first(':minFare') AS quoted, -- :unknown
               first(:nothing) IS NULL AS absent, first(CAST(NULL AS struct<a:int>)) AS typed
        FROM range(10) WHERE id > :minFare AND 'y' != :name""")
    assert result.text.splitlines()[1] == "2 | x' OR '1' = '1 | :minFare | true | null"


def test_a_parameter_that_cannot_be_bound_is_named(kernel):
    assert "no cell has declared a variable ghost" in kernel.fail("%%sql\nSELECT :ghost")
    assert ":sc is a JavaSparkContext" in kernel.fail("%%sql\nSELECT :sc")
