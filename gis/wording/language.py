"""Translation. `scripts/translations` collects the first argument of `tr` and `mark`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QCoreApplication, QTranslator

CONTEXT = "Helmert"
ROOT = Path(__file__).parents[2]
_installed: list[QTranslator] = []
# Perhaps with an option's index. Shorter names, such as CRS and TX, are words of their own.
_PARAMETER = re.compile(r"\b([A-Z][A-Z_]{3,})\b(?:[= ]\d+)?")
_label_of: ContextVar[Callable[[str], str] | None] = ContextVar("label_of", default=None)


def tr(text: str, /, **values: Any) -> str:
    """Translates, labels the parameters if `naming` is on, then fills in the {values}."""
    translated = QCoreApplication.translate(CONTEXT, text.encode())
    if label_of := _label_of.get():
        translated = _PARAMETER.sub(lambda name: _with_label(name, label_of(name[1])), translated)
    return translated.format(**values) if values else translated


@contextmanager
def naming(label_of: Callable[[str], str]) -> Iterator[None]:
    """Within it, a parameter's name in a text comes with its label in the dialog.

    `label_of` gives an empty text for a word that is no parameter.
    """
    token = _label_of.set(label_of)
    try:
        yield
    finally:
        _label_of.reset(token)


def _with_label(name: re.Match[str], label: str) -> str:
    before = name.string[: name.start()]
    if not label or before.rstrip(" \xa0(”“»").casefold().endswith(label.casefold()):
        return name[0]
    if before.count("(") > before.count(")"):
        return f"{quoted(label)}, {name[0]}"
    return f"{quoted(label)} ({name[0]})"


def quoted(text: str) -> str:
    return tr("“{text}”", text=text)


def mark(text: str) -> str:
    """For a table of texts that `tr` translates when one is shown."""
    return text


def install(locale: str) -> None:
    uninstall()
    translator = QTranslator()
    if translator.load(str(ROOT / "i18n" / f"helmert_{locale[:2]}.qm")):
        QCoreApplication.installTranslator(translator)
        _installed.append(translator)


def uninstall() -> None:
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
