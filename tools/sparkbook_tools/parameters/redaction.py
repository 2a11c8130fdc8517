"""Keeps the secrets among a run's parameters out of its report."""

import re
from collections.abc import Iterator
from dataclasses import replace

import nbformat

from sparkbook_tools.parameters.injection import INJECTED, place_of
from sparkbook_tools.parameters.tokens import Token, tokens_of
from sparkbook_tools.reports import redact
from sparkbook_tools.reports.execute import Run


def without_secrets(run: Run) -> Run:
    """The run as it may be shown, with each text parameter judged as a setting of its name."""
    at = place_of(run.notebook, INJECTED)
    if at is None:
        return redact.without_secrets(run)
    source = run.notebook.cells[at].source
    texts = list(_texts(source))
    notebook = nbformat.from_dict(run.notebook)
    # These cells never run. They put each text in a form that the redaction knows.
    notebook.cells += [
        nbformat.v4.new_code_cell(f'.set("{name}", {token.text}') for name, token in texts
    ]
    cleared = redact.without_secrets(replace(run, notebook=notebook))
    cells = cleared.notebook.cells
    for _, token in reversed(texts):
        source = source[: token.start] + cells.pop().source.split(", ", 1)[1] + source[token.end :]
    cells[at].source = source
    return cleared


def _texts(source: str) -> Iterator[tuple[str, Token]]:
    """Each string literal, with its variable's name and, in a map, its key."""
    name, before = "", ["", ""]
    for token in tokens_of(source):
        if token.text == ";":
            name = ""
        elif token.kind == "word" and not name:
            name = token.text
        elif token.kind == "text" and before == ["put", "("]:
            name += "." + re.sub(r"[^\w.-]", "_", token.text[1:-1])
        elif token.kind == "text":
            yield name, token
        before = [before[1], token.text]
