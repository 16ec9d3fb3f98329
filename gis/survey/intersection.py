"""Where a line or a plane meets a plane."""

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
from .result_layers import axis_fields, slope_fields, write_records
from .survey_points import fit_and_log, read_points


@dataclass(frozen=True)
class IntersectSettings:
    first: PointInput
    first_is_line: bool
    second: PointInput
    unit: AngleUnit
    shifts: QgsCoordinateTransformContext


def write_intersection(
    log: Log, outputs: Outputs, settings: IntersectSettings, destination: Destination
) -> None:
    first = read_points(log, settings.first)
    second = read_points(log, settings.second, first.layer.system, settings.shifts)
    fit: Any = survey.fit_line if settings.first_is_line else survey.fit_plane
    fits = fit_and_log(log, first, fit), fit_and_log(log, second, survey.fit_plane)
    found = survey.intersect(fits[0].shape, fits[1].shape)
    log.report_notices(found.notices)
    place = found.place
    record: dict[str, Any] = {"angle": found.angle / settings.unit.radians}
    if isinstance(place, survey.Line):
        ends = place.outline()[0]
        kind, geometry = compat.WkbType.LineStringZ, line_geometry(ends)
        values = record | slope_fields(place, settings.unit)
    else:
        ends = place[None]
        kind, geometry = compat.WkbType.PointZ, point_geometry(place.tolist())
        values = axis_fields("", place) | record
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
