"""`make bench`: runs each pair of cases in turn, and writes the medians."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from sparkbook_tools import settings
from sparkbook_tools.bench import cases, importing, learning, reading, scoring, typing_help
from sparkbook_tools.settings import ROOT, UsageError

# A case times one side of a pair, or else both in one kernel.
Case = Callable[[], float | list[float]]
SHORT, LONG = 5, 3


class Timing(NamedTuple):
    seconds: float
    peak_mb: int


def plan(data: Path) -> dict[str, tuple[int, list[Case]]]:
    """For each key, its rounds, and our case before the one that it is divided by, if any."""
    root, taxi = str(data), str(data / "taxi")
    ours = partial(cases.first_query, taxi)
    course = partial(cases.report, DATA=root)
    pairs: dict[str, tuple[int, list[Case]]] = {
        "first_query_vs_stock": (SHORT, [ours, partial(cases.first_query_in_stock_ijava, taxi)]),
        "first_query_vs_pyspark": (SHORT, [ours, partial(cases.first_query_in_pyspark, taxi)]),
        "course_vs_untuned": (LONG, [course, partial(course, TUNING="off")]),
        "taxi_vs_pyspark": (
            LONG,
            [partial(cases.dataframe_steps, taxi), partial(cases.dataframe_steps_in_pyspark, taxi)],
        ),
        "taxi_10x_vs_1x": (LONG, [partial(cases.taxi_lesson, taxi, copies) for copies in (10, 1)]),
    }
    recent = data.parent / "other-files/taxi-2025.parquet"
    trips = settings.get("TAXI") or (str(recent) if recent.exists() else taxi)
    for kind in ("parquet", "csv"):
        for query, later in (("first", False), ("later", True)):
            both = reading.in_one_kernel(trips, ("ours", kind), ("sparks", kind), later=later)
            pairs[f"{kind}_{query}_vs_spark"] = (LONG, [both])
    # Both sides run the same code, so a read that does not count has the JVM compile it first.
    one_file = ("ours", "csv")
    parts = reading.in_one_kernel(trips, one_file, ("ours", "parts"), one_file, later=False)
    pairs["csv_parts_vs_one_file"] = (LONG, [lambda: parts()[1:]])
    sides = ("ours", "sparks")
    pairs["import_vs_spark"] = (LONG, [partial(importing.seconds, side, 10**6) for side in sides])
    in_small_heap = partial(importing.seconds, "ours", JAVA_OPTIONS="-Xmx768m")
    pairs["import_10x_vs_1x"] = (1, [partial(in_small_heap, rows) for rows in (10**7, 10**6)])
    pairs |= {key: (LONG, pair) for key, pair in scoring.pairs(trips, taxi).items()}
    pairs["learn_vs_sklearn"] = (LONG, [partial(learning.contest, side) for side in (False, True)])
    lengths = (1_000_000, 100_000)
    pairs["own_10x_vs_1x"] = (LONG, [partial(learning.on_made_up_rows, rows) for rows in lengths])
    pairs["large_variable_vs_closure"] = (LONG, [cases.large_variable])
    for name, chart in cases.LARGE_CHARTS.items():
        pairs[f"{name}_50m_seconds"] = (1, [partial(cases.large_chart, chart)])
    for name, kind in (("tab", "complete"), ("shift_tab", "inspect")):
        pairs[f"{name}_seconds"] = (LONG, [partial(typing_help.slowest, kind, taxi)])
    return pairs


def resident_mb(ps_lines: list[str], ancestor: int) -> int:
    """The memory of a process's descendants, from lines of id, parent's id and kibibytes."""
    processes = [tuple(map(int, line.split())) for line in ps_lines]
    total, parents = 0, {ancestor}
    while children := {pid: size for pid, parent, size in processes if parent in parents}:
        total, parents = total + sum(children.values()), set(children)
    return total >> 10


def measure(case: Case) -> list[Timing]:
    """Run a case, and look at the memory of all that it started once a second."""
    ps = ["ps", "-A", "-o", "pid=", "-o", "ppid=", "-o", "rss="]
    peak = 0
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(case)
        while wait([running], timeout=1).not_done:
            lines = subprocess.check_output(ps, text=True).splitlines()
            peak = max(peak, resident_mb(lines, os.getpid()))
    result = running.result()
    sides = result if isinstance(result, list) else [result]
    return [Timing(round(seconds, 3), peak) for seconds in sides]


def summarize(timings: dict[str, list[list[Timing]]]) -> dict[str, Any]:
    """From each key's rounds: its ratio of medians (or its one median), and what lies behind it."""
    results: dict[str, Any] = {}
    detail = {}
    for key, rounds in timings.items():
        sides = list(zip(*rounds, strict=True))
        medians = [median(timing.seconds for timing in side) for side in sides]
        results[key] = round(medians[0] / medians[1], 3) if len(sides) == 2 else medians[0]
        detail[key] = {
            "median_seconds": medians,
            "peak_mb": [max(timing.peak_mb for timing in side) for side in sides],
            "seconds": [[timing.seconds for timing in side] for side in sides],
        }
    if course := detail.get("course_vs_untuned"):
        results["report_seconds"] = course["median_seconds"][0]
        results["report_peak_mb"] = course["peak_mb"][0]
    return results | {"detail": detail}


def merged(earlier: dict[str, Any], latest: dict[str, Any]) -> dict[str, Any]:
    """A run of some keys keeps the results of the others."""
    return earlier | latest | {"detail": earlier.get("detail", {}) | latest["detail"]}


def run() -> None:
    data = Path(settings.get("DATA") or ROOT / "data").expanduser().absolute()
    if not any(data.glob("taxi/*.parquet")):
        raise UsageError(
            f"The benchmark needs the real data in {data}: run make data, or set DATA."
        )
    timed = plan(data)
    scored = {f"own_{table}_vs_sklearn": table for table in learning.TABLES}
    known = [*timed, *scored]
    keys = (settings.get("KEYS") or " ".join(known)).replace(",", " ").split()
    if unknown := [key for key in keys if key not in known]:
        raise UsageError(f"KEYS names {unknown[0]}, which is none of {', '.join(known)}.")
    file = cases.FOLDER / "results.json"
    results = json.loads(file.read_text(encoding="utf-8")) if file.exists() else {}
    for key in keys:
        rounds = _time(key, *timed[key]) if key in timed else _score(key, scored[key], data)
        # After each round, so that a benchmark which is stopped keeps what it has.
        for latest in rounds:
            results = merged(results, latest)
            file.write_text(json.dumps(results, indent=2) + "\n", encoding="utf-8")
            print(f"{key}: {results[key]}, from {results['detail'][key]}", flush=True)


def _time(key: str, rounds: int, pair: list[Case]) -> Iterator[dict[str, Any]]:
    timings = []
    for _ in range(max(1, settings.whole_number("ROUNDS", rounds))):
        timings.append([timing for case in pair for timing in measure(case)])
        yield summarize({key: timings})


def _score(key: str, table: str, data: Path) -> Iterator[dict[str, Any]]:
    """One round, since the scores are seeded."""
    scores = learning.compare(table, data)
    yield {key: scores.pop("ratio"), "detail": {key: scores}}


if __name__ == "__main__":
    try:
        run()
    except UsageError as error:
        sys.exit(f"Sparkbook: {error}")
