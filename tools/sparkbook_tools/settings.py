"""Where things are, and the SPARKBOOK_* settings."""

import json
import os
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit


def _root() -> Path:
    """For a copy that the installer gave to a Jupyter, pip has noted where it came from."""
    above = Path(__file__).resolve().parents[1]
    for note in above.glob("sparkbook_tools-*.dist-info/direct_url.json"):
        return Path(unquote(urlsplit(json.loads(note.read_bytes())["url"]).path)).parent
    return above.parent


ROOT = _root()
NOTEBOOKS = ROOT / "notebooks"
SCORER = ROOT / "tools" / "score" / "score.ipynb"
TABLE_LESSON = "08-your-own-table"
KERNEL_NAME = "ijava-spark"

URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:/")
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


def java() -> str:
    """The command that tools/bin/sparkbook-java runs too."""
    home = os.environ.get("JAVA_HOME")
    return f"{home}/bin/java" if home else "java"


def locations() -> dict[str, str]:
    """The settings that name a file, a folder or a URI. MODEL may be a mere name."""
    found = {name: location for name in _LOCATIONS.split() if (location := get(name))}
    return {name: each for name, each in found.items() if name != "MODEL" or "/" in each}


def anchor_locations() -> None:
    """Make relative locations absolute, since a kernel runs in its notebook's folder."""
    for name, location in locations().items():
        if not URI.match(location):
            os.environ[f"SPARKBOOK_{name}"] = str(Path(location).expanduser().absolute())
