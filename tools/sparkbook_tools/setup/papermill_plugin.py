"""Puts the translator for Java where papermill finds it. As a program, it does so in this Python."""

# Runs on a cluster's own Python: 3.8 or later, with the standard library alone.
from __future__ import annotations

import json
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

from sparkbook_tools.setup.kernelspec import ROOT

PACKAGE = "sparkbook_papermill"
_INFO = f"{PACKAGE}-1.dist-info"
# Copies, since a pointer into a folder that has moved would stop papermill for every language.
_MODULES = "__init__ assignment declarations inference injection plugin scalars tokens"
_ASK_FOR_FOLDERS = (
    "import json, site, sysconfig;"
    "print(json.dumps([sysconfig.get_path('purelib'), site.ENABLE_USER_SITE and site.USER_SITE]))"
)


class PluginError(Exception):
    """Why papermill will not know Java."""


def package_folders(jupyter: str) -> list[Path]:
    """Where this Jupyter's Python finds packages: its own folder, then the user's if it has one."""
    script = Path(jupyter).resolve()
    with script.open("rb") as start:
        named = re.match(rb"#! *(?:\S*/env +)?(\S*python[\d.]*)\s", start.read(1000))
    # A script names no Python if it is a wrapper, or if that Python's path has a space.
    python = named[1].decode() if named else str(script.with_name("python3"))
    try:
        answer = subprocess.run([python, "-c", _ASK_FOR_FOLDERS], capture_output=True, check=True)
        return [Path(folder) for folder in json.loads(answer.stdout.splitlines()[-1]) if folder]
    except (OSError, subprocess.CalledProcessError, ValueError, IndexError) as error:
        raise PluginError(f"the Python behind {jupyter} was not found") from error


def install(folders: list[Path]) -> Path:
    """Into the first of these that can be written."""
    for folder in folders:
        if _origin(folder) is None and any(folder.glob(f"{PACKAGE}*")):
            raise PluginError(f"{folder} has a {PACKAGE} that Sparkbook did not install")
    for folder in folders:
        try:
            _write(folder)
        except OSError:
            continue
        return folder / PACKAGE
    raise PluginError(f"{folders[0]} cannot be written")


def uninstall(folder: Path) -> bool:
    """Removes a copy that came from this Sparkbook, or from one that has since moved."""
    origin = _origin(folder)
    if origin is None or (origin != ROOT and origin.exists()):
        return False
    _remove(folder)
    return True


def _origin(folder: Path) -> Path | None:
    try:
        return Path((folder / _INFO / "SPARKBOOK").read_text(encoding="utf-8"))
    except OSError:
        return None


def _remove(folder: Path) -> None:
    # The entry point goes first and the mark last, so that a removal cut short does no harm.
    (folder / _INFO / "entry_points.txt").unlink(missing_ok=True)
    for part in (folder / PACKAGE, folder / _INFO):
        if part.exists():
            shutil.rmtree(part)


def _holds(file: Path, text: str) -> bool:
    return file.is_file() and file.read_bytes() == text.encode()


def _write(folder: Path) -> None:
    """As pip would, so that pip lists it and can remove it."""
    sources = ROOT / "tools" / "sparkbook_tools" / "parameters"
    files = {
        f"{_INFO}/SPARKBOOK": str(ROOT),
        f"{_INFO}/METADATA": "Metadata-Version: 2.1\nName: sparkbook-papermill\nVersion: 1\n",
    }
    for name in _MODULES.split():
        files[f"{PACKAGE}/{name}.py"] = (sources / f"{name}.py").read_text(encoding="utf-8")
    files[f"{_INFO}/entry_points.txt"] = (
        f"[papermill.engine]\nsparkbook = {PACKAGE}.plugin:Engine\n"
    )
    files[f"{_INFO}/RECORD"] = "".join(f"{name},,\n" for name in [*files, f"{_INFO}/RECORD"])
    if all(_holds(folder / name, text) for name, text in files.items()):
        return
    _remove(folder)
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    try:
        install([Path(sysconfig.get_path("purelib"))])
    except PluginError as refusal:
        raise SystemExit(f"Sparkbook: {refusal}.") from None
