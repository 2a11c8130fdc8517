"""How long Tab and Shift-Tab take once the kernel is warm."""

import time
from statistics import median

from sparkbook_tools.bench.cases import OURS, VIEW, kernel
from sparkbook_tools.settings import UsageError

WARM_UP, TIMED = 3, 7

# The cursor is at the end of each cell.
CELLS = {
    "complete": [
        "%%sql\nSELECT * FROM trips t WHERE t.tip",
        "%%sql\nSELECT * FROM trips WHERE da",
        'spark.sql("SELECT * FROM tr',
        'trips.filter("tip_amount > 0").select("fa',
        "trips.filter(trips.col(name).gt(1)).gro",
        "new Logi",
        "%%s",
    ],
    "inspect": [
        "new RandomForestClassifier().setMaxDepth(",
        "%%sql\nSELECT date_format(",
        "trips",
        "Charts.histogram(",
        "trips.limit(",
        "Math.abs(",
    ],
}


def slowest(kind: str, taxi: str) -> float:
    """The median seconds of the cell that takes longest."""
    with kernel(OURS, {"TAXI": taxi}) as client:
        client.execute_interactive(
            VIEW + 'var trips = spark.table("trips");', timeout=300, output_hook=lambda _: None
        )

        def ask(cell: str) -> float:
            started = time.monotonic()
            reply = getattr(client, kind)(cell, reply=True, timeout=120)["content"]
            if not (reply.get("matches") or reply.get("found")):
                raise UsageError(f"A timed request got no answer: {cell}")
            return time.monotonic() - started

        rounds = [[ask(cell) for cell in CELLS[kind]] for _ in range(WARM_UP + TIMED)]
    return float(max(median(times) for times in zip(*rounds[WARM_UP:], strict=True)))
