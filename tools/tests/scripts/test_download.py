"""`make data`, against mirrors and proxies on loopback."""

import csv
import os
import re
import socket
import time
from base64 import b64decode
from email.utils import formatdate

import pytest
from mirrors import FILES, downloaded, serving, write_catalog

from sparkbook_tools.settings import ROOT
from sparkbook_tools.setup import download

IRIS = {"iris/iris.data": FILES["iris/iris.data"]}


@pytest.fixture
def server(tmp_path, monkeypatch):
    for name in list(os.environ):
        if name.startswith(("SPARKBOOK_", "PIP_")) or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("SPARKBOOK_HOME", str(tmp_path))
    with serving() as running:
        catalog = write_catalog(tmp_path, f"http://{running.address}")
        monkeypatch.setattr(download, "CATALOG", catalog)
        yield running


@pytest.fixture
def proxy(server):
    with serving() as running:
        yield running


@pytest.fixture
def waits(monkeypatch):
    seconds = []
    monkeypatch.setattr(download.time, "sleep", seconds.append)
    return seconds


def test_each_file_is_fetched_once(server, tmp_path, capsys):
    assert [download.main(), download.main()] == [0, 0]
    assert downloaded(tmp_path) == FILES
    assert len(server.requests) == len(FILES)
    assert f"0.2 MB from {server.address}" in capsys.readouterr().out


def test_a_mirror_takes_the_place_of_the_catalogs_addresses(server, tmp_path, monkeypatch):
    with serving() as mirror:
        monkeypatch.setenv("SPARKBOOK_DATA_MIRROR", f"http://{mirror.address}/mirror/")
        assert download.main() == 0
    assert {line for line, _ in mirror.requests} == {f"GET /mirror/{name}" for name in FILES}
    assert (downloaded(tmp_path), server.requests) == (FILES, [])


@pytest.mark.parametrize("mirror", ["127.0.0.1:1", "/srv/data", "http://me:hunter2@127.0.0.1:1"])
def test_a_malformed_mirror_is_refused(server, monkeypatch, capsys, mirror):
    monkeypatch.setenv("SPARKBOOK_DATA_MIRROR", mirror)
    assert download.main() == 2
    [line] = capsys.readouterr().err.splitlines()
    assert "DATA_MIRROR must be an address" in line
    assert "hunter2" not in line


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((404, {}, b""), "answered 404"),
        ((200, {}, FILES["taxi/a.csv"].replace(b"2", b"3")), "checksum"),
        ((200, {}, FILES["taxi/a.csv"][:-1]), "checksum"),
        ((200, {}, FILES["taxi/a.csv"] + b"more"), "checksum"),
        ((429, {"Retry-After": "3600"}, b""), "asks to wait 3600 s"),
    ],
    ids=["gone", "changed", "short", "long", "busy for an hour"],
)
def test_a_set_that_cannot_be_had_fails_alone(server, tmp_path, capsys, waits, answer, cause):
    server.first_answers["taxi/a.csv"] = [answer]
    assert download.main() == 1
    assert (downloaded(tmp_path), waits) == (IRIS, [])
    [line] = capsys.readouterr().err.splitlines()
    assert "no download of taxi, so lessons use the built-in set" in line
    assert cause in line
    assert download.main() == 0
    assert downloaded(tmp_path) == FILES


def test_a_busy_server_gets_the_pause_that_it_asks_for(server, tmp_path, waits):
    in_a_minute = formatdate(time.time() + 60, usegmt=True)
    server.first_answers["taxi/b.csv"] = [
        (429, {"Retry-After": "7"}, b""),
        (503, {}, b""),
        (429, {"Retry-After": in_a_minute}, b""),
    ]
    assert download.main() == 0
    assert downloaded(tmp_path) == FILES
    assert waits[:2] == [7, 4]
    assert 1 < waits[2] <= 60


@pytest.mark.parametrize(("pause", "expected"), [(0, [0] * 4), (50, [50] * 2)])
def test_a_server_that_stays_busy_is_given_up(server, tmp_path, waits, pause, expected):
    server.first_answers["taxi/a.csv"] = [(429, {"Retry-After": str(pause)}, b"")] * 20
    assert download.main() == 1
    assert (downloaded(tmp_path), waits) == (IRIS, expected)


def test_a_file_that_the_user_changed_is_not_overwritten(server, tmp_path, capsys):
    download.main()
    (tmp_path / "data/taxi/b.csv").write_text("mine")
    assert download.main() == 1
    assert downloaded(tmp_path) == FILES | {"taxi/b.csv": b"mine"}
    assert "b.csv differs" in capsys.readouterr().err


def logins(proxy):
    return {
        b64decode(headers["Proxy-Authorization"].removeprefix("Basic ")).decode()
        for _, headers in proxy.requests
    }


@pytest.mark.parametrize(
    ("variable", "start", "login"),
    [
        ("http_proxy", "http://me:hunter2@", "me:hunter2"),
        ("HTTP_PROXY", "DOM\\me:p@ss/w:rd@", "DOM\\me:p@ss/w:rd"),
        ("all_proxy", "http://DOM%5Cme:p%40ss@", "DOM\\me:p@ss"),
        ("PIP_PROXY", "http://me@", "me:"),
    ],
)
def test_a_proxy_gets_its_login(server, proxy, tmp_path, monkeypatch, variable, start, login):
    monkeypatch.setenv(variable, start + proxy.address)
    assert download.main() == 0
    assert (downloaded(tmp_path), server.requests, logins(proxy)) == (FILES, [], {login})


def test_https_asks_the_proxy_for_a_tunnel(server, proxy, monkeypatch, capsys):
    monkeypatch.setenv("SPARKBOOK_DATA_MIRROR", f"https://{server.address}")
    monkeypatch.setenv("https_proxy", f"http://me:hunter2@{proxy.address}/")
    assert download.main() == 1
    assert {line for line, _ in proxy.requests} == {f"CONNECT {server.address}"}
    assert logins(proxy) == {"me:hunter2"}
    said = capsys.readouterr().err
    assert "407" in said
    assert "hunter2" not in said


def test_a_proxys_host_may_have_an_underscore(server, proxy, monkeypatch):
    real, asked = socket.getaddrinfo, set()

    def on_loopback(host, *rest):
        asked.add(host)
        return real("127.0.0.1", *rest)

    monkeypatch.setattr(socket, "getaddrinfo", on_loopback)
    monkeypatch.setenv("http_proxy", f"web_proxy:{proxy.server_port}")
    assert download.main() == 0
    assert (asked, len(proxy.requests)) == ({"web_proxy"}, len(FILES))


@pytest.mark.parametrize("exempt", ["*", "other, 127.0.0.1", "127.0.0.0/8"])
def test_no_proxy_exempts_a_host(server, proxy, monkeypatch, exempt):
    monkeypatch.setenv("http_proxy", f"socks5://{proxy.address}")
    monkeypatch.setenv("no_proxy", exempt)
    assert (download.main(), proxy.requests) == (0, [])


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("https://me:hunter2@{}", "http_proxy starts with https://"),
        ("socks5://me:hunter2@{}", "http_proxy starts with socks5://"),
        ("http://me:hunter2@{}x", "http_proxy is not of the form"),
        ("http://me:hunter2", "http_proxy is not of the form"),
    ],
)
def test_other_proxies_are_refused_without_their_password(
    server, proxy, monkeypatch, capsys, address, cause
):
    monkeypatch.setenv("http_proxy", address.format(proxy.address))
    assert (download.main(), server.requests, proxy.requests) == (1, [], [])
    said = capsys.readouterr().err
    assert said.count(cause) == len(said.splitlines()) == 2
    assert "hunter2" not in said


def test_the_catalog_credits_every_set_and_pins_every_file():
    def rows(name):
        lines = (ROOT / "data" / name).read_text().splitlines()
        return list(csv.DictReader(lines, delimiter="\t"))

    catalog = (ROOT / "lib/course/src/main/java/sparkbook/data/Catalog.java").read_text()
    sets = {name.lower() for name in re.findall(r"(?m)^  ([A-Z]+)[,;]$", catalog)}
    files = rows("files.tsv") + rows("packaged.tsv")
    assert {row["set"] for row in rows("sets.tsv") if row["credit"].strip()} == sets
    assert {row["set"] for row in files} == sets
    assert all(re.fullmatch("[0-9a-f]{64}", row["sha256"]) for row in files)
    assert all(re.fullmatch("https://.*/[0-9a-f]{40}/.*", row["url"]) for row in rows("files.tsv"))
