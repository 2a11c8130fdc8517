import io
import sys

import pytest

from sparkbook_tools.reports import progress


@pytest.mark.parametrize("is_terminal", [True, False])
def test_only_a_terminal_gets_a_bar(monkeypatch, is_terminal):
    output = io.StringIO()
    output.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stdout", output)
    with progress.cells("mine", 3) as after_cell:
        after_cell()
        progress.say("other: done")
        after_cell()
    assert ("2/3 cells" in output.getvalue()) == is_terminal
    assert (output.getvalue() == "other: done\n") != is_terminal
