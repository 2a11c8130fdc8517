"""The lessons' own cells, up to their first seeded split: what they load, and on which master."""

import re

import nbformat
import pytest
from driver import kernel_with
from test_cluster import cluster  # noqa: F401

from sparkbook_tools.settings import NOTEBOOKS, ROOT

REAL_DATA = ROOT.parent / "shared/data"

# For each lesson: the steps that lead to its split, and a sum that differs for other rows.
SPLITS = {
    "01-hvac-pipeline": ("01|02|06", 'parts[0].selectExpr("sum(hash(*))").first().get(0)'),
    "02-food-inspections": ("01|02|05|06", 'parts[0].selectExpr("sum(id)").first().get(0)'),
    "05-taxi-tips": ("01|02|03|11", 'parts[0].selectExpr("sum(hash(*))").first().get(0)'),
    "03-bike-sharing": ("01|09", "parts[0].mapToDouble(Rentals::cnt).sum()"),
}


def cells(name, steps):
    """The code of these steps, as far as the statement that splits the rows."""
    for cell in nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).cells:
        if any(re.fullmatch(rf"step:\w+-({steps})", tag) for tag in cell.metadata.get("tags", [])):
            split = re.match(r"(?s).*?randomSplit\(.*?;", cell.source)
            yield split[0] if split else cell.source
            if split:
                return


def training_parts(**settings):
    with kernel_with(DATA=REAL_DATA if REAL_DATA.is_dir() else "", **settings) as kernel:
        found = {}
        for name, (steps, fingerprint) in SPLITS.items():
            for code in cells(name, steps):
                kernel.run(code)
            found[name] = float(kernel.run(fingerprint).text)
        return found


@pytest.mark.cluster
def test_seeded_splits_are_the_same_on_any_master(cluster, tmp_path):  # noqa: F811
    one, *others = (
        training_parts(MASTER=master, IMPORTS=tmp_path / str(number))
        for number, master in enumerate(["local[1]", "local[5]", cluster.url])
    )
    assert all(one.values())
    assert others == [one, one]


def test_the_taxi_lesson_derives_what_scoring_is_given(tmp_path):
    """A model is trained on the cell's columns, and scored on those of readAll."""
    with kernel_with(IMPORTS=tmp_path) as kernel:
        for code in cells("05-taxi-tips", "01|02"):
            kernel.run(code)
        counts = kernel.run("""
            var derived = trips.filter("payment_type IN ('CRD', 'CSH')").drop("pickup_datetime");
            var read = source.read(derived.schema()).rows().filter("payment_type IN ('CRD', 'CSH')");
            derived.count() + " " + read.count() + " " + derived.exceptAll(read).count()""")
    derived, read, different = map(int, counts.text.split())
    assert (derived, different) == (read, 0)
    assert derived > 0
