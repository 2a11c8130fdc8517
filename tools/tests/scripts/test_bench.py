"""The benchmark's arithmetic. No test asserts a time."""

import subprocess
import sys

from sparkbook_tools.bench import run as bench
from sparkbook_tools.bench.run import Timing


def test_a_ratio_is_of_the_two_medians():
    ours, untuned = [(10, 300), (90, 500), (20, 400)], [(80, 70), (40, 90), (50, 80)]
    rounds = [[Timing(*a), Timing(*b)] for a, b in zip(ours, untuned, strict=True)]
    results = bench.summarize({"course_vs_untuned": rounds, "alone": [[Timing(7, 1)]]})
    assert results.pop("detail")["course_vs_untuned"] == {
        "median_seconds": [20, 50],
        "peak_mb": [500, 90],
        "seconds": [[10, 90, 20], [80, 40, 50]],
    }
    assert results == {
        "course_vs_untuned": 0.4,
        "alone": 7,
        "report_seconds": 20,
        "report_peak_mb": 500,
    }


def test_memory_is_that_of_all_descendants_and_no_others():
    lines = ["1 0 9000", "5 1 7000", "9 8 2048", "8 5 1024", "7 5 4096", "6 1 9000"]
    assert bench.resident_mb(lines, 5) == 7


def test_the_peak_holds_what_a_case_started():
    def hold_memory():
        program = "import time; held = b'x' * (200 << 20); time.sleep(2.5)"
        return subprocess.run([sys.executable, "-c", program], check=True).returncode

    assert bench.measure(hold_memory)[0].peak_mb >= 200


def test_a_run_of_some_keys_keeps_the_others():
    earlier = bench.summarize({"kept": [[Timing(1, 1)]], "again": [[Timing(2, 1)]]})
    results = bench.merged(earlier, bench.summarize({"again": [[Timing(3, 1)]]}))
    assert (results["kept"], results["again"]) == (1, 3)
    assert [results["detail"][key]["seconds"] for key in ("kept", "again")] == [[[1]], [[3]]]
