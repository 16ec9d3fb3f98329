"""One run of an algorithm: its checked parameters, its log and its outputs."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProperty,
)

from ...core import Notice
from ...gis.compat import plain
from ...gis.outputs.staging import Outputs
from ...gis.wording.angles import ANGLE_UNITS, AngleUnit
from ...gis.wording.explaining import worded
from ...gis.wording.language import tr

_SWITCHES = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


class Job:
    """QGIS falls back to a default where it cannot read a value. These getters refuse instead."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self.algorithm, self.parameters = algorithm, parameters
        self.context, self.feedback = context, feedback
        self.outputs = Outputs(algorithm, parameters, context)
        self.warnings: list[str] = []

    def value(self, name: str) -> Any:
        """As given; None if it was left out."""
        value = self.parameters.get(name)
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        value = plain(value)
        return None if isinstance(value, str) and not value.strip() else value

    def label(self, name: str) -> str:
        return f"“{self.algorithm.parameterDefinition(name).description()}” ({name})"

    def _unreadable(self, name: str, remedy: str) -> QgsProcessingException:
        problem = tr(
            "{parameter} cannot be “{value}”.", parameter=self.label(name), value=self.value(name)
        )
        return QgsProcessingException(f"{problem} {remedy}")

    def text(self, name: str) -> str:
        value = self.value(name)
        # qgis_process makes a list of an option that is repeated.
        if isinstance(value, (list, tuple)):
            return ",".join(map(str, value))
        return "" if value is None else str(value)

    def number(self, name: str, negative: bool = True) -> float:
        value = self.value(name)
        if value is None:
            return float(self.algorithm.parameterDefinition(name).defaultValue() or 0)
        try:
            number = float(value)
        except (TypeError, ValueError):
            number = math.nan
        if not abs(number) < 1e60:
            raise self._unreadable(name, tr("Give a number, with a point as the decimal mark."))
        if number < 0 and not negative:
            raise self._unreadable(name, tr("Give a number that is not negative."))
        return number

    def flag(self, name: str) -> bool:
        value = self.value(name)
        if isinstance(value, str) and value.strip().lower() not in _SWITCHES:
            raise self._unreadable(name, tr("Give true or false."))
        return _SWITCHES[value.strip().lower()] if isinstance(value, str) else bool(value)

    def choice(self, name: str) -> int:
        count = len(self.algorithm.parameterDefinition(name).options())
        index = self.number(name)
        if index not in range(count):
            raise self._unreadable(name, tr("Give a number from 0 to {last}.", last=count - 1))
        return int(index)

    def angle_unit(self) -> AngleUnit:
        return ANGLE_UNITS[self.choice("ANGLE_UNIT")]

    def crs(self, name: str) -> QgsCoordinateReferenceSystem | None:
        crs = self.algorithm.parameterAsCrs(self.parameters, name, self.context)
        if crs.isValid():
            return crs
        if isinstance(self.value(name), str) and self.value(name) != "ProjectCrs":
            raise self._unreadable(name, tr("Give a known CRS, such as EPSG:25832."))
        return None

    def input_file(self, name: str) -> str:
        """The path, which no output may then overwrite; empty if it was left out."""
        path = self.text(name)
        if path:
            self.outputs.protect(path)
        return path

    def info(self, message: str) -> None:
        self.feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
            self.feedback.pushWarning(message)

    def tell(self, notices: Iterable[Notice], ids: Sequence[str] = (), file: str = "") -> None:
        for notice in notices:
            self.warn(worded(notice, ids, file))

    def checkpoint(self) -> None:
        if self.feedback.isCanceled():
            raise QgsProcessingException(tr("Cancelled. No output was written."))

    def progress(self, share: float) -> None:
        self.feedback.setProgress(100 * min(share, 1))
        self.checkpoint()
