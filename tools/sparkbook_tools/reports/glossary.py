"""Copies into a report the glossary's terms that it links to, since a report travels alone."""

from pathlib import Path
from urllib.parse import quote, unquote

from bs4 import BeautifulSoup, Tag

from sparkbook_tools.reports import prose

FILE = "glossary.md"


def read(folder: Path) -> dict[str, tuple[str, Tag]]:
    """Each term and its paragraph, by the anchor that JupyterLab gives its heading."""
    path = folder / FILE
    text = path.read_text(encoding="utf-8") if path.is_file() else ""
    page = BeautifulSoup(prose.to_html(text), "html.parser")
    return {
        heading.get_text().replace(" ", "-"): (heading.get_text(), definition)
        for heading, definition in zip(
            page.select("h2:has(+ p)"), page.select("h2 + p"), strict=True
        )
    }


def embed(page: BeautifulSoup, folder: Path) -> None:
    terms = read(folder)
    used = set()
    for link in page.select(f'.prose a[href^="{FILE}#"]'):
        anchor = unquote(str(link["href"]).partition("#")[2])
        if anchor in terms:
            used.add(anchor)
            link["href"], link["class"] = f"#term-{quote(anchor)}", "term"
            link["title"] = " ".join(terms[anchor][1].get_text().split())
    if not used:
        return
    entries = page.new_tag("dl")
    for anchor, (term, definition) in terms.items():
        if anchor in used:
            entries.append(page.new_tag("dt", id=f"term-{anchor}", string=term))
            entries.append(page.new_tag("dd"))
            entries.select("dd")[-1].append(definition)
    section = page.new_tag("div", attrs={"class": "prose glossary"})
    section.extend([page.new_tag("h2", string="Glossary"), entries])
    page.select("main")[0].append(section)
