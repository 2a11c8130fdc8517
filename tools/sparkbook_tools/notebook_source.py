"""The lessons as source files: `format` or `check` them, or give one as `text` for git diff."""

import json
import sys
from pathlib import Path
from typing import Any

KERNEL = {"display_name": "Java (Spark)", "language": "java", "name": "ijava-spark"}
LANGUAGE = {
    "codemirror_mode": "java",
    "file_extension": ".java",
    "name": "Java",
    "pygments_lexer": "java",
}


def normalised(text: str) -> str:
    """Without outputs, trailing spaces, and what Jupyter notes down while it runs."""
    notebook = json.loads(text)
    for cell in notebook["cells"]:
        lines = "".join(cell["source"]).strip("\n").split("\n")
        is_code = cell["cell_type"] == "code"
        # In Markdown, spaces at a line's end are a line break.
        cell["source"] = "\n".join(map(str.rstrip, lines) if is_code else lines).splitlines(True)
        cell["metadata"] = {k: v for k, v in cell["metadata"].items() if k in ("tags", "jupyter")}
        if is_code:
            cell.update(outputs=[], execution_count=None)
    own = {k: v for k, v in notebook["metadata"].items() if k == "sparkbook"}
    notebook["metadata"] = {"kernelspec": KERNEL, "language_info": LANGUAGE} | own
    return json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n"


def as_text(notebook: dict[str, Any]) -> str:
    parts = [json.dumps(notebook["metadata"].get("sparkbook", {}), ensure_ascii=False)]
    for cell in notebook["cells"]:
        heading = " ".join([cell["cell_type"], *cell["metadata"].get("tags", [])])
        outputs = f" ({len(cell['outputs'])} outputs)" if cell.get("outputs") else ""
        parts.append(f"--- {heading}{outputs}\n{''.join(cell['source'])}")
    return "\n\n".join(parts)


def main(command: str, *names: str) -> None:
    for path in map(Path, names):
        text = path.read_text(encoding="utf-8")
        if command == "text":
            print(as_text(json.loads(text)))
        elif text != normalised(text):
            if command != "format":
                sys.exit(f"Sparkbook: {path} has outputs or is not normalised: run make format.")
            path.write_text(normalised(text), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
