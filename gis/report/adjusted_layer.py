"""Writes the adjusted coordinates of all points of both layers, and their covariance matrix.

These outputs need a solution from `workflow.estimate`. The points are in the target's CRS, and
`core.quality.adjusted_points` computes them.
"""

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

# An error ellipse below this share of the site's extent belongs to an exact point.
_NEGLIGIBLE_SHARE = 1e-12
# The largest semi-axis is exaggerated to at most this share of the site's extent.
_LARGEST_ELLIPSE_SHARE = 0.07


def write_adjusted(
    log: Log,
    outputs: Outputs,
    solution: Solution,
    destination: Destination,
    with_residuals: bool,
    group: RunGroup,
) -> None:
    """Write the adjusted points with their standard deviations and error ellipses.

    Parameters
    ----------
    log : Log
        Receives a warning about points without a height.
    outputs : Outputs
        Stages the layer.
    solution : Solution
        A fit with precisions that includes the unpaired points.
    destination : Destination
        Where the layer goes.
    with_residuals : bool
        Whether the residual layer is written too, and labels the paired points.
    group : RunGroup
        The group that the layer joins if QGIS loads it.
    """
    problem, conversion = solution.problem, solution.problem.conversions[1]
    adjusted, labels, origins, no_height = _adjust_all_points(solution)
    points, covariances = adjusted.points.copy(), adjusted.blocks
    frames = conversion.frames(points)
    if frames is not None:
        covariances = frames @ covariances @ transposed(frames)
    lost = np.isnan(points[:, 0])
    if lost.any():
        log.warn(
            tr(
                "These points lie beyond the horizon of the projective fit, so they have no "
                "adjusted position: {points}.",
                points=format_list([labels[row] for row in rows(lost)]),
            )
        )
    extent = float(np.linalg.norm(np.ptp(points[~lost], axis=0)))
    size = 3 if problem.uses_heights else 2
    points = conversion.from_fit(points)[:, :size]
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
    columns |= _error_ellipses(covariances[:, :2, :2])
    fields = fields_of({"id": str, **dict.fromkeys(columns, float), "origin": str})
    kind = WkbType.PointZ if problem.uses_heights else WkbType.Point
    sink = Sink(log, outputs, destination, fields, kind, qgis_crs(conversion.system))
    sink.write(
        map(point_geometry, points.tolist()),
        zip(labels, *map(nan_to_none, columns.values()), origins),
    )

    largest = float(columns["ell_major"][~lost].max())
    factor = 1.0
    if largest > _NEGLIGIBLE_SHARE * extent:
        factor = round_down(max(_LARGEST_ELLIPSE_SHARE * extent / largest, 1.0))
    style = partial(
        fit_styles.style_adjusted_points,
        factor=factor,
        in_metres=problem.geocentric,
        with_residuals=with_residuals,
    )
    ending = f" ({tr('ellipses')} ×{factor:.12g})"
    style_on_loading(outputs, destination, tr("Adjusted points") + ending, style, ending, group)


def write_adjusted_covariance(
    outputs: Outputs, solution: Solution, destination: Destination
) -> None:
    """Write the full covariance matrix of the adjusted points as a labelled text file.

    Its axes and units are those in which precisions are read for the adjusted layer, so the two
    can be the input of the next epoch.

    Parameters
    ----------
    outputs, solution, destination
        As for `write_adjusted`.

    Raises
    ------
    QgsProcessingException
        If an ID is repeated, or there are too many points for a full matrix.
    """
    adjusted, labels, _, no_height = _adjust_all_points(solution)
    if repeated := [name for name, count in Counter(labels).items() if count > 1]:
        message = tr(
            "The covariance matrix needs a label of its own for each point, and these IDs are "
            "repeated: {ids}. Rename the points.",
            ids=format_list(repeated),
        )
        raise QgsProcessingException(message)
    with errors_as_messages(labels):
        covariance = Dense(adjusted.covariance, solution.problem.size)
    conversion = solution.problem.conversions[1]
    # Undo the propagation to the space of the fit, but stay in the CRS of the adjusted layer.
    points = np.pad(conversion.from_fit(adjusted.points), ((0, 0), (0, 3 - covariance.size)))
    jacobians = replace(conversion, layer_system=conversion.system, reprojection=None).jacobians(
        points
    )
    if jacobians is not None:
        covariance = covariance.mapped(
            np.linalg.inv(jacobians[:, : covariance.size, : covariance.size])
        )
    kept = ~np.isnan(adjusted.points)
    kept[no_height, 2:] = False
    names = [(labels[row], axis) for row, axis in np.argwhere(kept).tolist()]
    values = symmetrised(covariance.matrix[np.ix_(kept.ravel(), kept.ravel())])
    outputs.write_text(destination, matrix_file_text(values, names))


def _adjust_all_points(solution: Solution) -> tuple[AdjustedPoints, list[str], list[str], Array]:
    """Return the m adjusted points, their labels and origins, and an (m,) mask of no height.

    A point's origin is "both", "source" or "target", after the layers that have it.
    """
    problem, (source, target) = solution.problem, solution.observed
    count, networks = len(problem.labels), []
    for observed, conversion in zip(solution.observed, problem.conversions):
        frames = conversion.frames(observed.points)
        networks.append(
            Network(
                observed.points, observed.covariance, None if frames is None else frames[:, 2].T
            )
        )
    origins = ["both"] * count + ["source"] * len(source.labels[count:])
    origins += ["target"] * len(target.labels[count:])
    neither_has_height = source.no_height[:count] & target.no_height[:count]
    no_height = np.concatenate(
        [neither_has_height, source.no_height[count:], target.no_height[count:]]
    )
    labels = source.labels + target.labels[count:]
    return AdjustedPoints(solution.result, *networks), labels, origins, no_height


def _error_ellipses(covariances: Array) -> dict[str, Array]:
    """Return the standard ellipses' semi-axes, and the major axes' bearings in degrees."""
    variances, axes = np.linalg.eigh(np.nan_to_num(covariances))
    unknown = np.isnan(covariances[:, 0, 0])
    variances[unknown] = axes[unknown] = np.nan
    minor, major = np.sqrt(np.maximum(variances, 0)).T
    bearing = np.degrees(np.arctan2(axes[:, 0, 1], axes[:, 1, 1])) % 180
    return {"ell_major": major, "ell_minor": minor, "ell_dir": bearing}
