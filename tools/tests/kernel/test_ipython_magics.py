"""%time, %env, %who, %pwd, %lsmagic, !command and %%sh."""

import re
from pathlib import Path

import pytest
from driver import is_running, wait_for

TIMES = r"CPU times: total: [\d.]+ m?s\nWall time: [\d.]+ m?s\n?"


@pytest.mark.parametrize(
    ("cell", "times", "rest"),
    [
        ('%time "a  b" + 1 // why', 1, "a  b1"),
        ("%time int timed = 4;\ntimed + 1", 1, "5"),
        ("var sum = %time List.of(1, 2).size();\nsum + 1", 1, "3"),
        ("for (int i = 0; i < 2; i++) {\n  %time System.out.print(i)\n}", 2, "01"),
        ("%%time\nint twice = 2;\ntwice * 3", 1, "6"),
        ("%%time\n%%sql\nSELECT 7 AS n", 1, "n\n7"),
    ],
)
def test_time_keeps_the_value_and_the_variables(kernel, cell, times, rest):
    left, count = re.subn(TIMES, "", kernel.run(cell).text)
    assert count == times
    assert left.startswith(rest)


def test_time_measures_and_passes_errors_on(kernel):
    assert (
        float(re.search(r"Wall time: ([\d.]+) s", kernel.run("%time Thread.sleep(1100)").text)[1])
        >= 1.1
    )
    assert "ArithmeticException" in kernel.fail("%%time\nint zero = 0; 1 / zero")
    assert "cannot find symbol" in kernel.fail("%time noSuchMethod()")
    assert "use %%time" in kernel.fail("%time")


def test_env_sets_reads_and_hides(kernel):
    assert kernel.run("%env GREETING=good  day").text == "env: GREETING=good  day"
    for cell in ("%env GREETING", 'System.getenv("GREETING")', '!echo "$GREETING"'):
        assert kernel.run(cell).text == "good  day"
    kernel.run("%env MY_URL=https://me:short@example.invalid/x")
    cells = [
        "%env MY_PASSWORD tiny",
        "%env MY_TOKEN=long-enough-to-know",
        "%env MY_PASSWORD",
        "%env",
        "!env",
    ]
    shown = [kernel.run(cell) for cell in cells]
    assert "good  day" in shown[3].text
    assert "MY_PASSWORD" in shown[3].text
    assert not re.search("tiny|short@", "".join(each.text + each.html for each in shown[:4]))
    assert "long-enough" not in "".join(each.text + each.html for each in shown)
    assert "no variable NO_SUCH" in kernel.fail("%env NO_SUCH")


def test_who_pwd_and_lsmagic(kernel):
    kernel.run("int whoNumber = 1; List<String> whoList = List.of(); 1 + 1")
    names = kernel.run("%who").text.split()
    assert {"whoNumber", "whoList"} <= set(names)
    assert not [name for name in names if name in ("spark", "sc") or name.startswith("$")]
    assert {"whoNumber", "whoList"} & set(kernel.run("%who List").text.split()) == {"whoList"}
    assert kernel.run("%pwd").text == str(Path.cwd())
    assert kernel.run("String here = %pwd\nhere").text == str(Path.cwd())
    assert {"%time", "%maven", "%%sql", "%%sh", "%%time"} <= set(
        kernel.run("%lsmagic").text.split()
    )


@pytest.mark.parametrize(
    ("cell", "nearest"),
    [
        ("%tiem 1", "%time"),
        ("%%sqll\nSELECT 1", "%%sql"),
        ("%sql SELECT 1", "%%sql"),
        ("%%SH\nls", "%%sh"),
    ],
)
def test_an_unknown_magic_names_the_nearest(kernel, cell, nearest):
    assert f"no magic {cell.split()[0]}. The nearest is {nearest}," in kernel.fail(cell)


@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        ("!echo é; echo 'a  b' | tr a c", "é\nc  b"),
        (
            'System.out.println(1)\n!echo "(" /*no-such\n!echo b \\\n c\n2 + 2',
            "1\n( /*no-such\nb c\n4",
        ),
        ("!echo 'a b' | awk '{print $2}'", "b"),
        ("%%sh\nfor n in 1 2; do\n  echo $n >&2\ndone", "1\n2"),
        ("%%bash --no-raise-error\necho {a,b}; exit 3", "a b"),
        ("!true", "false"),
        ("boolean isOn = true;\n!isOn", "false"),
        ('!List.of(1)\n  .isEmpty()\n  && !Files.exists(Path.of("/no/such"))', "true"),
        ("boolean both = true &&\n  !false;\nboth", "true"),
        ('"""\n!echo no\n""".strip()', "!echo no"),
    ],
)
def test_a_command_runs_and_java_stays_java(kernel, cell, shown):
    assert kernel.run(cell).text == shown


def test_a_variable_reaches_a_command_as_text(kernel):
    kernel.run("""String odd = "a  '\\"; $(echo no) *";""")
    value = "a  '\"; $(echo no) *"
    shown = kernel.run("""!printf '%s\\n' {odd} "<$odd>" '<{odd}>' '$odd'""").text
    assert shown.splitlines() == [value, f"<{value}>", f"<{value}>", "$odd"]


@pytest.mark.parametrize(
    "command",
    [
        """echo "$(printf '[%s]' "$f")\"""",
        """echo "`printf '[%s]' $f`\"""",
        """echo "$( (printf "%s" "$(printf '[%s]' {f})") )\"""",
        """case a in a) echo "[$f]";; esac""",
    ],
)
def test_so_it_does_in_a_command_within_a_command(kernel, command):
    assert kernel.run(f'String f = "a  *";\n!{command}').text == "[a  *]"


def test_a_failure_is_an_error_and_stops_the_cell(kernel):
    result = kernel.collect(kernel.send("!echo before; exit 3\n!echo after"))
    assert (result.text, result.error) == ("before", "The command ended with exit status 3.")
    assert "exit status 127" in kernel.fail("%%sh\nno-such-command")
    assert "not --bg" in kernel.fail("%%sh --bg\ntrue")
    assert "cannot find symbol" in kernel.fail("var slips = List.of(1);\n!slips.isEmty()")


@pytest.mark.parametrize("start", ["!", "%%sh\n"])
def test_output_comes_at_once_and_an_interrupt_ends_the_command(kernel, start):
    request = kernel.send(start + "sleep 600 & echo $!; wait")
    child = int(kernel.collect(request, until=lambda result: result.text).text)
    assert is_running(child)
    kernel.manager.interrupt_kernel()
    assert "Interrupted" in kernel.collect(request).error
    wait_for(lambda: not is_running(child))
