"""`make bench`: runs each pair of cases in turn, and writes the medians."""

import json
import resource
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from sparkbook_tools import bench_cases as cases
from sparkbook_tools import settings
from sparkbook_tools.settings import ROOT, UsageError

Case = Callable[[], float]
SHORT, LONG = 5, 3


def plan(data: Path) -> dict[str, tuple[int, list[Case]]]:
    """For each key, its rounds, and our case before the one that it is divided by, if any."""
    root, taxi = str(data), str(data / "taxi")
    ours = partial(cases.first_query, taxi)
    course = partial(cases.report, DATA=root)
    return {
        "first_query_vs_stock": (SHORT, [ours, partial(cases.first_query_in_stock_ijava, taxi)]),
        "first_query_vs_pyspark": (SHORT, [ours, partial(cases.first_query_in_pyspark, taxi)]),
        "course_vs_untuned": (LONG, [course, partial(course, TUNING="off")]),
        "taxi_vs_pyspark": (
            LONG,
            [partial(cases.dataframe_steps, taxi), partial(cases.dataframe_steps_in_pyspark, taxi)],
        ),
        "taxi_10x_vs_1x": (LONG, [partial(cases.taxi_lesson, taxi, copies) for copies in (10, 1)]),
        "large_charts_seconds": (1, [cases.large_charts]),
    }


def run() -> None:
    data = Path(settings.get("DATA") or ROOT / "data").expanduser().absolute()
    if not any(data.glob("taxi/*.parquet")):
        raise UsageError(
            f"The benchmark needs the real data in {data}: run make data, or set DATA."
        )
    known = plan(data)
    keys = (settings.get("KEYS") or " ".join(known)).replace(",", " ").split()
    if unknown := [key for key in keys if key not in known]:
        raise UsageError(f"KEYS names {unknown[0]}, which is none of {', '.join(known)}.")
    results: dict[str, object] = {}
    seconds: dict[str, list[list[float]]] = {}
    for key in keys:
        rounds, pair = known[key]
        rounds = max(1, settings.whole_number("ROUNDS", rounds))
        seconds[key] = [[round(case(), 2) for case in pair] for _ in range(rounds)]
        ours, *other = (median(column) for column in zip(*seconds[key], strict=True))
        results[key] = round(ours / other[0], 3) if other else ours
        print(f"{key}: {results[key]}, from {seconds[key]} s", flush=True)
        # macOS counts bytes, and Linux kibibytes.
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
        results["largest_process_mb"] = peak >> (20 if sys.platform == "darwin" else 10)
        text = json.dumps(results | {"seconds": seconds}, indent=2)
        (cases.FOLDER / "results.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    try:
        run()
    except UsageError as error:
        sys.exit(f"Sparkbook: {error}")
