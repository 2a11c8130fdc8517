"""The charts' JAR in a stock IJava, with the very cells that docs/install.md gives."""

import re
import zipfile

from stock_ijava import JAR, RUNTIME, check_documented_cells


def test_the_documented_cells_give_an_auc_and_a_picture(tmp_path):
    check_documented_cells(tmp_path, "local[*]")


def test_it_holds_the_charts_and_metrics_alone():
    def classes(path):
        with zipfile.ZipFile(path) as jar:
            return {name for name in jar.namelist() if name.endswith(".class")}

    whole = classes(RUNTIME / "lib/sparkbook.jar")
    wanted = {name for name in whole if re.fullmatch(r"sparkbook/((metrics|plot)/.+|[^/]+)", name)}
    assert classes(JAR) == wanted < whole


def test_our_own_kernel_does_without_it(kernel):
    class_path = kernel.run('System.getProperty("java.class.path")').text
    assert "sparkbook.jar" in class_path
    assert JAR.name not in class_path
