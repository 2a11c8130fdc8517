import pytest
from driver import kernel_alone
from program_cases import BONUS, ProgramCases


@pytest.fixture(scope="module")
def kernel():
    with kernel_alone() as started:
        yield started


class TestLocalMode(ProgramCases):
    def test_a_session_without_the_plugin_is_no_silent_zero(self, kernel):
        kernel.run("""int bonus = 5; spark.stop();
            org.apache.spark.sql.SparkSession.builder().config("spark.plugins", "").getOrCreate();""")
        assert "spark.plugins" in kernel.fail(BONUS)
        assert kernel.run(f"spark.stop(); {BONUS}").text == "[6]"
