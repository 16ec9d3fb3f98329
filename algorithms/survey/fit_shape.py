"""helmert:fitshape"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsProcessingException, QgsProcessingOutputNumber

from ...core import survey
from ...core.base.arrays import Array
from ...gis import compat
from ...gis.crs.systems import qgis_crs
from ...gis.outputs.sinks import Sink, fields_of, joined, line_geometry, point_geometry
from ...gis.styles.fit_styles import label_by_id, outline
from ...gis.styles.loading import style_on_loading
from ...gis.survey.layers import by_axis, fall_of, write_records
from ...gis.survey.points import Points, fitted, read_points, warn_if_flat
from ...gis.wording.figures import fixed
from ...gis.wording.language import mark, tr
from ...gis.wording.terms import SHAPE_NAMES, listed
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job

_FITS: dict[str, Callable[..., survey.ShapeFit[Any]]] = {
    "line": survey.fit_line,
    "plane": survey.fit_plane,
    "circle": survey.fit_circle,
    "sphere": survey.fit_sphere,
    "cylinder": survey.fit_cylinder,
}
_PARTS = {"base": -1, "side": 0, "": 0, "top": 1}


def _number_labels() -> dict[str, str]:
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


class FitShape(Algorithm):
    NAME = "fitshape"
    TITLE = mark("Fit shape to points")
    GROUP = "survey"
    TAGS = mark("line,plane,circle,sphere,cylinder,pipe,tank,dome,slope,best fit")
    HELP = (
        mark(
            "Fits a line, plane, circle, sphere or cylinder in space by the points' orthogonal "
            "distances. It needs no start values, and passes exactly through 2, 3, 3, 4 or 5 "
            "points. Five points can fit several cylinders."
        ),
        mark(
            "Example: fit a plane to points on a ramp for its slope and downhill bearing, and "
            "give further points as probes to see how far above it they lie."
        ),
    )
    POINT_INPUTS = ("INPUT", "PROBE")

    def declare(self) -> list[Any]:
        shapes = [tr(SHAPE_NAMES[name]) for name in _FITS]
        part_help = tr(
            "A field that says base, side or top; empty is side. Three points on the base, three "
            "on the side and one on the top determine a cylinder."
        )
        return [
            declare.layer("INPUT", tr("Points"), tr("Points on the shape.")),
            declare.choice("SHAPE", tr("Shape"), shapes, tr("Each may lie in any direction.")),
            declare.layer(
                "PROBE",
                tr("Probe points"),
                tr("Points to measure against the shape. They have no say in the fit."),
                optional=True,
            ),
            declare.angle_unit(),
            *declare.advanced(declare.field("PART", "INPUT", tr("Part of a cylinder"), part_help)),
            declare.sink(
                "OUTPUT", tr("Shape"), compat.LINE_SOURCE, tr("Its outline, with its numbers.")
            ),
            declare.sink(
                "RESIDUALS",
                tr("Residuals"),
                compat.POINT_SOURCE,
                tr(
                    "Each point and probe with its distance and foot point. A distance is "
                    "positive above a plane and outside a sphere or cylinder."
                ),
            ),
            *(QgsProcessingOutputNumber(n.upper(), label) for n, label in _number_labels().items()),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        points, name = read_points(job, "INPUT"), list(_FITS)[job.choice("SHAPE")]
        fit = _FITS[name]
        if job.text("PART") and name == "cylinder":
            fit = partial(fit, parts=_parts(job, points))
        elif job.text("PART"):
            job.warn(tr("Only a cylinder has parts, so PART is ignored."))
        job.progress(0.3)
        result = fitted(job, points, fit)
        job.progress(0.6)
        numbers = _numbers(job, result)
        _log(job, result, numbers)
        drawing = QgsGeometry.collectGeometry(list(map(line_geometry, result.shape.outline())))
        record = {"shape": name, **numbers, "sig_radius": result.radius_sigma}
        write_records(
            job, compat.WkbType.MultiLineStringZ, [drawing], [record], points.layer.system
        )
        style_on_loading(job, "OUTPUT", tr(SHAPE_NAMES[name]), outline)
        if job.outputs.wants("RESIDUALS"):
            _write_residuals(job, points, result)
        elif job.value("PROBE") is not None:
            job.warn(tr("The probes' distances are in RESIDUALS. Ask for that output."))
        return {key.upper(): value for key, value in numbers.items()}


def _parts(job: Job, points: Points) -> Array:
    values = points.layer.table.values(job.text("PART"))
    names = ["" if values[row] is None else str(values[row]).strip().lower() for row in points.rows]
    if unknown := [label for label, name in zip(points.labels, names) if name not in _PARTS]:
        message = tr(
            "The part is not base, side or top at: {points}. Correct it.", points=listed(unknown)
        )
        raise QgsProcessingException(message)
    return np.array([_PARTS[name] for name in names])


def _numbers(job: Job, result: survey.ShapeFit[Any]) -> dict[str, float | None]:
    shape = result.shape
    return {
        **by_axis("centre_", shape.centre),
        **by_axis("axis_", getattr(shape, "axis", None)),
        **{name: getattr(shape, name, None) for name in ("radius", "height", "length")},
        **fall_of(job, None if isinstance(shape, survey.Sphere) else shape),
        "rmse": result.rmse,
    }


def _log(job: Job, result: survey.ShapeFit[Any], numbers: dict[str, float | None]) -> None:
    unit = job.angle_unit()
    for name, label in _number_labels().items():
        if (value := numbers[name]) is None:
            continue
        text = fixed(value, 7 if name.startswith("axis") else 4)
        if name in ("slope", "bearing"):
            text = unit.shown(value * unit.radians, 4)
        if name == "radius" and result.radius_sigma is not None:
            text += f" ± {fixed(result.radius_sigma, 4)}"
        job.info(f"{label} = {text}")
    if result.redundancy == 0:
        job.warn(
            tr(
                "No point is spare, so the distances of 0 prove nothing. Add a point to check the "
                "shape."
            )
        )


def _write_residuals(job: Job, points: Points, result: survey.ShapeFit[Any]) -> None:
    groups = [("fit", points, result.distances, result.feet)]
    if job.value("PROBE") is not None:
        probes = read_points(job, "PROBE", points.layer.system)
        warn_if_flat(job, probes)
        groups.append(("probe", probes, *result.shape.measure(probes.xyz)))
    table = points.layer.table
    computed = {"id": str, "role": str, "distance": float, **{f"foot_{a}": float for a in "xyz"}}
    kept = [index for index, name in enumerate(table.fields.names()) if name != "id"]
    fields = joined(fields_of(computed), [table.fields[index] for index in kept])
    sink = Sink(job, "RESIDUALS", fields, compat.WkbType.PointZ, qgis_crs(points.layer.system))
    for role, group, distances, feet in groups:
        own = ([table.rows[row][i] if role == "fit" else None for i in kept] for row in group.rows)
        values = zip(group.labels, distances.tolist(), feet.tolist(), own)
        rows = ([label, role, distance, *foot, *more] for label, distance, foot, more in values)
        sink.write(map(point_geometry, group.xyz.tolist()), rows)
    style_on_loading(job, "RESIDUALS", tr("Residuals"), label_by_id)
