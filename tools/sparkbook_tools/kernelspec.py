"""Registers the ijava-spark kernel with Jupyter."""

import argparse
import json
import sys
import tempfile
from pathlib import Path

from jupyter_client.kernelspec import KernelSpecManager

from sparkbook_tools.settings import KERNEL_NAME, ROOT


def register(prefix: str | None) -> str:
    """Register the kernel under a prefix, or for the user, and return its folder."""
    launcher = ROOT / "tools" / "bin" / "sparkbook-java"
    spec = {
        "argv": [str(launcher), "sparkbook.kernel.Main", "{connection_file}"],
        "display_name": "Java (Spark)",
        "language": "java",
        # A signal would end the JVM.
        "interrupt_mode": "message",
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, KERNEL_NAME)
        folder.mkdir()
        (folder / "kernel.json").write_text(
            json.dumps(spec, indent=2, ensure_ascii=False), encoding="utf-8"
        )
        return KernelSpecManager().install_kernel_spec(str(folder), user=not prefix, prefix=prefix)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sys-prefix", action="store_true", help="into this Python's environment")
    register(sys.prefix if parser.parse_args().sys_prefix else None)


if __name__ == "__main__":
    main()
