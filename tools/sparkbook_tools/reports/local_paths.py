"""Takes this machine's folders out of what a lesson has shown, since its report may be sent on."""

import os
import re
import tempfile
from dataclasses import replace
from pathlib import Path
from urllib.parse import quote

import nbformat

from sparkbook_tools import settings
from sparkbook_tools.reports import stages
from sparkbook_tools.reports.execute import Run
from sparkbook_tools.reports.redact import each_text


def hidden(run: Run) -> Run:
    """Any other notebook stays as it is, since a path there may be the user's own result."""
    if stages.number(run.name) is None:
        return run
    named = [Path(each) for each in settings.locations().values()]
    own = [settings.ROOT, Path(settings.get("HOME") or settings.ROOT)]
    folders = {*own, Path.home(), Path(tempfile.gettempdir()), *(each.parent for each in named)}
    forms = {form for folder in folders if folder.is_absolute() for form in _spellings(folder)}
    longest_first = "|".join(map(re.escape, sorted(forms, key=len, reverse=True)))
    pattern = re.compile(rf"(?:file:(?://)?|(?<![\w/.:]))(?:{longest_first})(?=/)")
    notebook = nbformat.from_dict(run.notebook)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            outputs = each_text(cell.outputs, lambda _, text: pattern.sub("…", text))
            cell.outputs = nbformat.from_dict(outputs)
    return replace(run, notebook=notebook)


def _spellings(folder: Path) -> set[str]:
    """Hadoop prints a path without its `..`, and Java may follow its links or write it as a URI."""
    paths = {str(folder), os.path.normpath(folder), os.path.realpath(folder)} - {os.sep}
    return paths | {quote(each) for each in paths}
