"""Points and columns as the survey algorithms need them."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProcessingException

from ...core.base.arrays import Array, rows
from ...core.notation.unit_names import split_unit
from ...core.survey import ShapeFit
from ...core.text.column_names import words_of
from ..crs.reprojection import Reprojection
from ..crs.systems import System
from ..inputs.attribute_table import AttributeTable
from ..inputs.entered_text import EnteredText
from ..inputs.point_layers import PointInput, PointLayer, read_point_layer
from ..log import Log
from ..messages.error_messages import errors_as_messages
from ..messages.language import tr
from ..messages.terms import format_list

Fitted = TypeVar("Fitted")
_FIELD_NAMES = {
    "direction": "(hz)?(direction|richtung)|hz|ha",
    "zenith": "zenith?(angle|winkel)?|(angle)?zenithal|v|va|za",
    "distance": "(slope)?dist(ance)?|sd|(schrag)?(strecke|distanz)|distanceinclinee",
}


@dataclass(frozen=True, eq=False)
class SurveyPoints:
    """The features of `layer` that have a position: their (m,) `rows` and (m, 3) `xyz`.

    If none has a height, the layer is `flat` and z is 0.
    """

    layer: PointLayer
    rows: Array
    xyz: Array
    labels: list[str]
    flat: bool


def require_lengths(system: System | None, name: str) -> None:
    if system is not None and system.in_degrees:
        message = tr(
            "{name} is in degrees, and this needs lengths. Reproject to a map grid; if the "
            "numbers are site coordinates, remove the CRS.",
            name=name,
        )
        raise QgsProcessingException(message)


def read_points(
    log: Log,
    source: PointInput,
    system: System | None = None,
    shifts: QgsCoordinateTransformContext | None = None,
) -> SurveyPoints:
    """Reprojected by `shifts` to `system`, if that is given and the layer has another."""
    layer = read_point_layer(log, source)
    layer.warn_of_missing_positions(log)
    present, labels = np.flatnonzero(layer.present), layer.table.labels()
    xyz, labels = layer.points[present], [labels[row] for row in present]
    no_height = np.isnan(xyz[:, 2])
    if no_height.all():
        xyz[:, 2] = 0
    elif no_height.any():
        message = tr(
            "“{layer}”: these points have no height, though others have: {points}. Add it, or "
            "remove them.",
            layer=layer.name,
            points=format_list([labels[row] for row in rows(no_height)]),
        )
        raise QgsProcessingException(message)
    if system is None or layer.system is None or system.same(layer.system):
        require_lengths(layer.system, f"“{layer.name}”")
    else:
        reprojection = Reprojection(log, layer.system, system, shifts)
        xyz = reprojection(xyz)
        if reprojection.height_warning and not no_height.any():
            log.warn(reprojection.height_warning)
        log.info(tr("“{layer}” is reprojected to {crs}.", layer=layer.name, crs=system.name))
    return SurveyPoints(layer, present, xyz, labels, bool(no_height.any()))


def warn_if_flat(log: Log, points: SurveyPoints) -> None:
    if points.flat:
        log.warn(tr("“{layer}” has no heights, so they count as 0.", layer=points.layer.name))


def fit_and_log(
    log: Log, points: SurveyPoints, fit: Callable[[Array], ShapeFit[Fitted]]
) -> ShapeFit[Fitted]:
    warn_if_flat(log, points)
    with errors_as_messages(points.labels, points.layer.name):
        result = fit(points.xyz)
    log.report_notices(result.notices, points.labels, points.layer.name)
    return result


def names_reading(name: str, kind: str) -> bool:
    """Whether a column's name says that it holds this kind of reading."""
    return bool(re.fullmatch(_FIELD_NAMES[kind], "".join(words_of(split_unit(name)[0]))))


def choose_field(
    log: Log, entry: EnteredText, kind: str, table: AttributeTable, needed: bool = True
) -> str | None:
    """The entered field, or else the only one whose name says that it holds this `kind`."""
    if entry.text:
        return entry.text
    names = table.fields.names()
    found = [field for field in names if names_reading(field, kind)]
    if len(found) == 1:
        log.info(f"{entry.label}: {found[0]}")
        return found[0]
    if found or needed:
        message = tr(
            "Choose {parameter} from the fields of “{layer}”: {fields}.",
            parameter=entry.label,
            layer=table.name,
            fields=format_list(names, 30),
        )
        raise QgsProcessingException(message)
    return None
