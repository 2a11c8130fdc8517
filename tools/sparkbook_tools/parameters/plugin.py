"""papermill's translator for the ijava-spark kernel.

papermill has no entry point for translators, but it imports every engine as it starts.
"""

from __future__ import annotations

import inspect
from typing import Any

import click
from papermill.engines import NBClientEngine
from papermill.exceptions import PapermillException
from papermill.models import Parameter
from papermill.translators import papermill_translators

from .declarations import declared_in
from .injection import ParameterError, declared_by, source_for

# What the entry point names. Notebooks run on papermill's own engine.
Engine = NBClientEngine


class JavaTranslator:
    @classmethod
    def inspect(cls, parameters_cell: Any) -> list[Any]:
        return [
            Parameter(each.name, str(each.type), " ".join(each.default.split("\n")), each.comment)
            for each in declared_in(parameters_cell.source).values()
        ]

    @classmethod
    def codify(cls, parameters: dict[str, object], comment: str = "Parameters") -> str:
        notebook, options = _notebook(), _command_line()
        # -p has by now made 7 of 007, so go back to what was typed. As in papermill, -r wins.
        typed = {**dict(options.get("parameters", ())), **dict(options.get("parameters_raw", ()))}
        try:
            source = source_for(notebook, {**parameters, **typed}, comment)
        except ParameterError as error:
            failure = click.ClickException if options else PapermillException
            raise failure(str(error)) from None
        # papermill goes on to record these in the executed notebook.
        for name, declared in declared_by(notebook).items():
            if name in typed and str(declared.type) == "String":
                parameters[name] = typed[name]
        return source


def _notebook() -> Any:
    """A translator is not handed the notebook, whose types it needs, so this asks the caller."""
    frame = inspect.currentframe()
    while frame is not None:
        if frame.f_code.co_name == "parameterize_notebook" and "nb" in frame.f_locals:
            return frame.f_locals["nb"]
        frame = frame.f_back
    raise PapermillException(
        "Java parameters take their types from a notebook:"
        " call execute_notebook or parameterize_notebook."
    )


def _command_line() -> dict[str, Any]:
    """The options of the papermill command, if that is what is running."""
    context = click.get_current_context(silent=True)
    if context is None or getattr(context.command.callback, "__module__", "") != "papermill.cli":
        return {}
    return context.params


papermill_translators.register("ijava-spark", JavaTranslator)
