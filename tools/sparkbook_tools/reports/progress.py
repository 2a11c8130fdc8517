"""What a run says while it lasts: a bar for each running notebook, or in a log only their ends."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

BAR = "{desc:<26}{bar} {n_fmt}/{total_fmt} cells, {elapsed}"


def say(line: str) -> None:
    """Print above the bars, and at once."""
    # Not at the top, since the exporter may run in a Jupyter that lacks it.
    from tqdm import tqdm

    tqdm.write(line, file=sys.stdout)
    sys.stdout.flush()


@contextmanager
def cells(notebook: str, count: int) -> Iterator[Callable[[], object]]:
    """Gives what to call after each cell. The bar shows on a terminal alone."""
    from tqdm import tqdm

    with tqdm(
        desc=notebook,
        total=count,
        bar_format=BAR,
        file=sys.stdout,
        leave=False,
        disable=None,
        miniters=1,
        mininterval=0,
    ) as bar:
        yield bar.update
