"""Where the real data is, and the real files in other layouts beside it."""

import os
from pathlib import Path

import pytest

from sparkbook_tools.settings import ROOT

DATA = Path(os.environ.get("SPARKBOOK_DATA", ROOT / "data")).absolute()

OTHER_FILES = DATA.parent / "other-files"

needs_other_files = pytest.mark.skipif(
    not OTHER_FILES.is_dir(), reason="there is no folder other-files beside DATA"
)
