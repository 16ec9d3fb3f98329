"""Every point of either layer in the target system, with its precision."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import partial

import numpy as np
from qgis.core import QgsProcessingException

from ...core.base.arrays import Array, rows, symmetrised, transposed
from ...core.observations.blocks import Dense
from ...core.quality.adjusted_points import AdjustedPoints, Network
from ...core.quality.reliability import standard_deviations
from ...core.text.covariance_file import matrix_file_text
from ..compat import WkbType
from ..crs.systems import qgis_crs
from ..fields import fields_of
from ..fitting.arrows import round_down
from ..fitting.solution import Solution
from ..log import Log
from ..messages.error_messages import errors_as_messages
from ..messages.language import tr
from ..messages.terms import format_list
from ..outputs.array_conversion import nan_to_none, point_geometry
from ..outputs.destination import Destination
from ..outputs.sinks import Sink
from ..outputs.staging import Outputs
from ..styles import fit_styles
from ..styles.groups import RunGroup
from ..styles.loading import style_on_loading

# Against the extent, an ellipse below this is that of an exact point.
_EXACT = 1e-12


def _adjusted(solution: Solution) -> tuple[AdjustedPoints, list[str], list[str], Array]:
    """With each point's label, the layers that have it, and (m,) whether it has no height."""
    problem, (source, target) = solution.problem, solution.observed
    count, networks = len(problem.labels), []
    for own, way in zip(solution.observed, problem.conversions):
        frames = way.frames(own.points)
        networks.append(
            Network(own.points, own.covariance, None if frames is None else frames[:, 2].T)
        )
    origins = ["both"] * count + ["source"] * len(source.labels[count:])
    origins += ["target"] * len(target.labels[count:])
    both = source.no_height[:count] & target.no_height[:count]
    no_height = np.concatenate([both, source.no_height[count:], target.no_height[count:]])
    labels = source.labels + target.labels[count:]
    return AdjustedPoints(solution.result, *networks), labels, origins, no_height


def write_adjusted_covariance(
    outputs: Outputs, solution: Solution, destination: Destination
) -> None:
    """In the axes and units in which `estimate` takes the precisions of the adjusted layer."""
    adjusted, labels, _, no_height = _adjusted(solution)
    if repeated := [name for name, times in Counter(labels).items() if times > 1]:
        message = tr(
            "The covariance matrix needs a label of its own for each point, and these IDs are "
            "repeated: {ids}. Rename the points.",
            ids=format_list(repeated),
        )
        raise QgsProcessingException(message)
    with errors_as_messages(labels):
        covariance = Dense(adjusted.covariance, solution.problem.size)
    way = solution.problem.conversions[1]
    places = np.pad(way.from_fit(adjusted.points), ((0, 0), (0, 3 - covariance.size)))
    jacobians = replace(way, layer_system=way.system, reprojection=None).jacobians(places)
    if jacobians is not None:
        covariance = covariance.mapped(
            np.linalg.inv(jacobians[:, : covariance.size, : covariance.size])
        )
    kept = np.ones(adjusted.points.shape, dtype=bool)
    kept[no_height, 2:] = False
    names = [(labels[row], axis) for row, axis in np.argwhere(kept).tolist()]
    values = symmetrised(covariance.matrix[np.ix_(kept.ravel(), kept.ravel())])
    outputs.write_text(destination, matrix_file_text(values, names))


def write_adjusted(
    log: Log,
    outputs: Outputs,
    solution: Solution,
    destination: Destination,
    with_residuals: bool,
    group: RunGroup,
) -> None:
    problem, way = solution.problem, solution.problem.conversions[1]
    adjusted, labels, origins, no_height = _adjusted(solution)
    points, covariances = adjusted.points.copy(), adjusted.blocks
    frames = way.frames(points)
    if frames is not None:
        covariances = frames @ covariances @ transposed(frames)
    extent = float(np.linalg.norm(np.ptp(points, axis=0)))
    points = way.from_fit(points)[:, : 2 + problem.uses_heights]
    sigmas = standard_deviations(covariances)
    points[no_height, 2:] = sigmas[no_height, 2:] = np.nan
    if problem.uses_heights and no_height.any():
        log.warn(
            tr(
                "These adjusted points have no height, and were moved as if at the others' median "
                "height: {points}.",
                points=format_list([labels[row] for row in rows(no_height)]),
            )
        )
    columns = {f"sig_{axis}": column for axis, column in zip("xyz", sigmas.T)}
    columns |= _ellipses(covariances[:, :2, :2])
    fields = fields_of({"id": str, **dict.fromkeys(columns, float), "origin": str})
    kind = WkbType.PointZ if problem.uses_heights else WkbType.Point
    sink = Sink(log, outputs, destination, fields, kind, qgis_crs(way.system))
    sink.write(
        map(point_geometry, points.tolist()),
        zip(labels, *map(nan_to_none, columns.values()), origins),
    )

    largest = float(columns["ell_major"].max())
    factor = round_down(max(0.07 * extent / largest, 1.0)) if largest > _EXACT * extent else 1.0
    style = partial(
        fit_styles.style_adjusted_points,
        factor=factor,
        in_metres=problem.geocentric,
        with_residuals=with_residuals,
    )
    ending = f" ({tr('ellipses')} ×{factor:.12g})"
    style_on_loading(outputs, destination, tr("Adjusted points") + ending, style, ending, group)


def _ellipses(covariances: Array) -> dict[str, Array]:
    """The standard ellipses' semi-axes, and the major one's bearing in degrees."""
    variances, axes = np.linalg.eigh(covariances)
    minor, major = np.sqrt(np.maximum(variances, 0)).T
    bearing = np.degrees(np.arctan2(axes[:, 0, 1], axes[:, 1, 1])) % 180
    return {"ell_major": major, "ell_minor": minor, "ell_dir": bearing}
