"""One run of an algorithm: its parameters as typed values, its log and its outputs.

QGIS's own getters fall back on a default where they cannot read a value, which would give a wrong
result silently. The getters here raise an error that names the parameter instead.
"""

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
from ...gis.crs.conversions import with_proj
from ...gis.crs.geoid_grids import with_grids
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

_BOOLEAN_WORDS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


class Job:
    """What an algorithm's `execute` reads its parameters from, and stages its outputs in.

    Parameters
    ----------
    algorithm : QgsProcessingAlgorithm
        The running algorithm.
    parameters : dict[str, Any]
        The values as Processing passed them.
    context : QgsProcessingContext
        The run's context.
    feedback : QgsProcessingFeedback
        Where Processing wants the log and the progress.

    Attributes
    ----------
    log : Log
        The run's log.
    outputs : Outputs
        The run's staged outputs.
    conclusion : Conclusion or None
        An algorithm that makes a fit sets this. It is shown once the outputs are published.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self.algorithm, self.parameters = algorithm, parameters
        self.context, self.log, self.outputs = context, Log(feedback), Outputs(context)
        self.conclusion: Conclusion | None = None

    def has_parameter(self, name: str) -> bool:
        """Test whether the algorithm declares a parameter.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        bool
            Whether it does.
        """
        return self.algorithm.parameterDefinition(name) is not None

    def value(self, name: str) -> Any:
        """Read a parameter without converting it. An expression is evaluated.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        Any
            The value, or None if it was left out or is blank.
        """
        value = self.parameters.get(name)
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        value = plain_value(value)
        return None if isinstance(value, str) and not value.strip() else value

    def title(self, name: str) -> str:
        """Look up a parameter's label in the dialog.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        str
            The translated label.
        """
        return self.algorithm.parameterDefinition(name).description()

    def label(self, name: str) -> str:
        """Name a parameter for a message.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        str
            Its label in the dialog, together with its name for scripts.
        """
        return label_with_name(self.title(name), name)

    def _invalid_value(self, name: str, remedy: str) -> QgsProcessingException:
        """Make the error for a value that cannot be read, ending with the remedy."""
        problem = tr(
            "{parameter} cannot be “{value}”.", parameter=self.label(name), value=self.value(name)
        )
        return QgsProcessingException(f"{problem} {remedy}")

    def text(self, name: str) -> str:
        """Read a parameter as text.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        str
            The text, which is empty if it was left out. The items of a list are joined by commas.
        """
        value = self.value(name)
        # qgis_process makes a list of an option that is repeated.
        if isinstance(value, (list, tuple)):
            return ",".join(map(str, value))
        return "" if value is None else str(value)

    def entry(self, name: str) -> EnteredText:
        """Read a text that is interpreted later, such as a list of IDs.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        EnteredText
            The text, with the parameter's label for any message about it.
        """
        return EnteredText(self.text(name), self.label(name))

    def number(self, name: str, negative: bool = True) -> float:
        """Read a finite number.

        Parameters
        ----------
        name : str
            The parameter's name.
        negative : bool
            Whether it may be negative.

        Returns
        -------
        float
            The number. If it was left out, this is the default, or 0 if there is none.
        """
        value = self.value(name)
        if value is None:
            return float(self.algorithm.parameterDefinition(name).defaultValue() or 0)
        try:
            number = float(value)
        except (TypeError, ValueError):
            number = math.nan
        if not abs(number) < MAX_COORDINATE:
            raise self._invalid_value(name, tr("Give a number, with a point as the decimal mark."))
        if number < 0 and not negative:
            raise self._invalid_value(name, tr("Give a number that is not negative."))
        return number

    def flag(self, name: str) -> bool:
        """Read a checkbox. As text, its value may be true, false, yes, no, 1 or 0.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        bool
            Whether it is on.
        """
        value = self.value(name)
        if isinstance(value, str) and value.strip().lower() not in _BOOLEAN_WORDS:
            raise self._invalid_value(name, tr("Give true or false."))
        return _BOOLEAN_WORDS[value.strip().lower()] if isinstance(value, str) else bool(value)

    def choice(self, name: str) -> int:
        """Read a choice among options.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        int
            The index of the chosen option.
        """
        count = len(self.algorithm.parameterDefinition(name).options())
        index = self.number(name)
        if index not in range(count):
            raise self._invalid_value(name, tr("Give a number from 0 to {last}.", last=count - 1))
        return int(index)

    def angle_unit(self) -> AngleUnit:
        """Read the parameter ANGLE_UNIT.

        Returns
        -------
        AngleUnit
            The unit of the angles that are given and shown.
        """
        return ANGLE_UNITS[self.choice("ANGLE_UNIT")]

    def crs(self, name: str) -> System | None:
        """Read a CRS, and refuse a text that names none.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        System or None
            The CRS, or None if it was left out.
        """
        given = self.value(name)
        # QGIS reads some spellings of a compound CRS only in part, or not at all.
        may_be_compound = isinstance(given, str) and ("+" in given or "COMP" in given[:8])
        if may_be_compound and (system := System.from_text(given.removeprefix("WKT:"))):
            return system
        crs = self.algorithm.parameterAsCrs(self.parameters, name, self.context)
        if crs.isValid():
            return System.of(crs)
        if isinstance(given, str) and given != "ProjectCrs":
            raise self._invalid_value(name, tr("Give a known CRS, such as EPSG:25832."))
        return None

    def input_file(self, name: str) -> str:
        """Read the path of an input file, and protect the file from being overwritten.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        str
            The path, which is empty if it was left out.
        """
        path = address_as_loaded(self.context, self.text(name))
        if path:
            self.outputs.protect(path)
        return path

    def record(self, name: str = "TRANSFORMATION") -> Record:
        """Read a transformation file.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        Record
            The transformation with what the file records about it.
        """
        path = self.input_file(name)
        with errors_as_messages(file=Path(path).name or self.label(name)):
            return with_z_rule(with_proj(with_grids(read_record(path), Path(path).parent)))

    def layer(self, name: str) -> tuple[QgsVectorLayer | None, bool]:
        """Find the layer behind a feature source.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        tuple[QgsVectorLayer or None, bool]
            The layer, if there is one, and whether all its features are meant. They are not with a
            selection, a limit or a filter expression.
        """
        value, whole = self.parameters.get(name), True
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            limited = value.featureLimit != -1 or getattr(value, "filterExpression", "")
            value, whole = value.source, not (value.selectedFeaturesOnly or limited)
        return self.algorithm.parameterAsVectorLayer({name: value}, name, self.context), whole

    def _use_loaded_address(self, name: str) -> None:
        """Spell an input's path as the project's layer of the same file does, if one is loaded."""
        if isinstance(value := self.parameters.get(name), str):
            self.parameters = {**self.parameters, name: address_as_loaded(self.context, value)}

    def source(self, name: str) -> VectorSource:
        """Open an input layer, and protect it from being overwritten.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        VectorSource
            Its features, and what is known about its file or table.
        """
        self._use_loaded_address(name)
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
        """Read a parameter that accepts either a layer or a coordinate list.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        PointInput
            The layer or the list. It is protected from being overwritten.
        """

        def opens() -> bool:
            return self.algorithm.parameterAsSource(self.parameters, name, self.context) is not None

        self._use_loaded_address(name)
        value = self.value(name)
        if isinstance(value, str) and (file := ListFile.of(value)).exists and file.is_list(opens):
            return self.list_file(name)
        return self.source(name)

    def list_file(self, name: str) -> ListFile:
        """Read the path of a coordinate list, and protect the file from being overwritten.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        ListFile
            The file, which has not been read yet.
        """
        file = ListFile.of(self.text(name))
        self.outputs.protect(file.path)
        return file

    def optional_points(self, name: str) -> PointInput | None:
        """Read an optional layer or coordinate list.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        PointInput or None
            As for `points`, or None if it was left out.
        """
        return None if self.value(name) is None else self.points(name)

    def optional_sink(self, name: str) -> Destination | None:
        """Read where an optional output goes.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        Destination or None
            The destination, with the default ending if its name had none. It is None if the output
            is not wanted.
        """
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
        """Check that each output file can be written, before any work is done."""
        for parameter in self.algorithm.destinationParameterDefinitions():
            if destination := self.optional_sink(parameter.name()):
                check_file(
                    self.log, self.context, destination, parameter.type() != "fileDestination"
                )

    def sink(self, name: str = "OUTPUT") -> Destination:
        """Read where a required output layer goes.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        Destination
            The destination, which is a temporary layer if none was given.
        """
        return self.optional_sink(name) or Destination(name, self.title(name), TEMPORARY)

    def file_output(self, name: str = "OUTPUT") -> Destination:
        """Read where an output file goes.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        Destination
            The destination. For a temporary output, it is a file in Processing's temporary folder.
        """
        given = self.optional_sink(name)
        is_plain_file = given is not None and given.path is not None and given.table is None
        parameters = {name: given.text} if given and is_plain_file else self.parameters
        path = self.algorithm.parameterAsFileOutput(parameters, name, self.context)
        return Destination(name, self.title(name), path, Path(path).absolute())

    def optional_file_output(self, name: str) -> Destination | None:
        """Read where an optional output file goes.

        Parameters
        ----------
        name : str
            The parameter's name.

        Returns
        -------
        Destination or None
            As for `file_output`, or None if the file is not wanted.
        """
        return None if self.optional_sink(name) is None else self.file_output(name)

    def transformation_output(self) -> Destination:
        """Read where the transformation file goes. Once it is published, dialogs will offer it.

        Returns
        -------
        Destination
            The destination of OUTPUT.
        """
        destination = self.file_output()
        self.outputs.after_publishing.append(partial(offer_transformation, destination.text))
        return destination
