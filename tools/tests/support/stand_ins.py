"""Stand-ins for the JDKs and Sparks that this machine does not have."""


def stand_in_jdk(folder, version, javac=True, otherwise='echo "$@"'):
    """Its java answers the question for its version, and else runs a line of shell."""
    scripts = {
        "java": f"""case $1 in -Xshow*) echo "    java.home = {folder}"
            echo "    java.specification.version = {version}";; *) {otherwise};; esac""",
    } | ({"javac": f"echo javac {version}.0.1"} if javac else {})
    (folder / "bin").mkdir(parents=True, exist_ok=True)
    for name, body in scripts.items():
        (folder / "bin" / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / "bin" / name).chmod(0o755)
    return folder


def stand_in_spark(folder, version):
    scala = "2.12" if version.startswith("3.") else "2.13"
    (folder / "jars").mkdir(parents=True)
    (folder / f"jars/spark-core_{scala}-{version}.jar").touch()
    return folder
