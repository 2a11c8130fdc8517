"""A server extension that makes JupyterLab's own HTML export of a Java notebook readable.

That export is sanitised, and nbconvert's sanitiser shows headings, pictures and scripts as text.
"""

import re
from typing import Any

from sparkbook_tools.settings import KERNEL_NAME

_TAGS = (
    "a b blockquote br code dd details div dl dt em h1 h2 h3 h4 h5 h6 hr i img li ol p pre small"
    " span strong sub summary sup table tbody td th thead tr ul"
)
_ATTRIBUTES = ("alt", "class", "id", "style", "title", "width")
_ADDRESSES = {("img", "src"): r"data:image/", ("a", "href"): r"https?://|mailto:|[\w./-]*(#|$)"}


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    from jinja2 import pass_context

    @pass_context
    def clean_html(context: Any, html: object) -> str:
        from nbconvert import filters

        if context["nb"].metadata.get("kernelspec", {}).get("name") != KERNEL_NAME:
            return str(filters.clean_html(html))
        return cleaned(str(html), context["resources"]["metadata"].get("path", ""))

    config = server.config.HTMLExporter
    config["filters"] = {"clean_html": clean_html, **config.get("filters", {})}


def cleaned(html: str, folder: str) -> str:
    """With its pictures in it, and with no script, handler or other tag left, even as text."""
    import bleach
    from bleach.css_sanitizer import CSSSanitizer
    from nbconvert.filters.markdown_mistune import IPythonRenderer

    if "<img" in html:
        html = IPythonRenderer(escape=False, embed_images=True, path=folder).block_html(html)

    safe: str = bleach.clean(
        # Only for looks, since the sanitiser would leave a script's source as text.
        re.sub(r"(?is)<(script|style)\b.*?</\1>", "", html),
        tags=_TAGS.split(),
        attributes=_is_allowed,
        protocols=["http", "https", "mailto", "data"],
        strip=True,
        css_sanitizer=CSSSanitizer(),
    )
    return safe


def _is_allowed(tag: str, name: str, value: str) -> bool:
    address = _ADDRESSES.get((tag, name))
    return bool(re.match(address, value)) if address else name in _ATTRIBUTES
