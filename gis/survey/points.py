"""Points and columns as the survey algorithms need them."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from qgis.core import QgsProcessingException

from ...algorithms.framework.job import Job
from ...core.base.arrays import Array, rows
from ...core.survey import ShapeFit
from ...core.text.names import words_of
from ..crs.reprojection import Reprojection
from ..crs.systems import System
from ..inputs.points import PointLayer, read_point_layer
from ..inputs.tables import Table
from ..wording.explaining import explained
from ..wording.language import tr
from ..wording.terms import listed

Fitted = TypeVar("Fitted")
_FIELD_NAMES = {
    "DIRECTION": "(hz)?(direction|richtung)|hz|ha",
    "ZENITH": "zenith?(angle|winkel)?|(angle)?zenithal|v|va|za",
    "DISTANCE": "(slope)?dist(ance)?|sd|(schrag)?(strecke|distanz)|distanceinclinee",
}


@dataclass(frozen=True, eq=False)
class Points:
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


def read_points(job: Job, name: str, system: System | None = None) -> Points:
    """Reprojected to `system`, if that is given and the layer has another."""
    layer = read_point_layer(job, name)
    layer.name_absent(job)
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
            points=listed([labels[row] for row in rows(no_height)]),
        )
        raise QgsProcessingException(message)
    if system is None or layer.system is None or system.same(layer.system):
        require_lengths(layer.system, f"“{layer.name}”")
    else:
        xyz = Reprojection(job, layer.system, system)(xyz)
        job.info(tr("“{layer}” is reprojected to {crs}.", layer=layer.name, crs=system.name))
    return Points(layer, present, xyz, labels, bool(no_height.any()))


def warn_if_flat(job: Job, points: Points) -> None:
    if points.flat:
        job.warn(tr("“{layer}” has no heights, so they count as 0.", layer=points.layer.name))


def fitted(job: Job, points: Points, fit: Callable[[Array], ShapeFit[Fitted]]) -> ShapeFit[Fitted]:
    warn_if_flat(job, points)
    with explained(points.labels, points.layer.name):
        result = fit(points.xyz)
    job.tell(result.notices, points.labels, points.layer.name)
    return result


def chosen_field(job: Job, name: str, table: Table, needed: bool = True) -> str | None:
    """The parameter's field, or else the only one whose name says what it holds."""
    if job.text(name):
        return job.text(name)
    names = table.fields.names()
    found = [field for field in names if re.fullmatch(_FIELD_NAMES[name], "".join(words_of(field)))]
    if len(found) == 1:
        job.info(f"{job.label(name)}: {found[0]}")
        return found[0]
    if found or needed:
        message = tr(
            "Choose {parameter} from the fields of “{layer}”: {fields}.",
            parameter=job.label(name),
            layer=table.name,
            fields=listed(names, 30),
        )
        raise QgsProcessingException(message)
    return None
