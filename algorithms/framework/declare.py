"""Parameters in one call each. Every one has a label and a help text.

One with a default is optional too, or a saved model that lacks it would count as invalid.
"""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)
from qgis.core import QgsProcessingParameterDefinition as Parameter

from ...gis import compat
from ...gis.messages.language import tr

_offered: list[str] = []


def with_help(parameter: Parameter, help_: str) -> Parameter:
    parameter.setHelp(help_)
    return parameter


def advanced(*parameters: Parameter) -> list[Parameter]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return list(parameters)


def layer(name: str, label: str, help_: str, optional: bool = False) -> Parameter:
    """Any vector layer or table; what it must hold is checked when it is read."""
    kinds = [compat.TABLE_SOURCE]
    return with_help(QgsProcessingParameterFeatureSource(name, label, kinds, None, optional), help_)


def field(name: str, parent: str, label: str, help_: str) -> Parameter:
    return with_help(QgsProcessingParameterField(name, label, None, parent, optional=True), help_)


def choice(name: str, label: str, options: Sequence[str], help_: str) -> Parameter:
    return with_help(QgsProcessingParameterEnum(name, label, list(options), False, 0, True), help_)


def flag(name: str, label: str, help_: str) -> Parameter:
    return with_help(QgsProcessingParameterBoolean(name, label, False, True), help_)


def number(
    name: str, label: str, default: float | None, help_: str, decimals: int = 6
) -> Parameter:
    parameter = QgsProcessingParameterNumber(name, label, compat.DOUBLE, default, True)
    parameter.setMetadata({"widget_wrapper": {"decimals": decimals}})
    return with_help(parameter, help_)


def text(name: str, label: str, help_: str) -> Parameter:
    return with_help(QgsProcessingParameterString(name, label, optional=True), help_)


def crs(name: str, label: str, help_: str) -> Parameter:
    return with_help(QgsProcessingParameterCrs(name, label, optional=True), help_)


def file(name: str, label: str, help_: str, optional: bool = False, kinds: str = "") -> Parameter:
    filters = ";;".join(filter(None, [kinds, tr("All files") + " (*)"]))
    parameter = QgsProcessingParameterFile(name, label, optional=optional, fileFilter=filters)
    return with_help(parameter, help_)


def _json_filter() -> str:
    return tr("Transformation files") + " (*.json)"


def transformation(
    name: str = "TRANSFORMATION", label: str = "", optional: bool = False
) -> Parameter:
    help_ = tr("A transformation file (.json), as written by fit, estimate, define or combine.")
    parameter = file(name, label or tr("Transformation file"), help_, optional, _json_filter())
    if not optional and _offered and os.path.isfile(_offered[0]):
        parameter.setGuiDefaultValueOverride(_offered[0])
    return parameter


def offer_transformation(path: str) -> None:
    """Dialogs then open with this file, since a temporary one is hard to find. Scripts never do."""
    _offered[:] = [os.path.abspath(path)]


def file_output(name: str, label: str, kinds: str, help_: str) -> Parameter:
    parameter = QgsProcessingParameterFileDestination(name, label, kinds, None, name != "OUTPUT")
    return with_help(parameter, help_)


def transformation_output() -> Parameter:
    help_ = tr("The file that “Apply transformation” and “Export transformation” read.")
    return file_output("OUTPUT", tr("Transformation file"), _json_filter(), help_)


def sink(name: str, label: str, kind: Any, help_: str, by_default: bool = True) -> Parameter:
    optional = name != "OUTPUT"
    parameter = QgsProcessingParameterFeatureSink(name, label, kind, None, optional, by_default)
    return with_help(parameter, help_)


def angle_unit() -> Parameter:
    units = [tr("Degrees"), tr("Gon"), tr("Radians")]
    return choice(
        "ANGLE_UNIT", tr("Angle unit"), units, tr("The unit of all angles, given or shown.")
    )
