"""Translates texts. `scripts/translations` collects the first argument of `tr` and `mark`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from .controls import fill_in_controls

CONTEXT = "Helmert"
ROOT = Path(__file__).parents[2]
_installed: list[QTranslator] = []


def tr(text: str, /, **values: Any) -> str:
    """Translate a text, and fill in its placeholders.

    Parameters
    ----------
    text : str
        The English text. A placeholder such as `{control.mirror}` becomes the name that the front
        end has for that control; see `controls.py`.
    **values
        The values of the other placeholders, as for `str.format`.

    Returns
    -------
    str
        The text in the user's language, or in English if there is no translation.
    """
    translated = fill_in_controls(QCoreApplication.translate(CONTEXT, text.encode()), quoted)
    return translated.format(**values) if values else translated


def quoted(text: str) -> str:
    """Put a text between the quotation marks of the user's language.

    Parameters
    ----------
    text : str
        A name or a label.

    Returns
    -------
    str
        The quoted text.
    """
    return tr("“{text}”", text=text)


def control_named(setting: str) -> str:
    """Name a control whose setting is only known at run time, for use as a value in `tr`.

    Parameters
    ----------
    setting : str
        The setting, as it would stand in a placeholder such as `{control.mirror}`.

    Returns
    -------
    str
        The front end's name for the control.
    """
    return fill_in_controls(f"{{control.{setting}}}", quoted)


def mark(text: str) -> str:
    """Mark a text in a table for translation. `tr` translates it later, when it is shown.

    Parameters
    ----------
    text : str
        The English text.

    Returns
    -------
    str
        The same text.
    """
    return text


def install(locale: str) -> None:
    """Load the translations for a language, in place of any that were loaded before.

    Parameters
    ----------
    locale : str
        A locale such as "de_CH". Texts stay English if there are no translations for it.
    """
    uninstall()
    translator = QTranslator()
    if translator.load(str(ROOT / "i18n" / f"helmert_{locale[:2]}.qm")):
        QCoreApplication.installTranslator(translator)
        _installed.append(translator)


def uninstall() -> None:
    """Unload the translations, so that texts are English again."""
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
