"""A report's links: to its own headings, to the other reports, and to nothing that is absent."""

from pathlib import PurePosixPath
from urllib.parse import quote, unquote

from bs4 import BeautifulSoup, Tag

from sparkbook_tools.reports.summary import Summary

_ELSEWHERE = ("http://", "https://", "mailto:", "//")


def add_contents(page: BeautifulSoup) -> None:
    """Give each heading the id that JupyterLab gives it, and list the sections."""
    taken: set[str] = set()
    contents = page.select("#sparkbook-contents ol")[0]
    for heading in page.select(".prose :is(h1, h2, h3, h4, h5, h6)"):
        anchor = heading.get_text().replace(" ", "-")
        while anchor in taken:
            anchor += "-"
        taken.add(anchor)
        heading["id"] = anchor
        if heading.name in ("h2", "h3") and not heading.find_parent("details"):
            item = page.new_tag("li", attrs={"class": heading.name})
            item.append(page.new_tag("a", href=f"#{quote(anchor)}", string=heading.get_text()))
            contents.append(item)
    if contents.li is None:
        page.select("#sparkbook-contents")[0].decompose()


def detach(page: BeautifulSoup) -> None:
    """Undo what leans on the notebook's folder or the network, since a report travels alone."""
    for image in page.select(".prose img:not([src^='data:'])"):
        address = str(image.get("src", ""))
        image.replace_with(page.new_tag("a", href=address, string=str(image.get("alt") or address)))
    for link in page.select(".prose a[href]"):
        address = str(link["href"])
        if address.lower().startswith(_ELSEWHERE) or address.startswith("#"):
            continue
        del link["href"]
        path, _, fragment = address.partition("#")
        file = PurePosixPath(unquote(path))
        if file.suffix == ".ipynb":
            link["data-report"], link["data-fragment"] = file.stem, fragment
        elif file.name not in link.get_text():
            link.append(f" ({str(file).removeprefix('../')})")


def connect(html: str, name: str, course: list[Summary]) -> str:
    """The page with links to those reports that stand beside it now."""
    page = BeautifulSoup(html, "html.parser")
    reports = {report.name: report for report in course}
    for link in page.select("a[data-report]"):
        report, fragment = reports.get(str(link["data-report"])), link.get("data-fragment")
        del link["href"]
        if report:
            link["href"] = report.address + (f"#{fragment}" if fragment else "")
    place = list(reports).index(name)
    neighbours = {"prev": course[:place][-1:], "next": course[place + 1 :][:1]}
    for relation, found in neighbours.items():
        for link in page.select(f"nav.course a[rel={relation}]"):
            _point(link, found[0] if found else None)
    return str(page)


def alone(html: str) -> str:
    """The page without the links to others, for one that has no folder of reports."""
    page = BeautifulSoup(html, "html.parser")
    for link in page.select("nav.course a, a.wider"):
        del link["href"]
        if "home" not in link.get_attribute_list("class"):
            link["hidden"] = ""
    return str(page)


def _point(link: Tag, report: Summary | None) -> None:
    del link["href"], link["hidden"]
    link.select("span")[0].string = report.title if report else ""
    if report:
        link["href"] = report.address
    else:
        link["hidden"] = ""
