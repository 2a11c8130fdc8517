"""Notebooks with a `parameters` cell."""

import nbformat

from sparkbook_tools.notebook_source import KERNEL


def with_parameters(declarations, *cells):
    first = nbformat.v4.new_code_cell(declarations, metadata={"tags": ["parameters"]})
    rest = map(nbformat.v4.new_code_cell, cells)
    return nbformat.v4.new_notebook(cells=[first, *rest], metadata={"kernelspec": KERNEL})


def write_with_parameters(path, declarations, *cells):
    nbformat.write(with_parameters(declarations, *cells), path)
    return path
