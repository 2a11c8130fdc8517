import subprocess

import pytest
from driver import environment, wait_for
from sparks import OTHER, SPARK_33

from sparkbook_tools.settings import ROOT, java


@pytest.fixture(scope="module")
def yarn(tmp_path_factory):
    """The settings of a kernel on a running YARN and HDFS."""
    folder = tmp_path_factory.mktemp("hadoop")
    jdk = subprocess.run(
        [java(), "-XshowSettings:properties", "-version"],
        capture_output=True,
        text=True,
        check=True,
    )
    java_home = jdk.stderr.split("java.home = ")[1].splitlines()[0]
    command = [java(), f"@{ROOT}/tools/bin/jvm.options", "-Xmx1g", "-XX:TieredStopAtLevel=1"]
    command += [
        "-cp",
        f"{OTHER}/hadoop/minicluster/*",
        ROOT / "tools/tests/support/hadoop/MiniCluster.java",
    ]
    # The nodes' own Java does not exist, so containers run only if Sparkbook names the JDK.
    env = environment() | {"JAVA_HOME": "/no/such/jdk"}
    with (
        (folder / "log").open("wb") as log,
        subprocess.Popen(
            command, cwd=folder, env=env, stdin=subprocess.PIPE, stdout=log, stderr=log
        ) as hadoop,
    ):
        wait_for(lambda: (folder / "conf/core-site.xml").exists() or hadoop.poll() is not None, 300)
        assert hadoop.poll() is None, (folder / "log").read_text()[-3000:]
        (folder / "conf/spark-defaults.conf").write_text(
            f"spark.master yarn\nspark.yarn.jars local:{SPARK_33}/jars/*\nspark.executor.instances 2\n"
            "spark.driver.host 127.0.0.1\nspark.executorEnv.SPARK_LOCAL_IP 127.0.0.1\n"
            "spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1\n"
            "spark.executor.extraJavaOptions -XX:TieredStopAtLevel=1\n"
        )
        yield {
            "SPARK_HOME": SPARK_33,
            "SPARK_CONF_DIR": folder / "conf",
            "HADOOP_CONF_DIR": folder / "conf",
            "SPARK_LOCAL_IP": "127.0.0.1",
            "CLUSTER_JAVA_HOME": java_home,
            "CLUSTER_WAIT": 180,
        }
