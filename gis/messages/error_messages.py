"""Words the errors and notices of `core`, each with its cause and its remedy."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from qgis.core import QgsProcessingException

from ...core import HelmertError, Notice
from . import adjustment, files, match_summary, point_files, survey, transformations
from .language import tr
from .terms import MIRROR_CAUSES, SYSTEMS, UNIT_CHANGES, direction_name, format_list, model_name
from .write_errors import system_failure

TEXTS = {
    **adjustment.TEXTS,
    **match_summary.TEXTS,
    **files.TEXTS,
    **point_files.TEXTS,
    **transformations.TEXTS,
    **survey.TEXTS,
}


def message_for(problem: HelmertError | Notice, ids: Sequence[str] = (), file: str = "") -> str:
    """`ids` names the rows that the problem refers to, and `file` the file that it is in."""
    values = {key: _shown(key, value, ids) for key, value in problem.details.items()}
    text = tr(TEXTS[problem.reason], **values)
    if "instead" in values:
        text += " " + values["instead"]
    return f"{file}: {text}" if file else text


def _shown(key: str, value: Any, ids: Sequence[str]) -> str:
    def name(row: int) -> str:
        return ids[row] if row < len(ids) else str(row + 1)

    if key == "points":
        return format_list([name(row) for row in value])
    if key == "cell":
        return " / ".join(f"{name(row)}:{'xyz'[axis]}" for row, axis in value)
    if key in ("shape", "expected") and isinstance(value, tuple):
        return " × ".join(map(str, value))
    if key in ("instead", "rival"):
        models = [model_name(model, value["size"], value["heights"]) for model in value["models"]]
        if key == "rival":
            return models[0]
        return tr("These points would do for: {models}.", models="; ".join(models))
    if key == "across":
        return direction_name(value)
    for table_key, table in (
        ("system", SYSTEMS),
        ("cause", MIRROR_CAUSES),
        ("units", UNIT_CHANGES),
    ):
        if key == table_key and value in table:
            return tr(table[value])
    if isinstance(value, list):
        return format_list([str(item) for item in value])
    if isinstance(value, float):
        digits = ".7g" if key in ("scale", "value") else ".3g"
        return format(float(format(value, digits)), ".9g")
    return str(value) if len(str(value)) <= 80 else str(value)[:79] + "…"


@contextmanager
def errors_as_messages(ids: Sequence[str] = (), file: str = "") -> Iterator[None]:
    """Turns what can go wrong with a user's input into a message without a traceback."""
    try:
        yield
    except HelmertError as error:
        raise QgsProcessingException(message_for(error, ids, file)) from None
    except MemoryError:
        message = tr("The memory ran out. Use fewer points, or close other programs.")
        raise QgsProcessingException(message) from None
    except OSError as error:
        raise system_failure(error.filename2 or error.filename or file, error) from None
