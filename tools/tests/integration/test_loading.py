"""What the lessons' own cells load."""

from driver import kernel_with
from lesson_cells import cells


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
