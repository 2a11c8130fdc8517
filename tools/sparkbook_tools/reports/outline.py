"""A report's sections as plain text, from which come its search, its parts and its reading time."""

import json
import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass

from bs4 import BeautifulSoup, Tag

WORDS_A_MINUTE = 180
LINES_A_MINUTE = 15
OUTPUTS_A_MINUTE = 6

_START = '<script id="sparkbook-outline" type="application/json">'
_PART = re.compile(r"Part (\d+): (.+)")


@dataclass
class Section:
    title: str
    anchor: str
    # The heading that this one stands under.
    within: str = ""
    text: str = ""
    code: str = ""
    is_term: bool = False


@dataclass(frozen=True)
class Outline:
    sections: list[Section]
    minutes: int

    @property
    def parts(self) -> list[tuple[str, str, str]]:
        """The number, the question and the anchor of each part."""
        found = ((_PART.fullmatch(each.title), each.anchor) for each in self.sections)
        return [(part[1], part[2], anchor) for part, anchor in found if part]


def of(page: BeautifulSoup, title: str) -> Outline:
    """From the page and not the notebook, so that what a report hides cannot be found."""
    sections = [Section(title, "")]
    chapter, lines = "", 0
    for block in _blocks(page):
        text = _plain(block)
        if block.name == "h1" and text == title:
            continue
        if block.name in ("h1", "h2", "h3"):
            is_chapter = block.name != "h3"
            sections.append(Section(text, str(block["id"]), "" if is_chapter else chapter))
            chapter = text if is_chapter else chapter
        elif block.name == "pre" or "highlight" in block.get_attribute_list("class"):
            sections[-1].code += f"{text} "
            lines += len(block.get_text().strip().splitlines())
        else:
            sections[-1].text += f"{text} "
    words = sum(len(f"{each.title} {each.text}".split()) for each in sections)
    outputs = len(page.find_all("div", class_="jp-OutputArea-child"))
    minutes = words / WORDS_A_MINUTE + lines / LINES_A_MINUTE + outputs / OUTPUTS_A_MINUTE
    for name in page.find_all("dt", id=re.compile("^term-")):
        sections.append(term(_plain(name), str(name["id"]), name.find_next_sibling("dd") or name))
    return Outline(sections, max(1, round(minutes)) if minutes < 10 else 5 * round(minutes / 5))


def term(name: str, anchor: str, definition: Tag) -> Section:
    return Section(name, anchor, "Glossary", _plain(definition), is_term=True)


def as_html(value: object) -> str:
    """JSON in a script element, which no text in it can end."""
    text = json.dumps(value, default=asdict, ensure_ascii=False, separators=(",", ":"))
    return _START + text.replace("<", "\\u003c") + "</script>"


def read(html: str) -> Outline:
    """The outline that a report carries."""
    found = json.loads(html.rpartition(_START)[2].partition("</script>")[0])
    return Outline([Section(**each) for each in found["sections"]], found["minutes"])


def _blocks(page: BeautifulSoup) -> Iterator[Tag]:
    """The headings, paragraphs, lists and listings, in order. CSS selectors are slow at this.

    Solutions and answers are left out, so that a search gives none away.
    """
    for box in page.find_all("div", class_=["prose", "code"]):
        if "glossary" not in box["class"] and not box.find_parent("details"):
            blocks = (each for each in box.find_all(recursive=False) if each.name != "small")
            yield from (each.summary or each for each in blocks)


def _plain(tag: Tag) -> str:
    return " ".join(tag.get_text().split())
