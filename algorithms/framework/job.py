"""One run of an algorithm: its parameters as typed values, its log and its outputs."""

from __future__ import annotations

import math
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsVectorLayer,
)

from ...core import Record, read_record
from ...core.base.arrays import MAX_COORDINATE
from ...gis.compat import plain_value
from ...gis.crs.systems import System
from ...gis.crs.vertical import with_z_rule
from ...gis.inputs.completeness import require_valid
from ...gis.inputs.entered_text import EnteredText
from ...gis.inputs.list_files import ListFile
from ...gis.inputs.point_layers import PointInput
from ...gis.inputs.sqlite_files import address_as_loaded
from ...gis.inputs.vector_source import VectorSource
from ...gis.log import Log
from ...gis.messages.angle_units import ANGLE_UNITS, AngleUnit
from ...gis.messages.error_messages import errors_as_messages
from ...gis.messages.language import tr
from ...gis.messages.terms import label_with_name
from ...gis.outputs.destination import TEMPORARY, Destination
from ...gis.outputs.destination_checks import check_file
from ...gis.outputs.staging import Outputs
from ...gis.report.conclusion import Conclusion
from .declare import offer_transformation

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
        self.context, self.log, self.outputs = context, Log(feedback), Outputs(context)
        # Of a fit; it is told once the outputs are in place.
        self.conclusion: Conclusion | None = None

    def has_parameter(self, name: str) -> bool:
        return self.algorithm.parameterDefinition(name) is not None

    def value(self, name: str) -> Any:
        """As given; None if it was left out."""
        value = self.parameters.get(name)
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        value = plain_value(value)
        return None if isinstance(value, str) and not value.strip() else value

    def title(self, name: str) -> str:
        return self.algorithm.parameterDefinition(name).description()

    def label(self, name: str) -> str:
        return label_with_name(self.title(name), name)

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

    def entry(self, name: str) -> EnteredText:
        return EnteredText(self.text(name), self.label(name))

    def number(self, name: str, negative: bool = True) -> float:
        value = self.value(name)
        if value is None:
            return float(self.algorithm.parameterDefinition(name).defaultValue() or 0)
        try:
            number = float(value)
        except (TypeError, ValueError):
            number = math.nan
        if not abs(number) < MAX_COORDINATE:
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

    def crs(self, name: str) -> System | None:
        crs = self.algorithm.parameterAsCrs(self.parameters, name, self.context)
        if crs.isValid():
            return System.of(crs)
        if isinstance(self.value(name), str) and self.value(name) != "ProjectCrs":
            raise self._unreadable(name, tr("Give a known CRS, such as EPSG:25832."))
        return None

    def input_file(self, name: str) -> str:
        """The path, which no output may then overwrite; empty if it was left out."""
        path = address_as_loaded(self.context, self.text(name))
        if path:
            self.outputs.protect(path)
        return path

    def record(self, name: str = "TRANSFORMATION") -> Record:
        path = self.input_file(name)
        with errors_as_messages(file=Path(path).name or self.label(name)):
            return with_z_rule(read_record(path))

    def layer(self, name: str) -> tuple[QgsVectorLayer | None, bool]:
        """A parameter's layer, and whether all of it is meant."""
        value, whole = self.parameters.get(name), True
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            limited = value.featureLimit != -1 or getattr(value, "filterExpression", "")
            value, whole = value.source, not (value.selectedFeaturesOnly or limited)
        return self.algorithm.parameterAsVectorLayer({name: value}, name, self.context), whole

    def _respell(self, name: str) -> None:
        if isinstance(value := self.parameters.get(name), str):
            self.parameters = {**self.parameters, name: address_as_loaded(self.context, value)}

    def source(self, name: str) -> VectorSource:
        """Also keeps the outputs from overwriting it."""
        self._respell(name)
        features = self.algorithm.parameterAsSource(self.parameters, name, self.context)
        if features is None:
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.parameters, name))
        source = VectorSource.of(features, *self.layer(name), self.log)
        if source.layer is not None:
            require_valid(source.layer)
        if source.location is not None:
            self.outputs.protect(*source.location)
        return source

    def points(self, name: str) -> PointInput:
        def opens() -> bool:
            return self.algorithm.parameterAsSource(self.parameters, name, self.context) is not None

        self._respell(name)
        value = self.value(name)
        if isinstance(value, str) and (file := ListFile.of(value)).exists and file.is_list(opens):
            return self.list_file(name)
        return self.source(name)

    def list_file(self, name: str) -> ListFile:
        """Also keeps the outputs from overwriting it."""
        file = ListFile.of(self.text(name))
        self.outputs.protect(file.path)
        return file

    def optional_points(self, name: str) -> PointInput | None:
        return None if self.value(name) is None else self.points(name)

    def optional_sink(self, name: str) -> Destination | None:
        """The destination under its real name, or None if the output is not wanted."""
        value, definition = self.parameters.get(name), None
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value, definition = value.sink, value
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        text = str(plain_value(value) or "")
        if not text:
            return None
        parameter = self.algorithm.parameterDefinition(name)
        ending = "gpkg" if parameter.type() == "sink" else parameter.defaultFileExtension()
        return Destination.parse(name, self.title(name), text, definition).with_default_ending(
            ending
        )

    def check_destinations(self) -> None:
        for parameter in self.algorithm.destinationParameterDefinitions():
            if destination := self.optional_sink(parameter.name()):
                check_file(
                    self.log, self.context, destination, parameter.type() != "fileDestination"
                )

    def sink(self, name: str = "OUTPUT") -> Destination:
        return self.optional_sink(name) or Destination(name, self.title(name), TEMPORARY)

    def file_output(self, name: str = "OUTPUT") -> Destination:
        given = self.optional_sink(name)
        is_plain_file = given is not None and given.path is not None and given.table is None
        parameters = {name: given.text} if given and is_plain_file else self.parameters
        path = self.algorithm.parameterAsFileOutput(parameters, name, self.context)
        return Destination(name, self.title(name), path, Path(path).absolute())

    def optional_file_output(self, name: str) -> Destination | None:
        return self.optional_sink(name) and self.file_output(name)

    def transformation_output(self) -> Destination:
        destination = self.file_output()
        self.outputs.after_publishing.append(partial(offer_transformation, destination.text))
        return destination
