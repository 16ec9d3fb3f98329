"""Writes the manual as HTML to Processing's temporary folder, where a browser can open it."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingUtils

from ..messages.language import ROOT
from ..report.markup import Html, tag
from .markdown import as_html

_PAGES = ("README.md", "docs/**/*.md", "examples/README.md")
# The links at the top of each page. They are not translated, because the manual is in English.
_MENU = {
    "Helmert Toolbox": "README.md",
    "Contents": "docs/README.md",
    "Parameters": "docs/reference/parameters.md",
    "Glossary": "docs/reference/glossary.md",
}


def page_url(page: str) -> str:
    """Return the address of a page of the manual, and write the manual first if necessary.

    Parameters
    ----------
    page : str
        The path of a Markdown file within docs/, optionally with an #anchor.

    Returns
    -------
    str
        The file URL of the HTML page. Under `qgis_process`, or if the page cannot be written, it is
        that of the Markdown file.
    """
    name, mark, anchor = page.partition("#")
    source = ROOT / "docs" / name
    # qgis_process only prints the address, and its temporary folder is deleted when it ends.
    if QgsApplication.platform() == "qgis_process":
        return source.as_uri()
    # The plugin's own folder may be read-only.
    folder = Path(QgsProcessingUtils.tempFolder(), "helmert_manual")
    written = _html_path(source, folder)
    try:
        if not written.exists() or written.stat().st_mtime < source.stat().st_mtime:
            write_manual(folder)
    except OSError:
        return source.as_uri()
    return written.as_uri() + mark + anchor


def write_manual(folder: Path) -> None:
    """Convert all pages of the manual to HTML.

    Parameters
    ----------
    folder : Path
        Where to write them. They keep the paths that they have within the plugin.
    """
    style = Html(Path(__file__).with_name("style.css").read_text(encoding="utf-8"))
    for source in (path for pattern in _PAGES for path in ROOT.glob(pattern)):
        text = source.read_text(encoding="utf-8")
        up = "../" * len(source.parent.relative_to(ROOT).parts)
        address = partial(_link_address, source)
        head = tag(
            "head",
            Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width">'),
            tag("title", text.partition("\n")[0].lstrip("# ")),
            tag("style", style),
        )
        menu = tag("nav", *(tag("a", name, href=address(up + to)) for name, to in _MENU.items()))
        page = tag("html", head, tag("body", menu, as_html(text, address)), lang="en")
        written = _html_path(source, folder)
        written.parent.mkdir(parents=True, exist_ok=True)
        written.write_text(f"<!DOCTYPE html>\n{page}\n", encoding="utf-8")


def _html_path(source: Path, folder: Path) -> Path:
    return folder / source.relative_to(ROOT).with_suffix(".html")


def _link_address(source: Path, target: str) -> str:
    """Point a link to the HTML version of a page, or else to the file in the plugin's folder."""
    name, mark, anchor = target.partition("#")
    if not name or "://" in name:
        return target
    if name.endswith(".md"):
        return f"{name.removesuffix('.md')}.html{mark}{anchor}"
    return (source.parent / name).resolve().as_uri()
