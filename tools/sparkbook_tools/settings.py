"""Where things are, and the SPARKBOOK_* settings."""

import os
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = ROOT / "notebooks"
SCORER = ROOT / "tools" / "score" / "score.ipynb"
SCORING_LESSON = "06-score-new-data"
TABLE_LESSON = "08-your-own-table"
KERNEL_NAME = "ijava-spark"

_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:/")
_LOCATIONS = (
    "DATA TAXI FOOD HVAC BIKE HOUSING ADMISSIONS IRIS LIBSVM CARS DIGITS"
    " IMPORTS MODELS MODEL INPUT OUTPUT"
)


class UsageError(Exception):
    """A fault that the user can mend; its message is all that they see."""


def get(name: str) -> str | None:
    return os.environ.get(f"SPARKBOOK_{name}", "").strip() or None


def whole_number(name: str, otherwise: int) -> int:
    text = get(name) or str(otherwise)
    if not text.isdecimal():
        raise UsageError(f"{name}={text} is not a whole number.")
    return int(text)


def not_meant_for(lesson: str) -> tuple[str, ...]:
    """Two lessons read INPUT. In a run of all, it is a table to learn from if LABEL is set."""
    other = SCORING_LESSON if get("LABEL") else TABLE_LESSON
    return ("INPUT", "MODEL", "OUTPUT") if lesson == other and not get("NB") else ()


def java() -> str:
    """The command that tools/bin/sparkbook-java runs too."""
    home = os.environ.get("JAVA_HOME")
    return f"{home}/bin/java" if home else "java"


def anchor_locations() -> None:
    """Make relative locations absolute, since a kernel runs in its notebook's folder."""
    for name in _LOCATIONS.split():
        location = get(name)
        is_model_name = name == "MODEL" and "/" not in (location or "")
        if location and not is_model_name and not _URI.match(location):
            os.environ[f"SPARKBOOK_{name}"] = str(Path(location).expanduser().absolute())
