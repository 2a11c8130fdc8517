"""Which notebooks run side by side. One notebook seldom keeps more than one core busy."""

import json
import os
from pathlib import Path

from sparkbook_tools import settings

BYTES_FOR_EACH_KERNEL = 4 << 30
# Each JVM may grow to a quarter of the machine's memory.
MOST_AT_ONCE = 3


def at_once() -> int:
    """JOBS, or what this machine has room for. On a cluster one kernel may take every core."""
    master = settings.get("MASTER")
    may_be_cluster = "SPARK_HOME" in os.environ or "SPARK_CONF_DIR" in os.environ
    is_local = master.startswith("local") if master else not may_be_cluster
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    room = min(os.cpu_count() or 1, memory // BYTES_FOR_EACH_KERNEL, MOST_AT_ONCE)
    suits = is_local and settings.get("TUNING") != "off"
    return max(1, settings.whole_number("JOBS", room if suits else 1))


def chains(notebooks: list[Path], workers: int) -> list[list[Path]]:
    """Lists that can run side by side: a notebook follows the one that its metadata names."""
    if workers == 1:
        return [notebooks]
    chain_of: dict[str, list[Path]] = {}
    found: list[list[Path]] = []
    for path in notebooks:
        chain = chain_of.get(_needs(path))
        if chain is None:
            found.append(chain := [])
        chain.append(path)
        chain_of[path.stem] = chain
    # The reader waits for the first. Then the longest, by size, so that none ends up running alone.
    longest = sorted(found[1:], key=lambda chain: -sum(path.stat().st_size for path in chain))
    return [*found[:1], *longest]


def _needs(path: Path) -> str:
    try:
        return str(json.loads(path.read_bytes())["metadata"]["sparkbook"]["after"])
    except (OSError, ValueError, LookupError, TypeError):
        return ""
