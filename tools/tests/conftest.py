import pytest
from driver import kernel_with
from program_cases import save_a_stage


@pytest.fixture(scope="session")
def kernel():
    """One local kernel for all the tests that leave it usable."""
    with kernel_with() as started:
        yield started


@pytest.fixture(scope="session")
def saved_stage(tmp_path_factory):
    """A folder with a pipeline whose stage is a cell's class, from a kernel that has ended."""
    folder = tmp_path_factory.mktemp("stages")
    with kernel_with() as saver:
        # These shift the numbers that JShell puts into a class's name.
        saver.run("int a, b, c, d, e;")
        save_a_stage(saver, folder)
    return folder
