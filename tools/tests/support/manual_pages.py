"""The manual's pages, and the cells in them."""

import re

import mistune
import nbformat
from bs4 import BeautifulSoup, Comment

from sparkbook_tools.settings import ROOT

DOCS = ROOT / "docs"


def rendered(page):
    if page.suffix == ".ipynb":
        cells = nbformat.read(page, 4).cells
        texts = [cell.source for cell in cells if cell.cell_type == "markdown"]
    else:
        texts = [page.read_text(encoding="utf-8")]
    return BeautifulSoup("".join(map(mistune.html, texts)), "html.parser")


def is_excused(block):
    above = next((node for node in block.previous_siblings if str(node).strip()), None)
    return isinstance(above, Comment) and bool(re.match(r"\s*not run: +\S", above))


def cells_of(page):
    blocks = rendered(page).select("pre > code.language-java")
    return [code.get_text() for code in blocks if not is_excused(code.parent)]


def excused_cells(page):
    blocks = rendered(page).select("pre > code.language-java")
    return [code.get_text() for code in blocks if is_excused(code.parent)]
