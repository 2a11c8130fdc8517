from cell_code_cases import CellCodeCases


class TestLocalMode(CellCodeCases):
    pass
