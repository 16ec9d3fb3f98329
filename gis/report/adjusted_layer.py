"""Every point of either layer in the target system, with its precision."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...core.base.arrays import Array, rows, transposed
from ...core.quality.adjusted_points import adjusted_pairs, carried_along
from ...core.quality.point_checks import standard_deviations
from ..compat import WkbType
from ..crs.systems import qgis_crs
from ..fields import fields_of
from ..fitting.solution import Solution, round_down
from ..log import Log
from ..outputs.destination import Destination
from ..outputs.sinks import Sink
from ..outputs.staging import Outputs
from ..outputs.values import nullable, point_geometry
from ..styles import fit_styles
from ..styles.loading import style_on_loading
from ..wording.language import tr
from ..wording.terms import listed

# Against the extent, an ellipse below this is that of an exact point.
_EXACT = 1e-12


def write_adjusted(
    log: Log, outputs: Outputs, solution: Solution, destination: Destination, with_residuals: bool
) -> None:
    problem, observed, adjustment = solution.problem, solution.observed, solution.result.adjustment
    count, way = len(problem.labels), problem.ways[1]
    parts = [adjusted_pairs(adjustment)]
    labels, origins = list(problem.labels), ["both"] * count
    unknown = [observed[0].no_height[:count] & observed[1].no_height[:count]]
    for system, own in zip(("source", "target"), observed):
        singles = np.arange(count, len(own.labels))
        if len(singles):
            paired = np.arange(count)
            parts.append(
                carried_along(adjustment, system, own.points, own.covariance, paired, singles)
            )
            labels += own.labels[count:]
            origins += [system] * len(singles)
            unknown.append(own.no_height[count:])
    points, covariances = (np.concatenate(arrays) for arrays in zip(*parts))
    frames = way.frames(points)
    if frames is not None:
        covariances = frames @ covariances @ transposed(frames)
    extent = float(np.linalg.norm(np.ptp(points, axis=0)))
    points = way.from_fit(points)[:, : 2 + problem.uses_heights]
    sigmas = standard_deviations(covariances)
    no_height = np.concatenate(unknown)
    points[no_height, 2:] = sigmas[no_height, 2:] = np.nan
    if problem.uses_heights and no_height.any():
        log.warn(
            tr(
                "These adjusted points have no height, and were moved as if at the others' median "
                "height: {points}.",
                points=listed([labels[row] for row in rows(no_height)]),
            )
        )
    columns = {f"sig_{axis}": column for axis, column in zip("xyz", sigmas.T)}
    columns |= _ellipses(covariances[:, :2, :2])
    fields = fields_of({"id": str, **dict.fromkeys(columns, float), "origin": str})
    kind = WkbType.PointZ if problem.uses_heights else WkbType.Point
    sink = Sink(log, outputs, destination, fields, kind, qgis_crs(way.system))
    sink.write(
        map(point_geometry, points.tolist()), zip(labels, *map(nullable, columns.values()), origins)
    )

    largest = float(columns["ell_major"].max())
    factor = round_down(max(0.07 * extent / largest, 1.0)) if largest > _EXACT * extent else 1.0
    style = partial(
        fit_styles.adjusted_points,
        factor=factor,
        in_metres=problem.geocentric,
        with_residuals=with_residuals,
    )
    ending = f" ({tr('ellipses')} ×{factor:.12g})"
    style_on_loading(outputs, destination, tr("Adjusted points") + ending, style, ending)


def _ellipses(covariances: Array) -> dict[str, Array]:
    """The standard ellipses' semi-axes, and the major one's bearing in degrees."""
    variances, axes = np.linalg.eigh(covariances)
    minor, major = np.sqrt(np.maximum(variances, 0)).T
    bearing = np.degrees(np.arctan2(axes[:, 0, 1], axes[:, 1, 1])) % 180
    return {"ell_major": major, "ell_minor": minor, "ell_dir": bearing}
