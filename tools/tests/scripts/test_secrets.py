"""The rule for secrets in the headless run. SecretRuleTest.java runs the same table."""

import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from sparkbook_tools.reports import redact
from sparkbook_tools.reports.execute import Run
from sparkbook_tools.reports.secret_rule import SecretRule
from sparkbook_tools.settings import ROOT

TABLE = (ROOT / "lib/session/src/test/resources/secret-cases.tsv").read_text().splitlines()
MARKER = "*********(redacted)"
PIN = 'spark.conf().set("door.pin", "0123456789");'


@pytest.fixture(autouse=True)
def defaults(tmp_path, monkeypatch):
    monkeypatch.setenv("SPARK_CONF_DIR", str(tmp_path))
    return tmp_path / "spark-defaults.conf"


def written(*sources, printed=""):
    cells = [new_code_cell(s, outputs=[new_output("stream", text=printed)]) for s in sources]
    return redact.without_secrets(Run("a", new_notebook(cells=cells), 0, None)).notebook.cells[0]


@pytest.mark.parametrize("case", [line for line in TABLE if not line.startswith("#")])
def test_the_shared_cases(case):
    own, name, value, *columns = case.split("\t")
    rule = SecretRule([] if own == "-" else [own])
    expected = [value if column == "=" else column.replace("*", MARKER) for column in columns]
    assert [rule.beside_name(name, value), rule.elsewhere(name, value)] == expected


@pytest.mark.parametrize(
    "line",
    [
        "spark.redaction.regex (?i)PIN",
        "  spark.redaction.regex = r\\\\.pin$  ",
        "# a comment \\\nspark.redaction.regex:other|\\\n    pin\nspark.master local",
    ],
)
def test_the_administrators_pattern_counts(defaults, line):
    assert written(PIN).source == PIN
    defaults.write_text(line)
    cell = written(PIN, '%%configure\n{"conf": {"spark.redaction.regex": "x"}}', printed=PIN)
    assert cell.source == cell.outputs[0].text == PIN.replace("0123456789", MARKER)


def test_a_pattern_in_any_cell_counts():
    configure = '// Ours\n%%configure -f\n{"conf": {"spark.redaction.regex": "r\\\\.[op]in"}}'
    assert "0123" not in written(PIN, configure).source


def test_a_pattern_that_only_java_reads_hides_each_setting(defaults, capsys):
    defaults.write_text("spark.redaction.regex \\\\p{Lower}in")
    assert "0123" not in written(PIN).source
    assert "only Java can read" in capsys.readouterr().out


@pytest.mark.parametrize(
    "source",
    [
        'spark.read().option("url", "URL").load();',
        '%%configure\n{"conf": {"my.url": "URL", "a": 1}}',
        '%%configure\n{"jars": ["a.jar", "URL", "b.jar"]}',
        '%%configure\n{"jars": ["URL","b.jar"]}',
    ],
)
def test_the_secret_part_of_a_value_is_hidden(source):
    url = "db://me:pass@host/a?sig=abc"
    cell = written(source.replace("URL", url), printed=f"No {url} here")
    shown = f"db://me:{MARKER}@host/a?{MARKER}"
    assert (cell.source, cell.outputs[0].text) == (source.replace("URL", shown), f"No {shown} here")


@pytest.mark.parametrize("sign", ["=", " ", " = "])
def test_a_secret_given_to_env_is_hidden(sign):
    cell = written(
        f"%env PLAIN{sign}kept\n%env MY_TOKEN{sign}0123 456789\n1", printed="0123 456789"
    )
    assert cell.source == f'%env PLAIN{sign}kept\n%env MY_TOKEN{sign}"{MARKER}"\n1'
    assert cell.outputs[0].text == MARKER
