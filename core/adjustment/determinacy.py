"""Whether the points can determine a model, and how well."""

from __future__ import annotations

import numpy as np

from ..base.arrays import COORDINATE_ROUNDING, Array, flatten_matrices, rows
from ..base.errors import GeometryError
from ..messages.reasons import Reason
from ..models.base_model import Model
from ..models.moments import eliminate_translation
from ..observations.blocks import BlockDiagonal
from ..observations.pairs import Observations

# Ratios of the narrowest to the widest spread. Squared, the first is near the rounding error.
DEGENERATE = 2e-7
WEAK_RATIO = 1e-2
_MIN_COVERAGE = 1e-12


def spanned_dimensions(products: Array, count: float, magnitude: float) -> int:
    """How many dimensions points span, from their centred sums of products."""
    spreads = np.sqrt(np.maximum(np.linalg.eigvalsh(products), 0) / count)
    return int((spreads > max(DEGENERATE * spreads[-1], COORDINATE_ROUNDING * magnitude)).sum())


def require_geometry(model: Model, points: Observations) -> None:
    """Refuses too few, coincident, collinear or coplanar points."""
    points = points.with_heights_as_measured()
    if points.used_count < model.minimum_points:
        raise GeometryError(
            Reason.TOO_FEW_POINTS,
            count=points.used_count,
            needed=model.minimum_points,
            points=rows(points.used_mask),
        )
    size, shape = model.plan.size, points.moments
    for system, products, origin, needed in (
        ("source", shape.xx, points.origin[:size], model.required_span),
        ("target", shape.yy, points.origin[points.size :][:size], model.plan.required_span),
    ):
        spanned = spanned_dimensions(products[:size, :size], shape.weight, np.abs(origin).max())
        if spanned < needed:
            details = {"system": system, "points": rows(points.used_mask)}
            if spanned == 0:
                raise GeometryError(Reason.COINCIDENT_POINTS, **details)
            if spanned == 1:
                raise GeometryError(Reason.COLLINEAR_POINTS, **details)
            raise GeometryError(Reason.COPLANAR_POINTS, **details)
    if points.directions is not None:
        covered = np.linalg.eigvalsh(points.directions @ points.used_mask)[0] > _MIN_COVERAGE
        if points.condition_count < model.parameter_count or not covered:
            raise GeometryError(Reason.TOO_FEW_COORDINATES, needed=model.parameter_count)


def geometric_strength(model: Model, points: Observations, matrix: Array) -> float:
    """How well the points see the model's least visible change, relative to their extent.

    About 1 for points that spread evenly, and their width over their length for a narrow strip.
    """
    derivatives = flatten_matrices(model.derivatives(matrix))
    if not len(derivatives):
        return 1.0
    points = points.with_heights_as_measured()
    shape = points.moments
    if points.directions is None:
        normal = shape.normal_matrix()
    else:
        centred = points.source - shape.source_centre[:, None]
        normal = BlockDiagonal(points.directions * points.used_mask).normal_matrix(centred)
    basis = np.linalg.qr(derivatives.T)[0]
    seen = np.linalg.eigvalsh(basis.T @ eliminate_translation(normal, model.size)[0] @ basis)
    extent = np.linalg.eigvalsh(shape.xx[: model.plan.size, : model.plan.size])[-1]
    return float(np.sqrt(max(seen[0], 0) / extent))


def require_strength(model: Model, points: Observations, matrix: Array) -> None:
    if geometric_strength(model, points, matrix) < DEGENERATE / 2:
        raise GeometryError(Reason.UNDETERMINED, points=rows(points.used_mask))
