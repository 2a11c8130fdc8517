"""A solution is a folded Markdown cell, so that Jupyter neither shows nor runs it."""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

_FOLDED = re.compile(r"(?s)<details><summary>Solution</summary>(.*)</details>\s*")
_CODE = re.compile(r"(?ms)^```java\n(.*?)\n```$")


def as_cells(cells: list[NotebookNode]) -> list[NotebookNode]:
    """With each solution's code and text as cells of their own, which a report can run."""
    return [piece for cell in cells for piece in _pieces(cell)]


def _pieces(cell: NotebookNode) -> list[NotebookNode]:
    folded = cell.cell_type == "markdown" and _FOLDED.fullmatch(cell.source)
    if not folded or "solution" not in cell.metadata.get("tags", []):
        return [cell]
    pieces = [
        (new_code_cell if place % 2 else new_markdown_cell)(text.strip("\n"))
        for place, text in enumerate(_CODE.split(folded[1]))
        if text.strip()
    ]
    for number, piece in enumerate(pieces, 1):
        piece.metadata.tags = list(cell.metadata.tags)
        name = cell.get("id", piece.id)
        piece.id = name if number == 1 else f"{name}-{number}"
    return pieces
