"""The course as a path: which notebooks are lessons, and the stage to which each belongs."""

import re
from dataclasses import dataclass

from sparkbook_tools.settings import NOTEBOOKS

_NUMBER = re.compile(r"(\d\d[a-z]?)-")


@dataclass(frozen=True)
class Stage:
    title: str
    about: str
    first_lesson: str


STAGES = (
    Stage("Foundations", "Spark in a Java notebook, and what it means to fit a model.", "00"),
    Stage("The five walkthroughs", "Well-known analyses, retraced and put to the test.", "01"),
    Stage("At work", "Scoring, tables, your own data, and the way into production.", "06"),
    Stage("Decisions", "Explaining a model, acting on it, and a problem of your own.", "12"),
)


def lessons() -> list[str]:
    return sorted(path.stem for path in NOTEBOOKS.glob("*.ipynb") if _NUMBER.match(path.stem))


def number(name: str) -> str | None:
    """A lesson's number, such as 00b. A notebook from elsewhere has none, whatever its name."""
    return name.partition("-")[0] if name in lessons() else None


def of(name: str) -> Stage | None:
    found = number(name)
    return [each for each in STAGES if each.first_lesson <= found][-1] if found else None
