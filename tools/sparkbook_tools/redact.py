"""Takes the keys and passwords that a user typed into cells out of what a run writes."""

import html
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import nbformat

from sparkbook_tools.execute import Run

# These four follow the library's Secrets.java, which clears outputs but never sees the page.
HIDDEN = "*********(redacted)"
SECRET_NAME = r"(?i)secret|password|token$|token\.|(access|api)[._]?key|account\.key\.|\.sas\."
HARMLESS_NAME = r"(?i)provider|[._](file|class|impl|type|keys|regex|enabled|ms|interval)$"
SHORTEST = 8

_STRING = r'"(?:[^"\\\n]|\\.)*"'
# Not a JSON parser, since a cell that failed for a missing quote holds the key all the same.
_JSON_SETTING = re.compile(
    rf"""(?P<name>[\w.-]+)["']?\s*[:=](?=\s*(?P<value>{_STRING}|\[[^\]]*\]|[^\s,{{}}]+))"""
)
_JAVA_SETTING = re.compile(
    rf'\.(?:set|setProperty|config|option)\(\s*"(?P<name>[^"\n]+)"[^,;\n]*,\s*(?P<value>{_STRING})'
)


def without_secrets(run: Run) -> Run:
    notebook = nbformat.from_dict(run.notebook)
    secrets: set[str] = set()
    for cell in notebook.cells:
        if cell.cell_type == "code":
            for start, end in reversed(list(_secret_spans(cell.source))):
                secrets.add(cell.source[start:end].strip("[]\"' "))
                cell.source = f'{cell.source[:start]}"{HIDDEN}"{cell.source[end:]}'
    forms = {
        form
        for secret in secrets
        if len(secret) >= SHORTEST
        for form in (secret, secret.replace("\\/", "/"), html.escape(secret))
    }
    longest_first = sorted(forms, key=len, reverse=True)
    return replace(
        run,
        notebook=nbformat.from_dict(_hide(notebook, longest_first)),
        failure=_hide(run.failure, longest_first),
    )


def _secret_spans(source: str) -> Iterator[tuple[int, int]]:
    pattern = _JSON_SETTING if source.lstrip().startswith("%%configure") else _JAVA_SETTING
    reached = 0
    for setting in pattern.finditer(source):
        name = setting["name"]
        is_secret = re.search(SECRET_NAME, name) and not re.search(HARMLESS_NAME, name)
        if is_secret and setting.start() >= reached:
            reached = setting.end("value")
            yield setting.span("value")


def _hide(value: Any, secrets: list[str]) -> Any:
    if isinstance(value, dict):
        return {key: _hide(item, secrets) for key, item in value.items()}
    if isinstance(value, list):
        return [_hide(item, secrets) for item in value]
    if isinstance(value, str):
        for secret in secrets:
            value = value.replace(secret, HIDDEN)
    return value
