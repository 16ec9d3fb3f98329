"""Converts the subset of Markdown that the manual uses to HTML.

It knows headings, paragraphs, code blocks, tables, lists that are not nested, links, images, code
spans and emphasis. Qt's own converter is not used, because it drops the markup of code and the
anchors of headings.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from ..report.markup import Html, join, tag

_BLOCK = re.compile(
    r"^```\w*\n(?P<code>(?s:.*?))^```$"
    r"|^(?P<level>#+) (?P<heading>.+)"
    r"|(?P<table>(?:^\|.*\n)+)"
    r"|(?P<list>^(?:-|\d+\.) .+\n(?:(?:-|\d+\.| ) .+\n)*)"
    r"|(?P<paragraph>^.+\n(?:(?!- |1\. |```).+\n)*)",
    re.M,
)
_ITEM = re.compile(r"^(?:-|\d+\.) ", re.M)
_CELL_BORDER = re.compile(r"(?<!\\)\|")
_SPAN = re.compile(
    r"\\(?P<escaped>[^\w\s]|_)"
    r"|`(?P<code>[^`]+)`"
    r"|(?P<image>!)?\[(?P<text>[^\]]*)\]\((?P<target>[^)\s]+)\)"
    r"|\*\*(?P<strong>.+?)\*\*"
    r"|\*(?P<em>[^\s*][^*]*)\*",
    re.S,
)


def anchor_of(heading: str) -> str:
    """Make a heading's anchor, as the sites that display Markdown do.

    Parameters
    ----------
    heading : str
        The heading's text.

    Returns
    -------
    str
        The anchor without its #, in lower case and with hyphens for spaces.
    """
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def as_html(markdown: str, address: Callable[[str], str]) -> Html:
    """Convert a page of the manual.

    Parameters
    ----------
    markdown : str
        The page's text.
    address : callable
        Converts the target of a link or an image to the address that the HTML should have.

    Returns
    -------
    Html
        The contents of the page's body.
    """
    return join(*(_block(found, address) for found in _BLOCK.finditer(markdown + "\n")))


def _block(found: re.Match[str], address: Callable[[str], str]) -> Html:
    """Convert one match of `_BLOCK`: a code block, a heading, a table, a list or a paragraph."""

    def row(line: str, kind: str) -> Html:
        cells = (cell.strip().replace(r"\|", "|") for cell in _CELL_BORDER.split(line)[1:-1])
        return tag("tr", *(tag(kind, _spans(cell, address)) for cell in cells))

    if found["code"] is not None:
        return tag("pre", found["code"])
    if heading := found["heading"]:
        return tag(f"h{len(found['level'])}", _spans(heading, address), id=anchor_of(heading))
    if found["table"]:
        head, _, *lines = found["table"].splitlines()
        body = tag("tbody", *(row(line, "td") for line in lines))
        return tag("table", tag("thead", row(head, "th")), body)
    if found["list"]:
        items = (tag("li", _spans(item, address)) for item in _ITEM.split(found["list"])[1:])
        return tag("ul" if found["list"].startswith("-") else "ol", *items)
    return tag("p", _spans(found["paragraph"], address))


def _spans(text: str, address: Callable[[str], str]) -> Html:
    """Convert the inline markup within a block's text."""
    parts, done = [], 0
    for found in _SPAN.finditer(text):
        parts += [text[done : found.start()], _span(found, address)]
        done = found.end()
    return join(*parts, text[done:])


def _span(found: re.Match[str], address: Callable[[str], str]) -> str:
    """Convert one match of `_SPAN`: an escaped character, code, an image, a link or emphasis."""
    if found["escaped"]:
        return found["escaped"]
    if found["code"]:
        return tag("code", found["code"])
    if found["image"]:
        image = tag("img", src=address(found["target"]), alt=found["text"])
        return Html(image.removesuffix("</img>"))
    if found["target"]:
        return tag("a", _spans(found["text"], address), href=address(found["target"]))
    kind = "strong" if found["strong"] else "em"
    return tag(kind, _spans(found[kind], address))
