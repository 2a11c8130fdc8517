"""`make dist`: one archive with the kernel, the notebooks and the installer."""

import tarfile
from pathlib import PurePosixPath
from xml.etree import ElementTree

from sparkbook_tools.settings import ROOT

# In the checkout's own layout, since the launcher finds everything relative to itself.
CONTENTS = ("tools", "build/runtime", "build/data/packages", "notebooks", "docs")
POMS = ("pom.xml", "lib/pom.xml", "lib/charts/pom.xml")
PAPERS = ("README*", "LICENSE*", "NOTICE*", "data/README*", "data/*.tsv")
FOR_DEVELOPERS = (
    "tools/tests",
    "tools/bench",
    "tools/make",
    "tools/lint",
    "tools/pyproject.toml",
    "tools/requirements-dev.txt",
    "tools/requirements-jupytext.txt",
)
# Left by a `mvn package` in the last lesson's project.
BUILT = ("notebooks/job/target",)


def _entry(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    """Leaves out scratch files, and makes the rest readable by all, whoever packed them."""
    path = PurePosixPath(*PurePosixPath(entry.name).parts[1:])
    is_scratch = path.name.startswith(".") or path.name == "__pycache__" or str(path) in BUILT
    if is_scratch or str(path) in FOR_DEVELOPERS:
        return None
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    entry.mode = 0o755 if entry.isdir() or entry.mode & 0o100 else 0o644
    return entry


def main() -> None:
    name = f"sparkbook-{ElementTree.parse(ROOT / 'pom.xml').findtext('{*}version')}"
    target = ROOT / "build" / "dist" / f"{name}.tar.gz"
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_suffix(".part")
    paths = [ROOT / each for each in CONTENTS + POMS] + [
        f for each in PAPERS for f in ROOT.glob(each)
    ]
    # JARs are compressed already, so more effort gains little.
    with tarfile.open(draft, "w:gz", compresslevel=1, dereference=True) as archive:
        archive.add(ROOT / "tools/install/install.sh", f"{name}/install.sh", filter=_entry)
        for path in paths:
            archive.add(path, f"{name}/{path.relative_to(ROOT)}", filter=_entry)
    draft.replace(target)
    print(f"{target} ({target.stat().st_size / 1e6:.0f} MB)")


if __name__ == "__main__":
    main()
