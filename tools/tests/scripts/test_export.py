"""What nbconvert and JupyterLab's plain export make of a notebook. No kernel is needed."""

import subprocess
import sys

import pytest
from bs4 import BeautifulSoup

from sparkbook_tools.export.plain_html import cleaned
from sparkbook_tools.settings import NOTEBOOKS


def test_nbconvert_writes_a_report_with_its_diagrams_anywhere(tmp_path):
    lesson = NOTEBOOKS / "00b-how-a-model-learns.ipynb"
    options = ["--to", "sparkbook", "--output-dir", tmp_path]
    subprocess.run([sys.executable, "-m", "nbconvert", *options, lesson], check=True)
    page = BeautifulSoup((tmp_path / f"{lesson.stem}.html").read_text(), "html.parser")
    assert [image["src"][:14] for image in page.select("img")] == ["data:image/svg"] * 2
    assert len(page.select("details.solution:not([open]) .code")) == 4
    assert [a["href"] for a in page.select("a[href]") if not a["href"].startswith("#")] == []
    assert page.select("header .status") == []


@pytest.mark.parametrize(
    ("html", "left"),
    [
        ("<h1>A</h1><script>alert(1)</script>", "<h1>A</h1>"),
        ('<p onclick="alert(1)">A</p>', "<p>A</p>"),
        ('<a href="javascript:alert(1)">A</a>', "<a>A</a>"),
        ('<a href="data:text/html,x">A</a>', "<a>A</a>"),
        ('<a href="glossary.md#AUC">A</a>', '<a href="glossary.md#AUC">A</a>'),
        ('<img src="http://127.0.0.1/x" onerror="alert(1)">', "<img>"),
        ("<scr<script></script>ipt>alert(1)</script>", "alert(1)"),
        ("<td>&lt;b&gt;</td>", "<td>&lt;b&gt;</td>"),
    ],
)
def test_the_plain_export_stays_sanitised(tmp_path, html, left):
    if html.startswith("<td"):
        html, left = (f"<table><tbody><tr>{each}</tr></tbody></table>" for each in (html, left))
    assert cleaned(html, str(tmp_path)).strip() == left
