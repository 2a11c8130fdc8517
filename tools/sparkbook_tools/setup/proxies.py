"""Sends urllib's requests through the proxy that pip would take from the environment."""

# Runs on a cluster's own Python: 3.8 or later, with the standard library alone.
from __future__ import annotations

import os
import re
import urllib.request
from base64 import b64encode
from contextlib import suppress
from ipaddress import ip_address, ip_network
from urllib.parse import unquote_to_bytes, urlsplit

# The login ends at the last @, whatever it holds.
_ADDRESS = re.compile(
    r"(?:(?P<scheme>\w+)://)?(?:(?P<login>.*)@)?"
    r"(?P<host>[\w.-]+|\[[0-9a-fA-F:.]+\])(?::(?P<port>\d{1,5}))?/?"
)


class ProxyError(OSError):
    """A proxy that cannot be used. The message never holds the setting's value."""


class ThroughProxy(urllib.request.BaseHandler):
    """urllib's own handler ignores a proxy's scheme, and quotes a malformed address in full."""

    # After the handler that writes the Host header.
    handler_order = 600

    def http_request(self, request: urllib.request.Request) -> urllib.request.Request:
        setting, address = _chosen(request)
        if not address:
            return request
        proxy = _ADDRESS.fullmatch(address.strip())
        if proxy is None:
            raise ProxyError(f"{setting} is not of the form http://USER:PASSWORD@HOST:PORT")
        scheme = (proxy["scheme"] or "http").lower()
        if scheme != "http":
            raise ProxyError(f"{setting} starts with {scheme}://, and only http:// proxies work")
        if proxy["login"]:
            login = unquote_to_bytes(proxy["login"]) + (b"" if ":" in proxy["login"] else b":")
            request.add_unredirected_header(
                "Proxy-Authorization", f"Basic {b64encode(login).decode()}"
            )
        request.set_proxy(f"{proxy['host']}:{proxy['port'] or 80}", "http")
        return request

    https_request = http_request


def _chosen(request: urllib.request.Request) -> tuple[str, str | None]:
    """The variable that names this request's proxy, and its value."""
    if os.environ.get("PIP_PROXY"):
        return "PIP_PROXY", os.environ["PIP_PROXY"]
    proxies = urllib.request.getproxies()
    name = request.type if request.type in proxies else "all"
    is_exempt = urllib.request.proxy_bypass(request.host) or _is_in_networks(
        urlsplit(request.full_url).hostname or "", proxies.get("no", "")
    )
    return f"{name}_proxy", None if is_exempt else proxies.get(name)


def _is_in_networks(host: str, no_proxy: str) -> bool:
    """Unlike urllib, pip takes networks such as 10.0.0.0/8 in no_proxy."""
    for network in no_proxy.split(","):
        with suppress(ValueError):
            if ip_address(host) in ip_network(network.strip(), strict=False):
                return True
    return False
