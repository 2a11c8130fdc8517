import pytest
from table_cases import TableCases


class TestInLocalMode(TableCases):
    @pytest.fixture(scope="class")
    @classmethod
    def table_settings(cls):
        return {}
