"""A built checkout in a folder with an awkward name."""

import os
import shlex
import shutil
import subprocess
import sys
from contextlib import contextmanager

import nbformat
from driver import environment, write_notebook
from folder_cases import AWKWARD

from sparkbook_tools.settings import ROOT
from sparkbook_tools.setup import kernelspec


def link_or_copy(source, target):
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


@contextmanager
def awkward_checkout(tmp_path):
    """What a built checkout runs from. Not as symbolic links, which the JVM would resolve."""
    root = tmp_path / "place" / AWKWARD
    for part in ("tools", "build/runtime", "build/data/packages"):
        shutil.copytree(ROOT / part, root / part, copy_function=link_or_copy)
    shutil.copy(ROOT / "Makefile", root)
    command = [str(root / "tools/bin/sparkbook-java"), "sparkbook.kernel.Main"]
    kernelspec.write(root / "build/venv/share/jupyter/kernels", command, {})
    yield root
    shutil.rmtree(root)


def make_in(root, target, **settings):
    scratch = root.parents[1] / "t m%20p#"
    scratch.mkdir(exist_ok=True)
    env = {k: v for k, v in environment().items() if k not in ("MAKEFLAGS", "MFLAGS")}
    # The cells' classes go into the temporary folder.
    env |= {"LC_ALL": "C", "JDK_JAVA_OPTIONS": f'"-Djava.io.tmpdir={scratch}"'}
    ready = ("kernel", "class-archive-later", "build/runtime/.jars-ready", "build/venv/.ready")
    built = [f"--old-file={name}" for name in ready]
    words = [f"PYTHON={shlex.quote(sys.executable).replace('$', '$$')}"]
    words += [f"{name}={value}" for name, value in settings.items()]
    done = subprocess.run(
        ["make", *built, target, *words],
        cwd=root,
        env=env,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr


def results_in(root, *cells, **settings):
    notebook = write_notebook(root / "mine.ipynb", *cells)
    make_in(root, "report", NB=notebook, OUT=root / AWKWARD, **settings)
    assert [path.name for path in root.parent.iterdir()] == [AWKWARD]
    assert len(list(root.glob("models/forest/0001-*/data/_SUCCESS"))) == 1
    executed = nbformat.read(root / AWKWARD / "mine.ipynb", 4)
    return [cell.outputs[-1].data["text/plain"] for cell in executed.cells]
