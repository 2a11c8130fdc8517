"""Markdown as nbconvert reads it, but with formulas as MathML, which needs no script."""

from html import escape
from typing import Any
from xml.etree.ElementTree import tostring

from nbconvert.filters.markdown_mistune import InvalidNotebook, IPythonRenderer, MarkdownWithMath


def formula(latex: str, display: str) -> str:
    """The formula as MathML, or as its source if it cannot be read."""
    try:
        # A Jupyter that the installer has added this package to may not have it.
        from latex2mathml.converter import convert_to_element

        math = convert_to_element(latex, display=display)
    except Exception:  # The library's errors share no base class.
        return f'<code class="unread-formula">{escape(latex)}</code>'
    # It writes symbols as character references, which must not be escaped twice.
    markup = tostring(math, encoding="unicode").replace("&amp;#x", "&#x")
    return f'<span class="formula">{markup}</span>' if display == "block" else markup


class _Renderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return formula(body, "inline")

    def block_math(self, body: str) -> str:
        return formula(body, "block")

    def latex_environment(self, name: str, body: str) -> str:
        return formula(rf"\begin{{{name}}}{body}\end{{{name}}}", "block")

    def block_html(self, html: str) -> str:
        # Embedding pictures parses the piece alone, which would close a <details> too early.
        return super().block_html(html) if "<img" in html.lower() else html + "\n"

    def image(self, text: str, url: str, title: str | None = None) -> str:
        try:
            return super().image(text, url, title)
        except InvalidNotebook:  # A lost attachment must not cost the whole report.
            return text


def to_html(source: str, attachments: Any = None, folder: str | None = None) -> str:
    """Pictures from the cell's attachments, or from under the folder, go into the page."""
    renderer = _Renderer(
        escape=False,
        exclude_anchor_links=True,
        attachments=attachments,
        embed_images=folder is not None,
        path=folder or "",
    )
    return MarkdownWithMath(renderer=renderer).render(source)
