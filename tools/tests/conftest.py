import pytest
from driver import kernel_with


@pytest.fixture(scope="session")
def kernel():
    """One local kernel for all the tests that leave it usable."""
    with kernel_with() as started:
        yield started
