"""What sparkbook-java and spark-submit must agree on, with any Spark."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from driver import environment

from sparkbook_tools.settings import ROOT
from sparkbook_tools.setup import jdk

OURS = [ROOT / "tools/bin/sparkbook-java", "Probe"]

BUNDLED = ROOT / "build/runtime/spark"

JDK = jdk.find(SPARK_HOME="").folder

SUBMIT = "org.apache.spark.deploy.SparkSubmit"

ARGUMENTS = ["--deploy-mode", "client", "--class", "Probe", "spark-internal"]

LIBRARY_PATH = "DYLD_LIBRARY_PATH" if sys.platform == "darwin" else "LD_LIBRARY_PATH"

FILE = "spark-defaults.conf"

EXTRA = "spark.driver.extraJavaOptions"

DEFAULT = "spark.driver.defaultJavaOptions"

# The files and variables of each case, and the options that they must give.
CASES = {
    "quotes": (
        {FILE: f"""{EXTRA} -Da="b  c" '-Dd=e "f"' -Dg=* -Dh=$HOME -XX:OnError="echo %p" """},
        ["-Da=b  c", '-Dd=e "f"', "-Dg=*", "-Dh=$HOME", "-XX:OnError=echo %p"],
    ),
    "escapes": (
        {FILE: EXTRA + r' -Da=b\\ c -Dd=\u00e9é -De="1\n2"\t-Df=\\"'},
        ["-Da=b c", "-Dd=éé", "-De=1\n2", '-Df="'],
    ),
    "continued lines": (
        {FILE: f"{EXTRA} -Da=1 \\\n   -Db=2 \\\n  spark.driver.memory\nspark.driver.memory \\\n2g"},
        ["-Xmx2g", "-Da=1", "-Db=2", "spark.driver.memory"],
    ),
    "separators and CRLF": (
        {FILE: f"spark.driver.memory=2g  \r\n  {EXTRA}: -Da=1\r\n{DEFAULT}\t=\t-Db=2\r\n"},
        ["-Xmx2g", "-Db=2", "-Da=1"],
    ),
    "comments and repeats": (
        {FILE: f"{EXTRA} -Da=1\n{EXTRA} -Da=#2\n#{EXTRA} -Da=3\n!{EXTRA} x\nspark_driver_memory 9"},
        ["-Da=#2"],
    ),
    "a value taken back": ({FILE: "spark.driver.memory 2g\nspark.driver.memory\n"}, []),
    "the order of options": (
        {
            FILE: f"{EXTRA} -Da=4\n{DEFAULT} -Da=3",
            "java-opts": "-Da=0\n'-Da=1 1'",
            "SPARK_SUBMIT_OPTS": "-Da='2 2'",
        },
        ["-Da=0", "-Da=1 1", "-Da=2 2", "-Da=3", "-Da=4"],
    ),
    "java-opts alone": ({"java-opts": "-Da=1"}, ["-Da=1"]),
    "SPARK_SUBMIT_OPTS alone": ({"SPARK_SUBMIT_OPTS": "-Da=1"}, ["-Da=1"]),
    "SPARK_DRIVER_MEMORY alone": ({"SPARK_DRIVER_MEMORY": "1g"}, ["-Xmx1g"]),
    "SPARK_MEM alone": ({"SPARK_MEM": "3g"}, ["-Xmx3g"]),
    "the order of memory": (
        {
            FILE: "spark.driver.memory 2g",
            "SPARK_DRIVER_MEMORY": "3g",
            "SPARK_SUBMIT_OPTS": "-Xmx4g",
        },
        ["-Xmx4g", "-Xmx2g"],
    ),
    "paths": (
        {
            FILE: "spark.driver.extraClassPath /a b/*:/c.jar\nspark.driver.extraLibraryPath /d e",
            LIBRARY_PATH: "/f",
            "HADOOP_CONF_DIR": "/hadoop",
            "YARN_CONF_DIR": "/yarn",
            "SPARK_DIST_CLASSPATH": "/dist/*",
        },
        [],
    ),
    "a file for cluster mode": (
        {FILE: f"spark.master yarn\nspark.submit.deployMode cluster\n{EXTRA} -Da=1"},
        ["-Da=1"],
    ),
}

HEAP = "Not allowed to specify max heap(Xmx) memory settings through java options"

# The files and variables, Spark's message, and the place that ours must name.
REFUSED = {
    "heap in extra": ({FILE: f"{DEFAULT} -Dp=hush\n{EXTRA} -Dp=hush -Xmx2g"}, HEAP, EXTRA),
    "heap in default": ({FILE: f"{DEFAULT} -Xmx2g -Dp=hush"}, HEAP, DEFAULT),
    "open quote": ({FILE: f'{EXTRA} -Dp="hush'}, "Invalid option string", EXTRA),
    "in a variable": ({"SPARK_SUBMIT_OPTS": "'hush"}, "Invalid option string", "SPARK_SUBMIT_OPTS"),
    "in java-opts": ({"java-opts": "-Da=1\n-Dp='hush"}, "Invalid option string", "java-opts"),
    "bad escape": ({FILE: r"spark.local.dir C:\users"}, r"Malformed \uxxxx", "my conf"),
}

PROBE = """
public class Probe {
  public static void main(String[] args) {
    for (String name : new String[] {"a", "b", "java.library.path", "spark.master"}) {
      System.out.println(System.getProperty(name));
    }
    System.out.println(Runtime.getRuntime().maxMemory());
    System.out.println(Probe.class.getResource("/which.xml"));
  }
}
"""


def configurer(tmp_path):
    """Writes a case's files, and gives its environment, whose JDK prints the driver's command."""
    real = shlex.quote(str(JDK / "bin/java"))
    java = tmp_path / "jdk/bin/java"
    java.parent.mkdir(parents=True)
    java.write_text(f"""#!/bin/sh
        echo >>{shlex.quote(str(tmp_path / "starts"))}
        case "$*" in -Xshow* | *launch.DriverSettings | *launcher.Main*) exec {real} "$@";; esac
        printf '%s\\0' "${LIBRARY_PATH}" "$SPARK_LOCAL_IP" "$@"
        """)
    java.chmod(0o755)
    conf = tmp_path / "my conf"
    conf.mkdir()

    def write(case, **variables):
        unwanted = ("SPARK_", "YARN_", "MASTER", LIBRARY_PATH)
        env = {k: v for k, v in environment().items() if not k.startswith(unwanted)}
        env = {k: v for k, v in env.items() if not k.endswith("_OPTIONS")}
        env |= {"JAVA_HOME": str(java.parents[1]), "SPARK_CONF_DIR": str(conf), "LC_ALL": "C.UTF-8"}
        for name, value in (case | variables).items():
            if name.isupper():
                env[name] = str(value)
            else:
                (conf / name).write_bytes(value.encode())
        return env

    return write


def run(command, env):
    return subprocess.run(command, env=env, capture_output=True, encoding="utf-8", check=False)


def spark_submit(env):
    """Runs Spark's script. The bundled Spark has none, so there this does the script's part."""
    home = Path(env["SPARK_HOME"])
    if (home / "bin/spark-submit").exists():
        return run([home / "bin/spark-submit", *ARGUMENTS], env)
    launcher = [JDK / "bin/java", "-cp", home / "jars/*", "org.apache.spark.launcher.Main"]
    built = run([*launcher, SUBMIT, *ARGUMENTS], env | {"SPARK_SCALA_VERSION": "2.13"})
    return built if built.returncode else run(built.stdout.strip("\0\n").split("\0"), env)


class Command:
    """What the stand-in for java printed."""

    def __init__(self, done):
        assert (done.returncode, done.stderr) == (0, "")
        self.library_path, self.local_ip, *words = done.stdout.split("\0")[:-1]
        words = words[: words.index(SUBMIT if SUBMIT in words else "Probe")]
        at = words.index("-cp")
        self.class_path = [entry.rstrip("/") for entry in words[at + 1].split(":")]
        self.options = words[:at] + words[at + 2 :]


def chosen(options):
    """Leaves out what Sparkbook and Spark add by themselves."""
    own = ("@", "--", "-XX:+", "-Dlog4j2", "-Dsparkbook", "-Dio.netty", "-Djdk.", "-Dderby")
    return [option for option in options if not option.startswith(own)]


class LauncherCases:
    """A subclass gives the `spark` fixture."""

    @pytest.fixture
    def configure(self, tmp_path):
        return configurer(tmp_path)

    @pytest.mark.parametrize("name", CASES)
    def test_the_command_is_that_of_spark_submit(self, configure, spark, name):
        case, expected = CASES[name]
        env = configure(case, SPARK_HOME=spark, SPARKBOOK_TUNING="off")
        ours, sparks = Command(run(OURS, env)), Command(spark_submit(env))
        if not any(option.startswith("-Xmx") for option in expected):
            # The one difference: Spark's default heap gives way to the JVM's.
            sparks.options.remove("-Xmx1g")
        assert chosen(ours.options) == chosen(sparks.options) == expected
        assert {option for option in sparks.options if option.startswith("-D")} <= set(ours.options)
        assert ours.library_path == sparks.library_path
        # Spark 3 gets the bundled Gson first, and the kernel's three JARs come last.
        assert ours.class_path[spark != BUNDLED : -3] == sparks.class_path

    @pytest.mark.parametrize("name", REFUSED)
    def test_what_spark_refuses_is_refused_in_one_line(self, configure, spark, name):
        case, message, place = REFUSED[name]
        env = configure(case, SPARK_HOME=spark)
        assert message in spark_submit(env).stderr
        done = run(OURS, env)
        [line] = done.stderr.splitlines()
        assert (done.returncode, done.stdout) == (1, "")
        assert message in line
        assert place in line
        assert "hush" not in line

    def test_the_jvm_is_that_of_spark_submit(self, configure, spark, tmp_path):
        (tmp_path / "Probe.java").write_text(PROBE)
        subprocess.run(
            [JDK / "bin/javac", "-d", tmp_path / "a b", tmp_path / "Probe.java"], check=True
        )
        (tmp_path / "which.xml").touch()
        lines = f"""spark.master: local[3]
            spark.driver.extraClassPath={tmp_path}/a b
            spark.driver.extraLibraryPath /native code
            {DEFAULT} -Da=first -Db=é
            {EXTRA} -Da="x  y" \\
                -XX:+UseSerialGC -XX:+UseParallelOldGC -XX:TieredStopAtLevel=1"""
        env = configure(
            {FILE: lines, "which.xml": ""},
            JAVA_HOME=JDK,
            SPARK_HOME=spark,
            SPARK_DRIVER_MEMORY="600m",
            SPARK_DIST_CLASSPATH=tmp_path,
            SPARK_LOCAL_IP="127.0.0.1",
            SPARKBOOK_HOME=tmp_path,
        )
        ours = run(OURS, env)
        assert ours.stderr == ""
        a, b, libraries, master, heap, resource = ours.stdout.splitlines()
        assert (a, b, master) == ("x  y", "é", "local[3]")
        assert "/native code" in libraries.split(os.pathsep)
        assert 550 << 20 < int(heap) <= 600 << 20
        assert resource.endswith("my%20conf/which.xml")
        # Spark 3.3 goes on to print its log.
        assert spark_submit(env).stdout.startswith(ours.stdout)
