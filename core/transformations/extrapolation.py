"""How uncertain a fitted transformation is at a place, against its control points."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from .record import Record

# Times a control point's own standard deviation.
_TOLERATED = 3.0
# An uncertainty below both a thousandth of the unit and a millionth of the site harms nobody.
_HARMLESS, _HARMLESS_SHARE = 1e-3, 1e-6


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """The variance of the image of p, summed over some axes, is u·`form`·u for u = [1, p − centre].

    `limit` is the standard deviation beyond which a place counts as extrapolated.
    """

    form: Array
    centre: Array
    limit: float

    @classmethod
    def of(cls, record: Record, axes: Array) -> Uncertainty | None:
        """Along the (k, d) orthonormal `axes` of the target. None if the record cannot tell."""
        covariance, centre = record.transformation.covariance, record.transformation.centre
        size = record.transformation.dimension
        control = np.zeros((0, size)) if record.points is None else record.points.used.source
        count = len(control) or min((fit.point_count for fit in record.fits), default=0)
        if covariance is None or centre is None or not count:
            return None
        # For each axis, the places of its shift and its row in the covariance.
        places = np.column_stack([np.arange(size), size + np.arange(size**2).reshape(size, size)])
        blocks = covariance[places[:, :, None, None], places]
        form = np.einsum("ij,iajb->ab", axes.T @ axes, blocks)
        # The centroid is known √n times better than one point.
        usual, harmless = math.sqrt(max(form[0, 0], 0) * count), 0.0
        if len(control):
            usual = max(usual, cls(form, centre, 0).largest(control))
            extent = np.linalg.norm(record.transformation.matrix @ np.ptp(control, axis=0))
            harmless = min(_HARMLESS, _HARMLESS_SHARE * float(extent))
        return cls(form, centre, max(_TOLERATED * usual, harmless))

    def largest(self, points: Array) -> float:
        """The standard deviation at the worst of (n, d) source points; in a box, a corner is."""
        reduced = points[:, : len(self.centre)] - self.centre
        terms = np.column_stack([np.ones(len(points)), reduced])
        return math.sqrt(((terms @ self.form) * terms).sum(axis=1).max(initial=0))
