"""Translation. `scripts/translations` collects the first argument of `tr` and `mark`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QCoreApplication, QTranslator

CONTEXT = "Helmert"
ROOT = Path(__file__).parents[2]
_installed: list[QTranslator] = []


def tr(text: str, /, **values: Any) -> str:
    """Translates, then fills in the {values}."""
    translated = QCoreApplication.translate(CONTEXT, text.encode())
    return translated.format(**values) if values else translated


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
