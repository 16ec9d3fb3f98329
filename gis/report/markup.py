"""HTML in which every text is escaped unless it is already markup."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape


class Html(str):
    """Text that is markup."""


def join(*parts: str) -> Html:
    return Html("".join(part if isinstance(part, Html) else escape(part) for part in parts))


def tag(name: str, /, *content: str, **attributes: object) -> Html:
    """An attribute's trailing underscore is dropped, and any other becomes a hyphen."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(_text(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    ending = "\n" * (name in ("tr", "p", "h2", "table", "figure", "g", "section", "li", "pre"))
    return Html(f"<{name}{written}>{join(*content)}</{name}>{ending}")


def _text(value: object) -> str:
    return f"{value:.1f}" if isinstance(value, float) else str(value)


def note(text: str) -> Html:
    return tag("p", text, class_="note")


def table(head: Sequence[str], rows: Iterable[Sequence[str]], flagged: Sequence[bool] = ()) -> Html:
    """Without a `head`, a list of facts: a name and its value."""
    lines = [
        tag(
            "tr",
            *(tag("td", cell) for cell in row),
            class_="flagged" if flagged and flagged[i] else None,
        )
        for i, row in enumerate(rows)
    ]
    top = tag("thead", tag("tr", *(tag("th", cell) for cell in head))) if head else ""
    classes = ["facts"] * (not head) + ["short"] * (len(lines) < 15)
    return tag("table", top, tag("tbody", *lines), class_=" ".join(classes) or None)
