"""The cells that docs/install.md gives for the charts' JAR in a stock IJava."""

import base64
import re
import shutil
import struct

from driver import environment, started
from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager

from sparkbook_tools.settings import KERNEL_NAME, ROOT, java
from sparkbook_tools.setup import kernelspec

RUNTIME = ROOT / "build/runtime"

JAR = RUNTIME / "lib/sparkbook-charts.jar"


def documented_cells():
    page = (ROOT / "docs/install.md").read_text()
    section = page.split("## Charts in a stock IJava")[1].split("\n## ")[0]
    return re.findall(r"```java\n(.*?)```", section, re.DOTALL)


def check_documented_cells(folder, master):
    for jar in (JAR, RUNTIME / "lib/xchart.jar"):
        shutil.copy(jar, folder)
    command = [java(), f"@{ROOT}/tools/bin/jvm.options"]
    command += ["-cp", f"{RUNTIME}/spark/jars/*:{RUNTIME}/lib/ijava.jar"]
    kernelspec.write(folder, [*command, "io.github.spencerpark.ijava.IJava"], {})
    specs = KernelSpecManager(kernel_dirs=[str(folder)])
    manager = KernelManager(kernel_name=KERNEL_NAME, kernel_spec_manager=specs)
    with started(manager, cwd=folder, env=environment(SPARK_LOCAL_IP="127.0.0.1")) as kernel:
        *_, auc, chart = [
            kernel.run(cell.replace("local[*]", master)) for cell in documented_cells()
        ]
        assert kernel.run("spark.sparkContext().master()").data("text/plain") == [master]
    assert auc.data("text/plain") == ["0.75"]
    [png] = map(base64.b64decode, chart.data("image/png"))
    assert (png[1:4], struct.unpack(">II", png[16:24])) == (b"PNG", (960, 898))
