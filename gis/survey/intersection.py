"""Fits a line or a plane to one layer and a plane to another, and writes their intersection."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import QgsCoordinateTransformContext

from ...core import survey
from .. import compat
from ..inputs.point_layers import PointInput
from ..log import Log
from ..messages.angle_units import AngleUnit
from ..messages.language import tr
from ..messages.parameter_text import format_vector
from ..outputs.array_conversion import line_geometry, point_geometry
from ..outputs.destination import Destination
from ..outputs.staging import Outputs
from ..styles.loading import style_on_loading
from .survey_layers import axis_fields, slope_fields, write_records
from .survey_points import fit_and_log, read_points


@dataclass(frozen=True)
class IntersectSettings:
    """The inputs of an intersection.

    Attributes
    ----------
    first : PointInput
        Points on a line or on a plane.
    first_is_line : bool
    second : PointInput
        Points on a plane. They are reprojected to the CRS of `first`.
    unit : AngleUnit
        The unit of the angles that are written.
    shifts : QgsCoordinateTransformContext
        The project's choice of datum transformations.
    """

    first: PointInput
    first_is_line: bool
    second: PointInput
    unit: AngleUnit
    shifts: QgsCoordinateTransformContext


def write_intersection(
    log: Log, outputs: Outputs, settings: IntersectSettings, destination: Destination
) -> None:
    """Write the common point or line, with the angle of intersection and the RMSE of each fit.

    Parameters
    ----------
    log : Log
    outputs : Outputs
    settings : IntersectSettings
    destination : Destination
    """
    first = read_points(log, settings.first)
    second = read_points(log, settings.second, first.layer.system, settings.shifts)
    fit: Any = survey.fit_line if settings.first_is_line else survey.fit_plane
    fits = fit_and_log(log, first, fit), fit_and_log(log, second, survey.fit_plane)
    found = survey.intersect(fits[0].shape, fits[1].shape)
    log.report_notices(found.notices)
    common = found.place
    record: dict[str, Any] = {"angle": found.angle / settings.unit.radians}
    if isinstance(common, survey.Line):
        ends = common.outline()[0]
        kind, geometry = compat.WkbType.LineStringZ, line_geometry(ends)
        values = record | slope_fields(common, settings.unit)
    else:
        ends = common[None]
        kind, geometry = compat.WkbType.PointZ, point_geometry(common.tolist())
        values = axis_fields("", common) | record
    log.info(f"{tr('Intersection')}: {' – '.join(format_vector(end, 4) for end in ends)}")
    values |= {"rmse_1": fits[0].rmse, "rmse_2": fits[1].rmse}
    write_records(
        log,
        outputs,
        destination,
        kind,
        [geometry],
        [values],
        first.layer.system or second.layer.system,
    )
    style_on_loading(outputs, destination, tr("Intersection"))
