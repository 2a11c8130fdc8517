"""Where the server of `make lab` listens."""

import json
import socket
import subprocess
import sys

import pytest
from driver import environment, has_content, wait_for


def test_the_lab_listens_on_loopback_whatever_jupyters_configuration_says(tmp_path):
    # Another address of this machine, which a server on every interface would answer at too.
    other = "127.0.0.2"
    (tmp_path / "jupyter_server_config.json").write_text(json.dumps({"ServerApp": {"ip": other}}))
    names = ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "HOME")
    env = environment(HOME=tmp_path) | dict.fromkeys(names, str(tmp_path))
    command = [sys.executable, "-m", "sparkbook_tools.lab", "--no-browser", "--port=0"]
    with subprocess.Popen([*command, "--LabApp.extension_manager=readonly"], env=env) as lab:
        try:
            wait_for(lambda: any(map(has_content, tmp_path.glob("jpserver-*.json"))))
            port = json.loads(next(tmp_path.glob("jpserver-*.json")).read_text())["port"]
            socket.create_connection(("127.0.0.1", port)).close()
            with pytest.raises(ConnectionRefusedError):
                socket.create_connection((other, port))
        finally:
            lab.kill()
