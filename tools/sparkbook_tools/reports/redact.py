"""Takes the keys and passwords that a user typed into cells out of what a run writes."""

import html
import os
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import nbformat

from sparkbook_tools.reports.execute import Run
from sparkbook_tools.reports.progress import say
from sparkbook_tools.reports.secret_rule import SecretRule
from sparkbook_tools.settings import ROOT

_REGEX = "spark.redaction.regex"
_STRING = r'"(?:[^"\\\n]|\\.)*"'
_STRINGS = re.compile(rf"\[\s*{_STRING}(?:\s*,\s*{_STRING})*\s*\]")
# Java's comments may stand above the magic.
_CONFIGURE = re.compile(r"(?:\s|//.*\n|/\*(?:[^*]|\*(?!/))*\*/)*%%configure")
# Not a JSON parser, since a cell that failed for a missing quote holds the key all the same.
_JSON_SETTING = re.compile(
    rf"""(?P<name>[\w.-]+)["']?\s*[:=](?=\s*(?P<value>{_STRING}|\[[^\]]*\]|[^\s,{{}}]+))"""
)
_JAVA_SETTING = re.compile(
    rf'\.(?:set|setProperty|config|option)\(\s*"(?P<name>[^"\n]+)"[^,;\n]*,\s*(?P<value>{_STRING})'
)
_ENV_SETTING = re.compile(r"(?m)^[ \t]*%env[ \t]+(?P<name>\w+)[ \t]*[ \t=][ \t]*(?P<value>\S.*)")


def without_secrets(run: Run) -> Run:
    notebook = nbformat.from_dict(run.notebook)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    typed = [
        _unescape(_text(cell.source[start:end]))
        for cell in cells
        for name, start, end in _settings(cell.source)
        if name == _REGEX
    ]
    rule = SecretRule([*_administrators_patterns(), *typed])
    if rule.has_unreadable_pattern:
        say(f"{run.name}: only Java can read this {_REGEX}, so each setting in a cell is hidden.")
    known: dict[str, str] = {}
    for cell in cells:
        cell.source = _clear_source(cell.source, rule, known)
    forms = {
        spell(secret): spell(shown)
        for secret, shown in known.items()
        for spell in (str, _unescape, html.escape)
    }
    longest_first = sorted(forms.items(), key=lambda form: -len(form[0]))
    return replace(
        run,
        notebook=nbformat.from_dict(_hide(notebook, longest_first)),
        failure=_hide(run.failure, longest_first),
    )


def _clear_source(source: str, rule: SecretRule, known: dict[str, str]) -> str:
    """The cell as it may be shown. What must be hidden elsewhere too goes into `known`."""
    cleared, reached = "", 0
    for name, start, end in _settings(source):
        if start < reached:
            continue
        value = _text(source[start:end])
        if (shown := rule.beside_name(name, value)) != value:
            cleared += f'{source[reached:start]}"{shown}"'
            reached = end
        if (elsewhere := rule.elsewhere(name, value)) != value and known.get(value) != rule.marker:
            known[value] = elsewhere
    return cleared + source[reached:]


def _settings(source: str) -> Iterator[tuple[str, int, int]]:
    """Each name, and where its value starts and ends. Each item of a list is a value."""
    patterns = [_JSON_SETTING] if _CONFIGURE.match(source) else [_JAVA_SETTING, _ENV_SETTING]
    found = [setting for pattern in patterns for setting in pattern.finditer(source)]
    for setting in sorted(found, key=re.Match.start):
        start, end = setting.span("value")
        if _STRINGS.fullmatch(source, start, end):
            for item in re.compile(_STRING).finditer(source, start, end):
                yield setting["name"], *item.span()
        else:
            yield setting["name"], start, end


def _text(value: str) -> str:
    return value[1:-1] if re.fullmatch(_STRING, value) else value.strip("[]\"' ")


def _administrators_patterns() -> list[str]:
    """Read here, since a report is written even if the kernel never starts."""
    home = os.environ.get("SPARK_HOME") or ROOT / "build/runtime/spark"
    defaults = Path(os.environ.get("SPARK_CONF_DIR") or Path(home, "conf"), "spark-defaults.conf")
    if not (defaults.is_file() and os.access(defaults, os.R_OK)):
        return []
    text = defaults.read_text(encoding="utf-8", errors="replace")
    # In a file of Java properties, a backslash continues any line but a comment.
    line = rf"^[ \t]*{re.escape(_REGEX)}[ \t=:]+((?:[^\\\n]|\\[\s\S])*)"
    return [_unescape(value).strip() for value in re.findall(line, text, re.MULTILINE)]


def _unescape(text: str) -> str:
    """Undoes the backslashes that JSON, Java and its properties have in common."""

    def meaning(escape: re.Match[str]) -> str:
        code, letter = escape[1], escape[2] or ""
        return chr(int(code, 16)) if code else {"n": "\n", "r": "\r", "t": "\t"}.get(letter, letter)

    return re.sub(r"\\(?:u([0-9a-fA-F]{4})|\n[ \t]*|(.))", meaning, text)


def _hide(value: Any, secrets: list[tuple[str, str]]) -> Any:
    if isinstance(value, dict):
        return {key: _hide(item, secrets) for key, item in value.items()}
    if isinstance(value, list):
        return [_hide(item, secrets) for item in value]
    if isinstance(value, str):
        for secret, shown in secrets:
            value = value.replace(secret, shown)
    return value
