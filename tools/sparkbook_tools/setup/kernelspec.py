"""The ijava-spark kernel spec. As a program, it registers the checkout's in this Python."""

from __future__ import annotations

import json
import sys
from pathlib import Path

# Not from settings.py, which the installer's older Python cannot import.
KERNEL_NAME = "ijava-spark"
ROOT = Path(__file__).resolve().parents[3]


def write(parent: Path, command: list[str], environment: dict[str, str]) -> Path:
    """Write the spec's folder under a parent, and return it."""
    # Jupyter expands $NAME under "env", and VS Code does not undo its escape, $$.
    literal = [f"{name}={value}" for name, value in environment.items() if "$" in value]
    spec = {
        "argv": [*(["/usr/bin/env", *literal] if literal else []), *command, "{connection_file}"],
        "display_name": "Java (Spark)",
        "language": "java",
        # A signal would end the JVM.
        "interrupt_mode": "message",
        "env": {name: value for name, value in environment.items() if "$" not in value},
    }
    folder = parent / KERNEL_NAME
    folder.mkdir(parents=True, exist_ok=True)
    text = json.dumps(spec, indent=2, ensure_ascii=False)
    (folder / "kernel.json").write_text(text + "\n", encoding="utf-8")
    return folder


def main() -> None:
    command = [str(ROOT / "tools" / "bin" / "sparkbook-java"), "sparkbook.kernel.Main"]
    write(Path(sys.prefix, "share", "jupyter", "kernels"), command, {})


if __name__ == "__main__":
    main()
