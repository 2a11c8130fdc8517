"""The setting PARAMS of `make report`."""

import json
import re

import nbformat
from nbformat import NotebookNode

from sparkbook_tools import settings
from sparkbook_tools.parameters.injection import INJECTED, ParameterError, place_of, source_for
from sparkbook_tools.settings import UsageError

# Not a shell's rules, which would drop the backslash of \d and the quotes of ["a"].
_FORMS = [
    re.compile(form + r"(?:\s+|\Z)", re.DOTALL)
    for form in (
        r"""(?P<quote>["'])(?P<name>[^\s=]+)=(?P<value>.*?)(?P=quote)""",
        r"""(?P<name>[^\s="']+)=(?P<quote>["'])(?P<value>.*?)(?P=quote)""",
        r"""(?P<name>[^\s="']+)=(?P<value>(?!["'])\S*)""",
    )
]
_BEFORE_JSON = re.compile(r"""([^\s="']+)=(?=[\[{])""")


def parse(text: str) -> dict[str, str]:
    values: dict[str, str] = {}
    rest = text.strip()
    while rest:
        pair = _with_json(rest) or _plain(rest)
        if pair is None:
            # Not the text itself, which may be a part of a secret.
            where = f'after "{list(values)[-1]}"' if values else "at its start"
            raise UsageError(
                f'PARAMS has no name=value {where}. Write a value with spaces as name="a b".'
            )
        name, value, rest = pair
        if name in values:
            raise UsageError(f'PARAMS has "{name}" twice.')
        values[name] = value
    return values


def _plain(text: str) -> tuple[str, str, str] | None:
    found = next(filter(None, (form.match(text) for form in _FORMS)), None)
    return (found["name"], found["value"], text[found.end() :]) if found else None


def _with_json(text: str) -> tuple[str, str, str] | None:
    """A list or a map shows where it ends, so it may hold spaces without quotes around it."""
    start = _BEFORE_JSON.match(text)
    if start is None:
        return None
    try:
        end = json.JSONDecoder().raw_decode(text, start.end())[1]
    except ValueError:
        return None
    is_whole = not text[end : end + 1].strip()
    return (start[1], text[start.end() : end], text[end:].lstrip()) if is_whole else None


def inject(notebook: NotebookNode, name: str) -> None:
    """Adds the cell that papermill would add, in place of any from an earlier run."""
    values = parse(settings.get("PARAMS") or "")
    if not values:
        return
    try:
        cell = nbformat.v4.new_code_cell(source_for(notebook, values))
    except ParameterError as error:
        raise UsageError(f"{name}: {error}") from None
    cell.metadata["tags"] = [INJECTED]
    if notebook.nbformat_minor < 5:
        del cell["id"]
    notebook.cells = [c for c in notebook.cells if INJECTED not in c.metadata.get("tags", [])]
    declaring = place_of(notebook, "parameters")
    notebook.cells.insert(0 if declaring is None else declaring + 1, cell)
