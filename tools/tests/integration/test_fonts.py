"""Charts where fonts are missing. Each test shows Java only the fonts that it chooses."""

import base64
import shutil
import subprocess
from pathlib import Path

import pytest
from driver import environment, started
from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager

from sparkbook_tools.settings import KERNEL_NAME, ROOT, java
from sparkbook_tools.setup import jdk, kernelspec

LIB = ROOT / "build/runtime/lib"
CURE = "apt install fontconfig libharfbuzz0b fonts-dejavu-core"
# DejaVu Sans has Arabic, DejaVu Serif has not, and neither has Han or Devanagari.
ARABIC = "مرحبا"

PROGRAM = """
import java.awt.Font;
import org.knowm.xchart.XYChart;
import sparkbook.plot.Plot;

class Program {
  public static void main(String[] args) {
    var chart = new XYChart(600, 300);
    chart.addSeries("s", new double[] {1, 2});
    chart.getStyler().setChartTitleFont(new Font(args[0], Font.PLAIN, 20));
    var plot = Plot.of(chart).title(args[1]).save(java.nio.file.Path.of("chart.png"));
    System.out.println(plot.altText());
  }
}
"""


def with_fonts(folder, *names):
    """An environment in which only these font files are installed."""
    listed = subprocess.check_output(["fc-list", "--format", "%{file}\n"], text=True)
    files = {Path(line).name: line for line in listed.splitlines()}
    if not files.keys() >= set(names):
        pytest.skip("needs fonts-dejavu-core")
    (folder / "fonts").mkdir(parents=True)
    for name in names:
        shutil.copy(files[name], folder / "fonts")
    (folder / "fonts.conf").write_text(
        f"<fontconfig><dir>{folder}/fonts</dir><cachedir>{folder}/cache</cachedir></fontconfig>"
    )
    return environment() | {
        "FONTCONFIG_FILE": str(folder / "fonts.conf"),
        # Java remembers its fonts in the user's home.
        "JAVA_TOOL_OPTIONS": f"-Duser.home={folder}",
        "LC_ALL": "C.UTF-8",
    }


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    """Draws a chart with a title, in a plain program on the charts' JAR."""
    classes = tmp_path_factory.mktemp("program")
    (classes / "Program.java").write_text(PROGRAM)
    class_path = ["-cp", f"{classes}:{LIB}/sparkbook-charts.jar:{LIB}/xchart.jar"]
    subprocess.run(
        [jdk.find().folder / "bin/javac", *class_path, classes / "Program.java"], check=True
    )

    def run(folder, env, title, font="SansSerif", command=None):
        words = [command or java(), "-Djava.awt.headless=true", *class_path, "Program", font, title]
        done = subprocess.run(
            words, cwd=folder, env=env, capture_output=True, text=True, check=False
        )
        return done.stdout + done.stderr

    return run


def test_an_installed_kernel_with_no_fonts_says_what_to_install(tmp_path):
    env = with_fonts(tmp_path) | {"SPARKBOOK_HOME": str(tmp_path)}
    kernelspec.write(tmp_path, [str(ROOT / "tools/install/start-kernel")], {})
    specs = KernelSpecManager(kernel_dirs=[str(tmp_path)])
    with started(
        KernelManager(kernel_name=KERNEL_NAME, kernel_spec_manager=specs), env=env
    ) as kernel:
        kernel.run("""
            var own = new org.knowm.xchart.XYChart(300, 200);
            own.addSeries("s", new double[] {1, 2});""")
        for cell in (
            'Charts.histogram(spark.range(9), "id", 3)',
            "own",
            "display(own);",
            'Roc.of(spark.range(4).selectExpr("id % 2 AS y", "id"), "y", "id")',
        ):
            assert f"Java finds no font to draw charts with: {CURE}" in kernel.fail(cell)
        assert kernel.run("spark.range(3).count()").text == "3"


def test_so_does_a_plain_program(program, tmp_path):
    printed = program(tmp_path, with_fonts(tmp_path), "Plain")
    assert f"SparkbookException: Java finds no font to draw charts with: {CURE}" in printed


def test_a_missing_library_is_named(program, tmp_path):
    real, copy = jdk.find().folder, tmp_path / "jdk"
    if not (real / "lib/libfontmanager.so").exists():
        pytest.skip("needs a JDK for Linux")
    shutil.copytree(
        real, copy, copy_function=lambda a, b: Path(b).symlink_to(a), ignore_dangling_symlinks=True
    )
    # Java finds its home from the real paths of the first three.
    for name in ("bin/java", "lib/libjli.so", "lib/server/libjvm.so", "lib/libfontmanager.so"):
        (copy / name).unlink()
        shutil.copy(real / name, copy / name)
    library = copy / "lib/libfontmanager.so"
    library.write_bytes(library.read_bytes().replace(b"libfreetype.so", b"libnotthere.so"))
    env = with_fonts(tmp_path, "DejaVuSans.ttf")
    printed = program(tmp_path, env, "Plain", command=copy / "bin/java")
    [line] = [line for line in printed.splitlines() if "SparkbookException" in line]
    assert "Java lacks a library" in line
    assert "libnotthere.so" in line
    assert CURE in line


@pytest.mark.parametrize(
    ("title", "scripts", "package"),
    [
        ("東京", "Han", "fonts-noto-cjk"),
        (f"नमस्ते {ARABIC}", "Arabic, Devanagari", "fonts-noto-core"),
        ("Up 🚀", "U+1F680", "fonts-symbola"),
    ],
)
def test_the_note_names_the_script_and_its_package(program, tmp_path, title, scripts, package):
    printed = program(tmp_path, with_fonts(tmp_path, "DejaVuSerif.ttf"), title)
    assert (
        f"no installed font has them ({scripts}): install one, as with apt install {package},"
        in printed
    )


@pytest.mark.parametrize("font", ["SansSerif", "DejaVu Serif"])
def test_an_installed_font_that_has_the_script_is_used(program, tmp_path, font):
    env = with_fonts(tmp_path, "DejaVuSerif.ttf", "DejaVuSans.ttf")

    def picture(title):
        assert "Chart of s.\n" in program(tmp_path, env, title, font)
        return (tmp_path / "chart.png").read_bytes()

    # As boxes, two words of one length would look the same.
    assert picture(ARABIC) != picture("سلامة")


def test_the_note_reaches_the_cell(kernel):
    shown = kernel.run('Charts.histogram(spark.range(9), "id", 3).title("a\\u0378")')
    assert "no installed font has them (U+0378)" in shown.text
    assert base64.b64decode(shown.data("image/png")[0]).startswith(b"\x89PNG")
