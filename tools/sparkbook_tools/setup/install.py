"""Installs the ijava-spark kernel into an existing Jupyter, or takes it out again."""

# Runs on a cluster's own Python: 3.8 or later, with the standard library alone.
from __future__ import annotations

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from sparkbook_tools.setup import jdk, kernelspec, papermill_plugin
from sparkbook_tools.setup.kernelspec import KERNEL_NAME, ROOT

LAUNCHER = ROOT / "tools" / "install" / "start-kernel"


class InstallError(Exception):
    """A fault that the user can mend."""


class Jupyter:
    """The user's Jupyter, through its own command."""

    def __init__(self, command: str) -> None:
        found = shutil.which(str(Path(command).expanduser()) if "~" in command else command)
        if found is None:
            raise InstallError(
                f'"{command}" is not a program: install Jupyter (pip install jupyterlab), or give'
                " the path of its command with --jupyter (JUPYTER= for make)."
            )
        self.command = found

    def kernelspec(self, *arguments: str) -> str:
        done = _run([self.command, "kernelspec", *arguments])
        if done.returncode != 0:
            cause = "".join(done.stderr.strip().splitlines()[-1:])
            raise InstallError(f'"{self.command} kernelspec {arguments[0]}" failed: {cause}')
        return done.stdout

    def kernel(self) -> tuple[Path, Path] | None:
        """The folder and the program of the ijava-spark that this Jupyter would start."""
        try:
            found = json.loads(self.kernelspec("list", "--json"))["kernelspecs"].get(KERNEL_NAME)
        except (ValueError, KeyError) as error:
            raise InstallError(
                f'"{self.command}" does not list kernels as Jupyter does.'
            ) from error
        if found is None:
            return None
        return Path(found["resource_dir"]), Path("".join(found["spec"]["argv"][-2:-1]))


def _run(command: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, check=False)


def find_jdk(environment: dict[str, str]) -> Path:
    """The JDK for a kernel with these variables, which must suit that kernel's Spark."""
    java_home = environment.get("JAVA_HOME") or os.environ.get("JAVA_HOME", "")
    spark_home = environment.get("SPARK_HOME", os.environ.get("SPARK_HOME", ""))
    found = jdk.find(JAVA_HOME=java_home, SPARK_HOME=spark_home)
    # A link that the user chose may outlive the update that replaces the folder behind it.
    return Path(java_home or found.folder).absolute()


def check_files(environment: dict[str, str]) -> None:
    home = environment.get("SPARKBOOK_HOME") or str(ROOT)
    folders = _run([str(ROOT / "tools" / "bin" / "check-folders"), str(ROOT), home])
    if folders.returncode != 0:
        raise InstallError(folders.stderr.strip().split(": ", 1)[-1])
    if not (ROOT / "build" / "runtime" / "lib" / "sparkbook.jar").is_file():
        raise InstallError(f"{ROOT} has not been built: run make install there.")
    spark = environment.get("SPARK_HOME")
    if spark and not Path(spark, "jars").is_dir():
        raise InstallError(f"SPARK_HOME={spark} has no jars folder: name a Spark distribution.")


def install(jupyter: Jupyter, environment: dict[str, str], for_user: bool) -> None:
    java_home = find_jdk(environment)
    check_files(environment)
    earlier = jupyter.kernel()
    if earlier and earlier[1].name not in (LAUNCHER.name, "sparkbook-java"):
        raise InstallError(f"{earlier[0]} is a kernel that Sparkbook did not install: rename it.")
    with tempfile.TemporaryDirectory() as scratch:
        spec = kernelspec.write(
            Path(scratch), [str(LAUNCHER)], {**environment, "JAVA_HOME": str(java_home)}
        )
        wanted = (spec / "kernel.json").read_bytes()
        try:
            jupyter.kernelspec("install", str(spec), "--user" if for_user else "--sys-prefix")
        except InstallError as error:
            if for_user or not re.search("Permission denied|Read-only|--user", str(error)):
                raise
            print("Jupyter's own folder cannot be written, so the kernel is for this user alone.")
            jupyter.kernelspec("install", str(spec), "--user")
    active = jupyter.kernel()
    if active is None:
        raise InstallError(
            f"{jupyter.command} does not find the kernel that it has just installed."
        )
    if (active[0] / "kernel.json").read_bytes() != wanted:
        raise InstallError(
            f"The kernel is installed, but {active[0]} hides it: remove that folder."
        )
    print(f"Installed {KERNEL_NAME} in {active[0]}, with the JDK in {java_home}.")
    print(f"It runs from {ROOT}: keep that folder, or install again after moving it.")
    install_plugin(jupyter, for_user)


def install_plugin(jupyter: Jupyter, for_user: bool) -> None:
    """Also where papermill is still to come. The kernel works without it."""
    try:
        folders = papermill_plugin.package_folders(jupyter.command)
        place = papermill_plugin.install(folders[::-1] if for_user else folders)
        print(f"Installed papermill's translator for it in {place}.")
    except papermill_plugin.PluginError as error:
        print(f"papermill will not be able to give it parameters: {error}.")


def uninstall_plugin(jupyter: Jupyter) -> None:
    try:
        folders = papermill_plugin.package_folders(jupyter.command)
    except papermill_plugin.PluginError:
        # Then none was installed either.
        return
    for folder in folders:
        place = folder / papermill_plugin.PACKAGE
        try:
            if papermill_plugin.uninstall(folder):
                print(f"Removed {place}.")
        except OSError as error:
            raise InstallError(f"{place} cannot be removed: {error.strerror}.") from error


def uninstall(jupyter: Jupyter) -> None:
    removed = False
    while (found := jupyter.kernel()) and _is_ours(found[1]):
        try:
            shutil.rmtree(found[0])
        except OSError as error:
            raise InstallError(f"{found[0]} cannot be removed: {error.strerror}.") from error
        print(f"Removed {found[0]}. Saved models and data stay.")
        removed = True
    if found:
        print(f"{found[0]} was not installed from {ROOT}, and stays.")
    elif not removed:
        print(f"{jupyter.command} has no {KERNEL_NAME} kernel.")
    uninstall_plugin(jupyter)


def _is_ours(program: Path) -> bool:
    """Installed from this folder, or from one that has since moved."""
    return program == LAUNCHER or (program.name == LAUNCHER.name and not program.exists())


def _variable(text: str) -> tuple[str, str]:
    if not re.match(r"[A-Za-z_]\w*=", text, re.ASCII):
        raise argparse.ArgumentTypeError(f'"{text}" is not NAME=VALUE')
    name, _, value = text.partition("=")
    return name, value


def main() -> int:
    parser = argparse.ArgumentParser(prog="install.sh", description=__doc__)
    option = parser.add_argument
    option("--jupyter", default="jupyter", metavar="PATH", help="its command, if not on the PATH")
    option("--user", action="store_true", help="for this user, not in that Jupyter's environment")
    option(
        "--env",
        action="append",
        default=[],
        type=_variable,
        metavar="NAME=VALUE",
        help="a variable for the kernel, such as SPARK_HOME; may be repeated",
    )
    option("--uninstall", action="store_true", help="remove the kernel; models and data stay")
    arguments = parser.parse_args()
    try:
        if arguments.uninstall:
            uninstall(Jupyter(arguments.jupyter))
        else:
            install(Jupyter(arguments.jupyter), dict(arguments.env), arguments.user)
    except (InstallError, jdk.JdkError) as error:
        print(f"Sparkbook: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
