"""Checks whether the layout of the points can determine a model, and measures how well."""

from __future__ import annotations

import numpy as np

from ..base.arrays import COORDINATE_ROUNDING, Array, flatten_matrices, rows
from ..base.errors import GeometryError
from ..messages.reasons import Reason
from ..models.base_model import Model, Scaling
from ..models.moments import eliminate_translation
from ..models.parameter import AXES
from ..models.separate_heights import HeightsOnly
from ..observations.blocks import BlockDiagonal
from ..observations.pairs import Observations

# Points have no extent in a direction if their spread there is below this share of the widest.
# Its square is near the rounding error of the sums of products.
DEGENERATE = 2e-7
# A geometric strength below this earns a warning.
WEAK_RATIO = 1e-2
# For an inclined plane alone, points count as collinear below this ratio of width to length. That
# covers points on a line whose coordinates were rounded.
_MIN_PLANE_WIDTH = 1e-4
# No point controls a direction if the sum of the points' projectors is below this along it.
_MIN_COVERAGE = 1e-12


def spanned_dimensions(products: Array, count: float, magnitude: float) -> int:
    """Count the dimensions that points span: 0 if they coincide, 1 on a line, and so on.

    Parameters
    ----------
    products : (d, d) array
        The points' centred sums of products.
    count : float
        The number of points.
    magnitude : float
        The size of their coordinates, which sets the rounding error.

    Returns
    -------
    int
        The number of principal axes along which the spread is more than rounding.
    """
    spreads = np.sqrt(np.maximum(np.linalg.eigvalsh(products), 0) / count)
    return int((spreads > max(DEGENERATE * spreads[-1], COORDINATE_ROUNDING * magnitude)).sum())


def axes_without_extent(products: Array, count: float, magnitude: float) -> Array:
    """Find the coordinates that all points share, up to rounding.

    Parameters
    ----------
    products, count, magnitude : see `spanned_dimensions`

    Returns
    -------
    (d,) bool array
        Whether the points have no extent along each axis.
    """
    spreads = np.sqrt(np.diag(products) / count)
    return spreads <= max(DEGENERATE * spreads.max(), COORDINATE_ROUNDING * magnitude)


def require_geometry(model: Model, points: Observations) -> None:
    """Refuse points that cannot determine a model, before any adjustment.

    Parameters
    ----------
    model : Model
        The model to fit.
    points : Observations
        Only the points in use count.

    Raises
    ------
    GeometryError
        If the points, or the coordinates that they control, are too few, or if the points are
        coincident, collinear or coplanar and the model needs more.
    """
    points = points.with_heights_as_measured()
    if points.used_count < model.minimum_points:
        raise GeometryError(
            Reason.TOO_FEW_POINTS,
            count=points.used_count,
            needed=model.minimum_points,
            points=rows(points.used_mask),
        )
    size, moments = model.plan.size, points.moments
    for system, products, origin, needed in (
        ("source", moments.xx, points.origin[:size], model.required_span),
        ("target", moments.yy, points.origin[points.size :][:size], model.plan.required_span),
    ):
        spanned = spanned_dimensions(products[:size, :size], moments.weight, np.abs(origin).max())
        if spanned < needed:
            details = {"system": system, "points": rows(points.used_mask)}
            if spanned == 0:
                raise GeometryError(Reason.COINCIDENT_POINTS, **details)
            if spanned == 1:
                raise GeometryError(Reason.COLLINEAR_POINTS, **details)
            raise GeometryError(Reason.COPLANAR_POINTS, **details)
        if not model.plan.has_rotation and model.plan.scaling == Scaling.PER_AXIS:
            flat = axes_without_extent(products[:size, :size], moments.weight, np.abs(origin).max())
            if flat.any():
                raise GeometryError(
                    Reason.NO_EXTENT_ON_AXIS, system=system, axis=AXES[flat.argmax()]
                )
    if isinstance(model, HeightsOnly):
        narrow, wide = np.linalg.eigvalsh(moments.xx[:2, :2])
        if model.inclined and narrow < _MIN_PLANE_WIDTH**2 * wide:
            collinear = rows(points.used_mask)
            raise GeometryError(Reason.COLLINEAR_POINTS, system="source", points=collinear)
    elif points.directions is not None:
        covered = np.linalg.eigvalsh(points.directions @ points.used_mask)[0] > _MIN_COVERAGE
        if points.condition_count < model.parameter_count or not covered:
            raise GeometryError(Reason.TOO_FEW_COORDINATES, needed=model.parameter_count)


def geometric_strength(model: Model, points: Observations, matrix: Array) -> float:
    """Measure how well the points determine the model's least visible change.

    Parameters
    ----------
    model : Model
        The model.
    points : Observations
        The points. Their weights are ignored.
    matrix : (d, d) array
        The matrix at which the model is linearised.

    Returns
    -------
    float
        About 1 for evenly spread points, and the ratio of width to length for a narrow strip whose
        width matters to the model.
    """
    derivatives = flatten_matrices(model.derivatives(matrix))
    if not len(derivatives):
        return 1.0
    points = points.with_heights_as_measured()
    moments = points.moments
    if points.directions is None:
        normal = moments.normal_matrix()
    else:
        centred = points.source - moments.source_centre[:, None]
        normal = BlockDiagonal(points.directions * points.used_mask).normal_matrix(centred)
    basis = np.linalg.qr(derivatives.T)[0]
    eigenvalues = np.linalg.eigvalsh(basis.T @ eliminate_translation(normal, model.size)[0] @ basis)
    extent = np.linalg.eigvalsh(moments.xx[: model.plan.size, : model.plan.size])[-1]
    return float(np.sqrt(max(eigenvalues[0], 0) / extent))


def require_strength(model: Model, points: Observations, matrix: Array) -> None:
    """Refuse a solution in which some parameter is not determined at all.

    Parameters
    ----------
    model : Model
        The model.
    points : Observations
        The points.
    matrix : (d, d) array
        The solution.

    Raises
    ------
    GeometryError
        If the geometric strength is at the level of rounding.
    """
    if geometric_strength(model, points, matrix) < DEGENERATE / 2:
        raise GeometryError(Reason.UNDETERMINED, points=rows(points.used_mask))
