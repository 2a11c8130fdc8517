"""The kernel's main tests. They run with no course on the class path."""

import pytest
from driver import kernel_alone


@pytest.fixture(scope="session")
def kernel():
    with kernel_alone() as started:
        yield started
