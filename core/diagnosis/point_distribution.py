"""What the places of the points, and the pattern of their residuals, give away."""

from __future__ import annotations

import math

import numpy as np

from ..adjustment.determinacy import WEAK_RATIO, geometric_strength
from ..adjustment.gauss_helmert import Adjustment
from ..base.arrays import rows, sample_rows
from ..base.errors import Notice
from ..messages.reasons import Reason
from ..models.base_model import Scaling
from ..observations.pairs import Observations
from ..quality.result import Result

_NARROW, _DROWNED_RMSES = 0.1, 5
# Of width to length: points on such a strip multiply their errors some twenty times beside it.
_STRIP = 0.07
_NEIGHBOURS = 1000
# Neighbours' residuals agree beyond this correlation, at so many standard deviations of it.
_AGREEMENT, _BEYOND_CHANCE = 0.35, 3.3
# Two points are often each other's nearest, which widens the correlation's spread by this factor.
_MUTUAL = 1.6


def of_geometry(result: Result) -> list[Notice]:
    adjustment = result.adjustment
    model, points, matrix = adjustment.model, adjustment.points, adjustment.matrix
    notices = []
    ratio = geometric_strength(model, points, matrix)
    width = ratio * math.sqrt(np.linalg.eigvalsh(points.moments.yy)[-1] / points.moments.weight)
    # A spread that drowns in the noise is no better than a narrow one.
    drowned = (
        model.plan.scaling == Scaling.PER_AXIS
        and ratio < _NARROW
        and width < _DROWNED_RMSES * result.rmse
    )
    spreads = np.sqrt(np.maximum(np.linalg.eigvalsh(points.moments.yy), 0))
    strip = ratio < _STRIP and spreads[-2] < _STRIP * spreads[-1]
    if ratio < WEAK_RATIO or drowned or strip:
        notices.append(Notice(Reason.WEAK_GEOMETRY, ratio=ratio, across=_across(points, strip)))
    if result.missing_heights is not None:
        unknown = result.missing_heights.all(axis=0) & result.used
        lever = np.linalg.norm(matrix[:2, 2]) * np.ptp(points.source[2, result.used])
        if unknown.any() and lever > max(result.rmse, points.rounding(matrix)):
            notices.append(
                Notice(Reason.TILT_WITHOUT_HEIGHTS, points=rows(unknown), length=float(lever))
            )
    return notices


def _across(points: Observations, strip: bool) -> float | None:
    """The bearing in degrees, below 180, in which the points are thin; None for the vertical."""
    products = points.moments.yy
    if points.frames is not None:
        products = points.frames[0] @ products @ points.frames[0].T
    thinnest = np.linalg.eigh(products)[1][:, 0]
    if not strip and points.size == 3 and abs(thinnest[2]) > math.sqrt(0.5):
        return None
    east, north = np.linalg.eigh(products[:2, :2])[1][:, 0]
    return float(round(math.degrees(math.atan2(east, north))) % 180)


def of_neighbours(here: Adjustment) -> list[Notice]:
    """Whether each point's residual resembles its nearest neighbour's."""
    points = here.points
    kept = sample_rows(points.used_mask, _NEIGHBOURS)
    places, residuals = points.target[:, kept], points.controlled(here.misclosures)[:, kept]
    squares = sum(np.subtract.outer(axis, axis) ** 2 for axis in places)
    # A point that was measured twice is not its own neighbour.
    nearest = np.argmin(np.where(squares > 0, squares, np.inf), axis=1)
    lengths = np.linalg.norm(residuals, axis=0)
    if not np.median(lengths) > 2 * points.noise_floor(here.matrix):
        return []
    # Clipped, so that a few large residuals do not decide.
    residuals = residuals / np.maximum(lengths / (2 * np.median(lengths)), 1)
    spread = residuals @ residuals.T
    correlation = float((residuals * residuals[:, nearest]).sum() / np.trace(spread))
    directions = np.trace(spread) ** 2 / (spread**2).sum()
    if correlation > max(_AGREEMENT, _BEYOND_CHANCE * math.sqrt(_MUTUAL / len(kept) / directions)):
        return [Notice(Reason.NEIGHBOURS_AGREE, correlation=round(correlation, 2))]
    return []
