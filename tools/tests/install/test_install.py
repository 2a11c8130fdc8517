"""The archive, unpacked elsewhere and installed into a fresh Jupyter, with a home of its own."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import nbformat
import pytest
from driver import environment, make, write_notebook
from mirrors import serving
from parameter_cases import write_with_parameters

from sparkbook_tools.settings import KERNEL_NAME, NOTEBOOKS, ROOT
from sparkbook_tools.setup import kernelspec


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install") / "a place's $name"
    folder.mkdir()
    yield folder
    subprocess.run(["chmod", "-R", "u+w", folder], check=True)
    shutil.rmtree(folder)


@pytest.fixture(scope="module")
def unpacked(place, archive):
    subprocess.run(["tar", "-xzf", archive, "-C", place], check=True)
    return next(place.glob("sparkbook-*"))


@pytest.fixture(scope="module")
def jupyter(place):
    """A virtual environment with links to this one's packages, but no pip and nothing of ours."""
    # Not under `place`: pip's own scripts cannot live under a path with a dollar sign.
    venv = place.with_name("an env")
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", venv], check=True)
    packages = next(venv.glob("lib/python*/site-packages"))
    for package in Path(sysconfig.get_path("purelib")).iterdir():
        if not re.match(r"sparkbook|pip\b", package.name):
            (packages / package.name).symlink_to(package)
    (venv / "share/jupyter").mkdir(parents=True)
    (venv / "share/jupyter/nbconvert").symlink_to(Path(sys.prefix, "share/jupyter/nbconvert"))
    for name in ("jupyter", "jupyter-kernelspec", "jupyter-nbconvert", "papermill"):
        # As pip starts a script whose Python has a space in its path.
        start = f"#!/bin/sh\n'''exec' \"{venv}/bin/python\" \"$0\" \"$@\"\n' '''\n"
        code = Path(sys.executable).with_name(name).read_text()
        (venv / "bin" / name).write_text(start + code[code.index("import ") :])
        (venv / "bin" / name).chmod(0o755)
    yield venv / "bin/jupyter"
    shutil.rmtree(venv)


@pytest.fixture
def spec(jupyter):
    folder = jupyter.parents[1] / "share/jupyter/kernels" / KERNEL_NAME
    yield folder / "kernel.json"
    shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture(autouse=True)
def their_module(jupyter):
    """It takes our package's name, which spares the tests of the kernel alone a run of pip."""
    module = next(jupyter.parents[1].glob("lib/python*/site-packages")) / "sparkbook_tools.py"
    module.write_text("mine = True")
    return module


@pytest.fixture
def shell(tmp_path):
    """Runs a command as a user who has never seen the checkout."""
    path = [each for each in os.environ["PATH"].split(":") if not each.startswith(str(ROOT))]
    python = Path(sys.base_prefix, "bin")
    env = {"PATH": ":".join([str(python), *path]), "HOME": str(tmp_path), "LANG": "C.UTF-8"}
    env["PYTHONPYCACHEPREFIX"] = str(ROOT / "build/pycache")
    env |= {name: value for name, value in environment().items() if name == "JAVA_HOME"}

    def run(*command, status=0, **variables):
        done = subprocess.run(
            command, cwd=tmp_path, env=env | variables, capture_output=True, text=True, check=False
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    return run


@pytest.fixture
def installer(shell, unpacked, jupyter):
    return lambda *words, **more: shell(
        unpacked / "install.sh", "--jupyter", jupyter, *words, **more
    )


def test_the_archive_holds_the_course_and_no_trace_of_the_checkout(unpacked):
    course = ("*.ipynb", "*.md", "pictures/*.svg", "job/*.xml", "job/*.md", "job/src/**/*.*")
    course += ("checks/*.java", "checks/*.tsv")
    expected = {path.relative_to(ROOT) for each in course for path in NOTEBOOKS.glob(each)}
    packed = {path.relative_to(unpacked) for path in unpacked.glob("notebooks/**/*.*")}
    assert packed == expected
    assert Path("notebooks/job/pom.xml") in packed
    assert (unpacked / "docs/install.md").is_file()
    assert (unpacked / "build/runtime/lib/sparkbook-charts.jar").is_file()
    assert (unpacked / "build/runtime/lib/h2.jar").is_file()
    files = list(unpacked.rglob("*"))
    assert not any(path.is_symlink() for path in files)
    texts = [path for path in files if path.is_file() and path.suffix not in (".jar", ".whl")]
    assert [path for path in texts if f"{ROOT}/".encode() in path.read_bytes()] == []


def test_plain_nbconvert_runs_a_notebook_on_a_shared_install(
    installer, shell, unpacked, jupyter, spec, tmp_path
):
    # Root can write anywhere, so for root the folder is another user's instead.
    unpacked.chmod(0o555)
    if os.getuid() == 0:
        os.chown(unpacked, 12345, 12345)
    before = set(unpacked.rglob("*"))
    installer("--env", "GREETING=a $HOME = b")
    assert str(ROOT) not in spec.read_text()
    # VS Code would pass Jupyter's escape on as it stands.
    assert "$$" not in spec.read_text()
    write_notebook(
        tmp_path / "mine.ipynb",
        'figure("iris", Catalog.IRIS.locate(spark).head(150).size())',
        'figure("sum", sc.parallelize(List.of(1, 2), 2).map(x -> 7 * x).reduce(Integer::sum))',
        'Charts.line(spark.range(3), "id", "id")',
        'System.getenv("GREETING") + "|" + ModelStore.open(spark).location()',
        'System.getProperty("java.class.path")',
    )
    kernel = f"--ExecutePreprocessor.kernel_name={KERNEL_NAME}"
    quick = {"SPARKBOOK_JAVA_OPTIONS": "-XX:TieredStopAtLevel=1"}
    shell(jupyter, "nbconvert", "--execute", "--to", "html", kernel, "mine.ipynb", **quick)
    html = (tmp_path / "mine.html").read_text()
    assert re.findall(r"= <b>(\d+)</b>", html) == ["150", "21"]
    assert "data:image/png" in html
    assert re.search(rf"a \$HOME = b\|\S*{re.escape(str(tmp_path))}/.local/share/sparkbook/", html)
    assert f"{unpacked.name}/build/runtime/lib/sparkbook.jar" in html
    assert f"{ROOT}/" not in html
    assert set(unpacked.rglob("*")) == before


def test_an_installed_jupyter_exports_a_report_with_its_diagrams(
    installer, shell, unpacked, jupyter, spec, their_module, tmp_path
):
    their_module.unlink()
    installer()
    lesson = unpacked / "notebooks/00b-how-a-model-learns.ipynb"
    shell(jupyter, "nbconvert", "--to", "sparkbook", "--output-dir", ".", lesson)
    assert (tmp_path / f"{lesson.stem}.html").read_text().count('src="data:image/svg') == 2
    extension = jupyter.parents[1] / "etc/jupyter/jupyter_server_config.d/sparkbook-export.json"
    assert extension.is_file()
    installer("--uninstall")
    assert not extension.exists()


def test_papermill_takes_parameters_while_the_kernel_is_installed(
    installer, shell, jupyter, spec, their_module, tmp_path
):
    packages = their_module.parent
    their_module.unlink()
    write_with_parameters(tmp_path / "mine.ipynb", 'String code = "";')
    papermill = [jupyter.with_name("papermill"), "--prepare-only", "mine.ipynb", "out.ipynb"]
    installer()
    [files] = packages.glob("sparkbook_tools-*.dist-info/RECORD")
    assert "reports/templates/report/report.css" in files.read_text()
    shell(*papermill, "-p", "code", "007")
    assert nbformat.read(tmp_path / "out.ipynb", 4).cells[1].source.endswith('code = "007";')
    installer("--uninstall")
    assert list(packages.glob("sparkbook*")) == []
    assert "No parameter translator" in shell(*papermill, "-p", "code", "007", status=1)


def test_a_module_of_the_same_name_is_left_alone(installer, spec, their_module):
    assert "of its own, which stays" in installer()
    installer("--uninstall")
    assert list(their_module.parent.glob("sparkbook*")) == [their_module]


def test_installing_and_uninstalling_can_be_repeated(installer, spec):
    installer("--env", "OLD=$1")
    spec.chmod(0o600)
    installer("--env", "A=1", "--env", "B=")
    assert spec.stat().st_mode & 0o777 == 0o600
    variables = json.loads(spec.read_text())["env"]
    assert Path(variables.pop("JAVA_HOME"), "bin/javac").is_file()
    assert variables == {"A": "1", "B": ""}

    logo = spec.with_name("logo.svg")
    logo.write_text("mine")
    assert "logo.svg is a file that Sparkbook did not install" in installer(status=2)
    assert "Removed" in installer("--uninstall")
    assert list(spec.parent.iterdir()) == [logo]


def test_an_install_for_the_user_stays_in_their_home(installer, spec, tmp_path):
    installer("--user")
    assert len(list(tmp_path.rglob("kernel.json"))) == 1
    assert not spec.exists()
    installer("--uninstall")
    assert list(tmp_path.rglob("ijava-spark")) == []
    assert "has no ijava-spark kernel" in installer("--uninstall")


def test_make_installs_from_the_clone(jupyter, spec, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path))
    done = make("install", JUPYTER=jupyter)
    assert done.returncode == 0, done.stderr
    assert json.loads(spec.read_text())["argv"][0] == f"{ROOT}/tools/install/start-kernel"
    assert make("uninstall", JUPYTER=jupyter).returncode == 0
    assert not spec.exists()
    assert (ROOT / "build/venv/share/jupyter/kernels" / KERNEL_NAME).is_dir()


def test_the_archive_downloads_on_a_python_with_no_packages(shell, unpacked, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "bare"], check=True)
    path = f"{tmp_path}/bare/bin:{os.environ['PATH']}"
    with serving() as mirror:
        variables = {"PATH": path, "SPARKBOOK_DATA_MIRROR": f"http://{mirror.address}"}
        said = shell(unpacked / "tools/bin/download-data", tmp_path, status=1, **variables)
    assert "/hvac/HVAC.csv answered 404" in said
    assert "Warning" not in said


@pytest.mark.parametrize("is_hidden", [False, True])
def test_another_kernel_of_the_same_name_is_left_alone(installer, spec, tmp_path, is_hidden):
    if is_hidden:
        kernelspec.write(spec.parents[1], [str(tmp_path / "moved/start-kernel")], {})
        spec = tmp_path / ".local/share/jupyter/kernels" / KERNEL_NAME / "kernel.json"
    theirs = '{"argv": ["java", "-jar", "mine.jar"], "display_name": "Mine", "language": "java"}'
    spec.parent.mkdir(parents=True)
    spec.write_text(theirs)
    assert "Sparkbook did not install" in installer("--user", status=2)
    assert "stays" in installer("--uninstall")
    assert spec.read_text() == theirs


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--jupyter", "absent"], '"absent" is not a program'),
        (["--jupyter", "true"], "does not list kernels"),
        (["--env", "A B"], '"A B" is not NAME=VALUE'),
        (["--env", "SPARK_HOME=absent"], "SPARK_HOME=absent has no jars folder"),
        (["--env", "SPARKBOOK_HOME=/srv/a[1]"], "for the '[' in its path"),
        (["--env", "JAVA_HOME=absent"], "absent/bin/java does not run"),
        (["--env", "JAVA_HOME=11"], "is Java 11, which Spark does not support"),
        (["--env", "JAVA_HOME=17"], "is a JRE"),
    ],
)
def test_a_wrong_choice_is_named_and_installs_nothing(installer, spec, tmp_path, words, message):
    for version in ("11", "17"):
        stand_in = tmp_path / version / "bin/java"
        stand_in.parent.mkdir(parents=True)
        stand_in.write_text(f"#!/bin/sh\necho '  java.specification.version = {version}' >&2\n")
        stand_in.chmod(0o755)
    assert message in installer(*words, status=2)
    assert not spec.exists()
