"""JARs in every place from which `%%configure` takes them, and the check that they arrive."""

import json
import subprocess
import zipfile

from sparkbook_tools.settings import java

KEY = "bm90LWEtcmVhbC1rZXktMTIzNDU2Nzg5MA=="

CLASSES = ("Admin", "Near", "Far", "Plain", "Top", "Below")

SOURCE = 'package addon; public class %s { public static String name() { return "%s"; } }'


def configure(request, flags="-f"):
    return f"%%configure {flags}\n{json.dumps(request, default=str)}"


def publish(repository, name, dependencies=""):
    folder = repository / "addon" / name / "1"
    folder.mkdir(parents=True)
    (folder / f"{name}-1.pom").write_text(
        f"<project><modelVersion>4.0.0</modelVersion>{coordinates(name)}"
        f"<dependencies>{dependencies}</dependencies></project>"
    )
    return folder / f"{name}-1.jar"


def coordinates(name):
    return f"<groupId>addon</groupId><artifactId>{name}</artifactId><version>1</version>"


def make_jars(folder):
    """A JAR for each class: on disk, on a mounted file system, and in a repository on disk."""
    sources = [folder / f"{name}.java" for name in CLASSES]
    for source in sources:
        source.write_text(SOURCE % (source.stem, source.stem))
    subprocess.run([f"{java()}c", "--release", "17", "-d", folder, *sources], check=True)
    needs = "".join(f"<dependency>{coordinates(name)}</dependency>" for name in ("below", "absent"))
    jars = {
        "Admin": folder / "admin.jar",
        "Near": folder / "my libs/near.jar",
        "Far": folder / "store/far.jar",
        "Plain": folder / "store/plain.jar",
        "Top": publish(folder / "repository", "top", needs),
        "Below": publish(folder / "repository", "below"),
    }
    for name, jar in jars.items():
        jar.parent.mkdir(exist_ok=True)
        with zipfile.ZipFile(jar, "w") as archive:
            archive.write(folder / f"addon/{name}.class", f"addon/{name}.class")
    (folder / "store/words.txt").write_text("some words")
    # In place of Spark's repositories, so that nothing is asked of the network.
    (folder / "ivy.xml").write_text(
        '<ivysettings><settings defaultResolver="none"/><resolvers>'
        '<chain name="none"/></resolvers></ivysettings>'
    )
    (folder / "spark-defaults.conf").write_text(f"""
        spark.driver.memory 1g
        spark.sql.shuffle.partitions 7
        spark.hadoop.fs.azure.account.key.demo.dfs.core.windows.net {KEY}
        spark.redaction.regex (?i)[.]pin$
        spark.door.pin 1029384756
        spark.jars {folder}/admin.jar
        spark.jars.ivy {folder}/ivy
        spark.jars.ivySettings {folder}/ivy.xml
        spark.hadoop.fs.viewfs.mounttable.store.link./mounted {folder.as_uri()}/store
        """)
    return folder


def check_jars(kernel, home):
    request = {
        "jars": [home / "my libs/*.jar", "/mounted/plain.jar"],
        "files": ["/mounted/words.txt"],
        "archives": [f"{home}/admin.jar#unpacked"],
        "conf": {
            "spark.hadoop.fs.defaultFS": "viewfs://store/",
            "spark.jars": "viewfs://store/mounted/far.jar",
            "spark.jars.packages": "addon:top:1",
            "spark.jars.excludes": "addon:absent",
            "spark.jars.repositories": (home / "repository").as_uri(),
            # Spark loads these as it starts.
            "spark.serializer": "org.apache.spark.serializer.KryoSerializer",
            "spark.kryo.classesToRegister": "addon.Far,addon.Top",
        },
    }
    assert kernel.run(configure(request)).data("text/plain")[-1].startswith("Spark has started")
    names = " + ".join(f"{name}.name()" for name in CLASSES)
    imports = "".join(f"import addon.{name};" for name in CLASSES)
    in_task = "sc.parallelize(List.of(1)).map(x -> %s).first()"
    assert kernel.run(imports + in_task % names).text == "".join(CLASSES)
    sent = kernel.run('sc.sc().listJars().mkString(" ")').text
    for jar in ("admin", "near", "far", "plain", "addon_top-1", "addon_below-1"):
        assert f"/{jar}.jar" in sent
    size = 'new File(org.apache.spark.SparkFiles.get("%s")).length()'
    assert kernel.run(in_task % (size % "words.txt")).text == "10"
    assert kernel.run(in_task % (size % "unpacked/addon/Admin.class")).text != "0"
