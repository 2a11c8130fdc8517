"""Runs the real jupytext."""

import os
import subprocess
import sys

import nbformat

from sparkbook_tools.settings import ROOT


def _jupytext(*words):
    env = os.environ | {"PYTHONPATH": str(ROOT / "build/jupytext")}
    command = [sys.executable, "-S", "-m", "jupytext", *words]
    done = subprocess.run(command, env=env, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr


def pair_with_auto(*notebooks):
    """In the metadata, since jupytext's --set-formats fails on auto in every language."""
    for path in notebooks:
        notebook = nbformat.read(path, 4)
        notebook.metadata["jupytext"] = {"formats": "ipynb,auto:percent"}
        nbformat.write(notebook, path)
    _jupytext("--sync", *notebooks)


def sync_from_scripts(*notebooks):
    """jupytext takes the cells from the newer file of a pair."""
    for notebook in notebooks:
        os.utime(notebook, (0, 0))
    _jupytext("--sync", *notebooks)
