import pytest
from driver import kernel_with
from spark_programs import SameAsSparkCases, submit


class TestInLocalMode(SameAsSparkCases):
    @pytest.fixture(scope="class")
    @classmethod
    def submitted(cls, tmp_path_factory):
        return submit(tmp_path_factory.mktemp("submitted"), "local[2]")

    @pytest.fixture(scope="class")
    @classmethod
    def fresh_kernel(cls, tmp_path_factory):
        with kernel_with(HOME=tmp_path_factory.mktemp("home")) as kernel:
            yield kernel
