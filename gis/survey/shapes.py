"""Fits a shape to a layer's points, and writes its outline, its numbers and the residuals."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsProcessingException

from ...core import survey
from ...core.base.arrays import Array
from .. import compat
from ..crs.systems import qgis_crs
from ..fields import fields_of, join_fields
from ..inputs.point_layers import PointInput
from ..log import Log
from ..messages.angle_units import AngleUnit
from ..messages.language import tr
from ..messages.parameter_text import format_fixed
from ..messages.terms import SHAPE_NAMES, format_list
from ..outputs.array_conversion import line_geometry, point_geometry
from ..outputs.destination import Destination
from ..outputs.sinks import Sink
from ..outputs.staging import Outputs
from ..styles.fit_styles import label_by_id, style_outline
from ..styles.loading import style_on_loading
from .survey_layers import axis_fields, slope_fields, write_records
from .survey_points import SurveyPoints, fit_and_log, read_points, warn_if_flat

# The order is that of the algorithm's options, which saved models refer to by index.
FITS: dict[str, Callable[..., survey.ShapeFit[Any]]] = {
    "line": survey.fit_line,
    "plane": survey.fit_plane,
    "circle": survey.fit_circle,
    "sphere": survey.fit_sphere,
    "cylinder": survey.fit_cylinder,
}
# These are the values of the field with a cylinder's part, and their codes in `fit_cylinder`.
_PARTS = {"base": -1, "side": 0, "": 0, "top": 1}


@dataclass(frozen=True)
class ShapeSettings:
    """The inputs of a shape fit.

    Attributes
    ----------
    points : PointInput
    shape : str
        A key of `FITS`.
    part_field : str
        The field that assigns a point to a cylinder's base, side or top. It may be empty.
    probes : PointInput or None
        Points that are measured against the shape, but are not used in the fit.
    unit : AngleUnit
        The unit of the slope and the bearing.
    shifts : QgsCoordinateTransformContext
        The project's choice of datum transformations.
    """

    points: PointInput
    shape: str
    part_field: str
    probes: PointInput | None
    unit: AngleUnit
    shifts: QgsCoordinateTransformContext


def number_labels() -> dict[str, str]:
    """List the numbers that describe a shape.

    Returns
    -------
    dict of str to str
        The translated label of each, by its field name.
    """
    return {
        **{f"centre_{axis}": f"{tr('Centre')} {axis}" for axis in "xyz"},
        **{f"axis_{axis}": f"{tr('Axis or normal')} {axis}" for axis in "xyz"},
        "radius": tr("Radius"),
        "height": tr("Height of a cylinder"),
        "length": tr("Length of a line"),
        "slope": tr("Slope"),
        "bearing": tr("Downhill bearing"),
        "rmse": tr("RMSE"),
    }


def write_shape(
    log: Log,
    outputs: Outputs,
    settings: ShapeSettings,
    destination: Destination,
    residuals_to: Destination | None,
) -> dict[str, float | None]:
    """Fit the shape, log it, and write it.

    Parameters
    ----------
    log : Log
    outputs : Outputs
    settings : ShapeSettings
    destination : Destination
        For the outline.
    residuals_to : Destination or None
        For each point's and each probe's distance and foot point.

    Returns
    -------
    dict of str to float or None
        The numbers that `number_labels` lists, with None for those that this shape lacks.
    """
    points, name = read_points(log, settings.points), settings.shape
    fit = FITS[name]
    if settings.part_field and name == "cylinder":
        fit = partial(fit, parts=_read_parts(points, settings.part_field))
    elif settings.part_field:
        log.warn(tr("Only a cylinder has parts, so {control.cylinder_part} is ignored."))
    log.progress(0.3)
    result = fit_and_log(log, points, fit)
    log.progress(0.6)
    numbers = _shape_numbers(result, settings.unit)
    _log_shape(log, result, numbers, settings.unit)
    drawing = QgsGeometry.collectGeometry(list(map(line_geometry, result.shape.outline())))
    record = {"shape": name, **numbers, "sig_radius": result.radius_sigma}
    write_records(
        log,
        outputs,
        destination,
        compat.WkbType.MultiLineStringZ,
        [drawing],
        [record],
        points.layer.system,
    )
    style_on_loading(outputs, destination, tr(SHAPE_NAMES[name]), style_outline)
    if residuals_to:
        _write_residuals(log, outputs, settings, points, result, residuals_to)
    elif settings.probes is not None:
        log.warn(
            tr("The probes' distances are in {control.residuals_output}. Ask for that output.")
        )
    return numbers


def _read_parts(points: SurveyPoints, field: str) -> Array:
    """Read the part of the cylinder on which each point lies, as -1, 0 or 1."""
    values = points.layer.table.values(field)
    names = ["" if values[row] is None else str(values[row]).strip().lower() for row in points.rows]
    if unknown := [label for label, name in zip(points.labels, names) if name not in _PARTS]:
        message = tr(
            "The part is not base, side or top at: {points}. Correct it.",
            points=format_list(unknown),
        )
        raise QgsProcessingException(message)
    return np.array([_PARTS[name] for name in names])


def _shape_numbers(result: survey.ShapeFit[Any], unit: AngleUnit) -> dict[str, float | None]:
    """Return the values of the numbers that `number_labels` lists."""
    shape = result.shape
    return {
        **axis_fields("centre_", shape.centre),
        **axis_fields("axis_", getattr(shape, "axis", None)),
        **{name: getattr(shape, name, None) for name in ("radius", "height", "length")},
        **slope_fields(None if isinstance(shape, survey.Sphere) else shape, unit),
        "rmse": result.rmse,
    }


def _log_shape(
    log: Log, result: survey.ShapeFit[Any], numbers: dict[str, float | None], unit: AngleUnit
) -> None:
    """Log the shape's numbers, and warn if there is no redundancy."""
    for name, label in number_labels().items():
        if (value := numbers[name]) is None:
            continue
        text = format_fixed(value, 7 if name.startswith("axis") else 4)
        if name in ("slope", "bearing"):
            text = unit.format(value * unit.radians, 4)
        if name == "radius" and result.radius_sigma is not None:
            text += f" ± {format_fixed(result.radius_sigma, 4)}"
        log.info(f"{label} = {text}")
    if result.redundancy == 0:
        log.warn(
            tr(
                "There are no redundant points, so the distances of 0 prove nothing. Add a point "
                "to check the shape."
            )
        )


def _write_residuals(
    log: Log,
    outputs: Outputs,
    settings: ShapeSettings,
    points: SurveyPoints,
    result: survey.ShapeFit[Any],
    residuals_to: Destination,
) -> None:
    """Write the points and the probes, each with its distance and its foot point."""
    groups = [("fit", points, result.distances, result.feet)]
    if settings.probes is not None:
        probes = read_points(log, settings.probes, points.layer.system, settings.shifts)
        warn_if_flat(log, probes)
        groups.append(("probe", probes, *result.shape.measure(probes.xyz)))
    table = points.layer.table
    computed = {"id": str, "role": str, "distance": float, **{f"foot_{a}": float for a in "xyz"}}
    kept = [index for index, name in enumerate(table.fields.names()) if name != "id"]
    fields = join_fields(fields_of(computed), [table.fields[index] for index in kept])
    sink = Sink(
        log, outputs, residuals_to, fields, compat.WkbType.PointZ, qgis_crs(points.layer.system)
    )
    for role, group, distances, feet in groups:
        own = ([table.rows[row][i] if role == "fit" else None for i in kept] for row in group.rows)
        values = zip(group.labels, distances.tolist(), feet.tolist(), own)
        rows = ([label, role, distance, *foot, *more] for label, distance, foot, more in values)
        sink.write(map(point_geometry, group.xyz.tolist()), rows)
    style_on_loading(outputs, residuals_to, tr("Residuals"), label_by_id)
