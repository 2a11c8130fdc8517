"""Takes keys and passwords out of what a run writes and prints, by one rule for every text."""

import html
import json
import os
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any
from urllib.parse import quote_plus, unquote

import nbformat
from nbformat import NotebookNode

from sparkbook_tools.reports import named_values
from sparkbook_tools.reports.execute import Run
from sparkbook_tools.reports.java_values import Program
from sparkbook_tools.reports.named_values import Value
from sparkbook_tools.reports.progress import say
from sparkbook_tools.reports.secret_rule import SecretRule
from sparkbook_tools.settings import ROOT

_REGEX = "spark.redaction.regex"
_NO_TEXT = re.compile(r"cell_type|output_type|id|image/(?!svg).*|application/pdf")
# What stands beside a secret's name in its stead: a mask, a placeholder, or a type in a schema.
_STAND_IN = re.compile(
    r"\s*|\*{3}.*|\?|%s|\$\{.*|\$[A-Z_]+|<\w+>|null|true|false"
    r"|(?:string|binary|int|integer|bigint|long|double|boolean|array|struct)(?:[<>,].*)?"
)


def without_secrets(run: Run) -> Run:
    notebook = nbformat.from_dict(run.notebook)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in cells:
        cell.outputs = _with_whole_lines(cell.outputs)
    secrets = _Secrets([cell.source for cell in cells])
    if secrets.rule.has_unreadable_pattern:
        say(f"{run.name}: only Java can read this {_REGEX}, so each setting in a cell is hidden.")
    # All is read before anything is hidden, since a cell may print what a later one names.
    each_text([notebook, run.failure], secrets.learn)
    cleared, failure = each_text([notebook, run.failure], secrets.hide)
    return replace(run, notebook=nbformat.from_dict(cleared), failure=failure)


def message(text: str) -> str:
    """A line for the terminal, which may quote a setting."""
    secrets = _Secrets([])
    secrets.learn("", text)
    return secrets.hide("", text)


class _Secrets:
    """Those of one notebook, and of the environment in which it runs."""

    def __init__(self, sources: list[str]) -> None:
        self._sources = sources
        self._program = Program(sources)
        self._known: set[str] = set()
        self._places: dict[tuple[str, str], list[tuple[int, int]]] = {}
        typed = [
            _unescape(source[value.start : value.end])
            for source in sources
            for value in self._values(source)
            if value.name == _REGEX
        ]
        self.rule = SecretRule([*_administrators_patterns(), *typed])
        for name, value in os.environ.items():
            if name.startswith("SPARKBOOK_") or self.rule.is_secret(name, value):
                self.learn(name, value)

    def learn(self, name: str, text: str) -> str:
        """Note where a text has secrets, and what they are. JSON gives the text a name."""
        if (name, text) in self._places:
            return text
        places = self._places[name, text] = []
        for value in (Value(name, 0, len(text)), *self._values(text)):
            content = text[value.start : value.end]
            if _STAND_IN.fullmatch(content):
                continue
            if self.rule.is_secret(value.name, content, value.is_setting):
                spans = [(0, len(content))]
            else:
                spans = list(self.rule.parts(content)) if value.is_setting else []
            for start, end in spans:
                places.append((value.start + start, value.start + end))
                self._known.update(filter(self.rule.is_distinct, _spellings(content[start:end])))
            if value.is_setting and self.rule.hides_in_place(content):
                places.append((value.start, value.end))
        return text

    def hide(self, name: str, text: str) -> str:
        places = [place for secret in self._known for place in _places_of(secret, text)]
        cleared, reached = "", 0
        for start, end in sorted(places + self._places[name, text]):
            if start >= reached and end > start:
                cleared += text[reached:start] + self.rule.marker
            reached = max(reached, end) if end > start else reached
        return cleared + text[reached:]

    def _values(self, text: str) -> Iterator[Value]:
        yield from (named_values.in_cell if text in self._sources else named_values.in_text)(text)
        yield from self._program.values_in(text)


def _spellings(secret: str) -> Iterator[str]:
    """Each line of it, as it is typed and as Java, JSON, HTML or an address would show it."""
    for form in {secret, _unescape(secret), unquote(secret)}:
        for line in map(str.strip, form.splitlines()):
            yield line
            if len(line) > 4:
                escaped = html.escape(line)
                yield from (escaped, escaped.replace("&#x27;", "&#39;"), html.escape(line, False))
                yield from (json.dumps(line)[1:-1], quote_plus(line, errors="replace"))


def _places_of(secret: str, text: str) -> Iterator[tuple[int, int]]:
    """Where it stands whole, or cut short as in a table."""
    for found in re.finditer(re.escape(secret[:8]), text):
        start, end = found.span()
        while end - start < len(secret) and text.startswith(secret[end - start], end):
            end += 1
        if end - start == len(secret) or text.startswith(("..", "…"), end):
            yield start, end


def _with_whole_lines(outputs: list[NotebookNode]) -> list[NotebookNode]:
    """A line that was printed in pieces may have a piece of a secret in each."""
    joined: list[NotebookNode] = []
    for output in outputs:
        last = joined[-1] if joined else None
        is_continued = last and "text" in last and last.name == output.get("name")
        if last and is_continued and not last.text.endswith("\n"):
            last.text += output.text
        else:
            joined.append(output)
    return joined


def each_text(value: Any, change: Callable[[str, str], str], name: str = "") -> Any:
    if isinstance(value, dict):
        return {key: each_text(item, change, key) for key, item in value.items()}
    if isinstance(value, list):
        return [each_text(item, change, name) for item in value]
    return change(name, value) if isinstance(value, str) and not _NO_TEXT.fullmatch(name) else value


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
