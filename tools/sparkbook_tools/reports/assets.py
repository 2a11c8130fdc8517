"""The scripts and styles that go into each page, since a page fetches nothing."""

import hashlib
import zipfile
from base64 import b64encode
from functools import cache
from pathlib import Path

from sparkbook_tools.settings import ROOT, UsageError

TEMPLATES = Path(__file__).with_name("templates")
SEARCH_LIBRARY = ROOT / "build/runtime/lib/lunr.jar"


def style(own: str) -> str:
    return _joined("common.css", "search.css", own)


def script(*own: str) -> str:
    # The library would take a heading whose id is `exports`, or a cell's `define`, for a loader.
    code = _joined("search.js", "passage.js", "search-box.js", *own)
    return f"((define, exports) => {{\n{_search_library()}\n{code}}})();"


def policy(style: str, script: str) -> str:
    """A Content-Security-Policy that allows this style, this script and embedded pictures only."""
    return (
        f"default-src 'none'; img-src data:; style-src {_digest(style)}; "
        f"script-src {_digest(script)}; base-uri 'none'; form-action 'none'"
    )


def _digest(text: str) -> str:
    return f"'sha256-{b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def _joined(*names: str) -> str:
    return "\n".join((TEMPLATES / "report" / name).read_text(encoding="utf-8") for name in names)


@cache
def _search_library() -> str:
    """Lunr under its licence, which asks to go with every copy."""
    if not SEARCH_LIBRARY.is_file():
        raise UsageError(f"The reports' search needs {SEARCH_LIBRARY}: run make kernel.")
    with zipfile.ZipFile(SEARCH_LIBRARY) as jar:
        (folder,) = zipfile.Path(jar, "META-INF/resources/webjars/lunr/").iterdir()
        licence, code = ((folder / name).read_text("utf-8") for name in ("LICENSE", "lunr.min.js"))
    return f"/* Lunr\n{licence}*/\n{code};"
