"""`%%configure`, and the secrets of a kernel that it has set up."""

import zipfile
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from threading import Thread

import pytest
from added_jars import KEY, check_jars, configure, make_jars
from driver import kernel_with


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return make_jars(tmp_path_factory.mktemp("configure"))


@pytest.fixture(scope="module")
def own(home):
    """A kernel of its own, since these tests restart Spark."""
    with kernel_with(SPARK_CONF_DIR=home, DATA="wasb://c@demo/data?sig=signature") as started:
        started.run(configure({"name": "first"}, flags=""))
        assert started.run("sc.appName()").text == "first"
        assert started.run('spark.conf().get("spark.sql.shuffle.partitions")').text == "7"
        yield started


@pytest.mark.parametrize(
    ("cell", "reason"),
    [
        ("%%configure -x\n{}", "'-x' is not a flag.\nUsage: %%configure"),
        ("%%configure -f False\n{}", "'-f False' is not a flag"),
        ("%%configure -f", "no JSON object"),
        ('%%configure -f\n{"a": ', "not valid at its line 1"),
        (configure({}, flags=""), "-f restarts it"),
        (configure({"a": 1}), '"a" is not one of [archives, conf,'),
        (configure({"conf": "a=1"}), '"conf" needs an object'),
        (configure({"jars": [{"a": 1}]}), "jars needs a string"),
        (configure({"numExecutors": "many"}), "numExecutors needs a whole number"),
        (configure({"proxyUser": "ann"}), '"proxyUser": Spark runs as the user who'),
        (configure({"jars": ["none.jar"]}), "finds no file at none.jar"),
        (configure({"jars": ["local:/none.jar"]}), "finds no file at local:/none.jar"),
        (configure({"files": ["viewfs://store/mounted/*.csv"]}), "finds no file at viewfs:"),
        (configure({"jars": ["viewfs://store/mounted/words.txt"]}), "cannot be read as a JAR"),
        (configure({"jars": ["nofs://store/a.jar"]}), "no connector for nofs://"),
        (configure({"jars": ["ivy://a:b:1?transitive=false"]}), "no query after a package"),
        (configure({"conf": {"spark.jars.packages": "addon:none:1"}}), "cannot fetch addon:none:1"),
        (configure({"conf": {"spark.jars.packages": "addon"}}), "'groupId:artifactId:version'"),
        (configure({"conf": {"spark.redaction.regex": "(a"}}), "is not a regular expression"),
    ],
)
def test_a_refusal_gives_its_reason_and_leaves_spark_running(own, cell, reason):
    application = own.run("sc.sc().applicationId()").text
    assert reason in own.fail(cell)
    assert own.run("sc.sc().applicationId()").text == application


def test_each_key_is_applied_or_marked(own):
    assert own.run("Runtime.getRuntime().maxMemory() <= 1 << 30").text == "true"
    own.run("int factor = 2; sc.parallelize(List.of(1)).map(x -> x * factor).first()")
    request = {
        "name": "second",
        "conf": {"spark.app.name": "loses", "spark.sql.shuffle.partitions": 3, "livy.rsc.a": 1},
        **dict.fromkeys(("driverMemory", "executorMemory"), "9g"),
        **dict.fromkeys(("driverCores", "executorCores", "numExecutors"), 2),
        **dict.fromkeys(("kind", "queue", "ttl", "idleTimeout", "heartbeatTimeoutInSecond"), "a"),
        "pyFiles": ["a.py"],
    }
    lines = own.run(configure(request, flags="--force True")).text.splitlines()[1:]
    shown = dict(line.split(": ", 1) for line in lines)
    assert {name for name, value in shown.items() if value.startswith("NOT APPLIED: ")} == {
        *("spark.driver.memory", "spark.driver.cores", "spark.submit.pyFiles", "livy.rsc.a"),
        *("kind", "ttl", "idleTimeout", "heartbeatTimeoutInSecond"),
    }
    assert {name for name, value in shown.items() if "NO EFFECT on local[*]" in value} == {
        *("spark.executor.memory", "spark.executor.cores", "spark.executor.instances"),
        "spark.yarn.queue",
    }
    assert own.run("sc.appName()").text == "second"
    assert own.run('spark.conf().get("spark.sql.shuffle.partitions")').text == "3"
    again = "factor = 5; sc.parallelize(List.of(1)).map(x -> x * factor).first()"
    assert own.run(again).text == "5"


def test_jars_are_there_for_cells_and_tasks(own, home, tmp_path):
    check_jars(own, home)
    again = configure({"jars": ["viewfs://store/mounted/far.jar"]})
    assert own.run(again).text.startswith("Spark has started")
    with zipfile.ZipFile(tmp_path / "near.jar", "w") as namesake:
        namesake.writestr("other.txt", "")
    assert "only one JAR of a name" in own.run(f"%jars {tmp_path}/near.jar").text
    with zipfile.ZipFile(home / "store/far.jar", "a") as changed:
        changed.writestr("new.txt", "")
    assert "far.jar has changed" in own.fail(again)


def test_a_jar_from_the_web(own, tmp_path):
    with zipfile.ZipFile(tmp_path / "web.jar", "w") as jar:
        jar.writestr("from-the-web.txt", "")
    files = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with HTTPServer(("127.0.0.1", 0), files) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        site = f"http://127.0.0.1:{server.server_port}"
        try:
            error = own.fail(configure({"jars": [f"{site}/none.jar?sig=mine"]}))
            shown = own.run(configure({"jars": [f"{site}/web.jar?sig=mine"]})).text
        finally:
            server.shutdown()
    assert f"cannot read {site}/none.jar?" in error
    assert "mine" not in error + shown
    loader = "Thread.currentThread().getContextClassLoader()"
    assert "/web.jar!" in own.run(f'{loader}.getResource("from-the-web.txt")').text


def test_secrets_stay_hidden(own):
    typed = {"spark.redaction.regex": "gate", "spark.gate": "5647382910", "spark.b.pin": "123"}
    confirmation = own.run(configure({"conf": typed})).text
    info = own.run("%%info")
    assert "Master: local[*]" in info.text
    assert "DATA: wasb://c@demo/data?" in info.text
    assert "spark.b.pin: *********(redacted)" in confirmation
    assert "spark.b.pin | *********(redacted)" in own.run("%%sql\nSET spark.b.pin").text
    keys = """sc.hadoopConfiguration().get("fs.azure.account.key.demo.dfs.core.windows.net")
        + spark.conf().get("spark.door.pin") + spark.conf().get("spark.gate")
        + System.getenv("SPARKBOOK_DATA")"""
    outputs = [
        confirmation,
        info.text + info.html,
        own.run("%%sql\nSET").html,
        own.run(keys).text,
        own.run(f"System.out.println({keys})").text,
        own.fail(f"throw new IOException({keys});"),
    ]
    for output in outputs:
        assert "(redacted)" in output
        assert [s for s in (KEY, "1029384756", "5647382910", "signature") if s in output] == []
