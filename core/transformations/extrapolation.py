"""The uncertainty of a fitted transformation at any position.

It grows with the distance from the control points. Comparing it with the uncertainty among them
shows whether data that is being transformed lies too far outside the fitted area.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from .record import Record

# A position is extrapolated if its standard deviation exceeds this multiple of a control point's.
_TOLERATED = 3.0
# A standard deviation needs no warning if it is below this many target units, and also below
# `_HARMLESS_SHARE` of the extent of the control points.
_HARMLESS = 1e-3
# This share keeps the limit small where the target unit is large compared with the site.
_HARMLESS_SHARE = 1e-6


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """The variance of a transformed point, summed over some axes, as a quadratic form.

    Attributes
    ----------
    form : (d + 1, d + 1) array
        The variance at the source point p is uᵀ·form·u, with u = [1, p − centre].
    centre : (d,) array
        The source point to which the form refers.
    limit : float
        The standard deviation, in target units, above which a position counts as extrapolated.
    """

    form: Array
    centre: Array
    limit: float

    @classmethod
    def of(cls, record: Record, axes: Array) -> Uncertainty | None:
        """Derive the uncertainty from the covariance of a fitted transformation.

        Parameters
        ----------
        record : Record
            The transformation with its CRSs and control points.
        axes : (k, d) array
            Orthonormal directions in the target system, over which the variance is summed.

        Returns
        -------
        Uncertainty or None
            None if the record lacks the covariance, its centre or the number of control points.
        """
        covariance, centre = record.affine.covariance, record.affine.centre
        size = record.transformation.dimension
        control = np.zeros((0, size)) if record.points is None else record.points.used.source
        count = len(control) or min((fit.point_count for fit in record.fits), default=0)
        if covariance is None or centre is None or not count:
            return None
        # Each row lists where one axis's translation and matrix row are in the covariance matrix.
        entries = np.column_stack([np.arange(size), size + np.arange(size**2).reshape(size, size)])
        blocks = covariance[entries[:, :, None, None], entries]
        form = np.einsum("ij,iajb->ab", axes.T @ axes, blocks)
        # The centroid is known √n times better than one point.
        typical, harmless = math.sqrt(max(form[0, 0], 0) * count), 0.0
        if len(control):
            typical = max(typical, cls(form, centre, 0).largest(control))
            extent = np.linalg.norm(record.affine.matrix @ np.ptp(control, axis=0))
            harmless = min(_HARMLESS, _HARMLESS_SHARE * float(extent))
        return cls(form, centre, max(_TOLERATED * typical, harmless))

    def largest(self, points: Array) -> float:
        """Find the largest standard deviation among some points.

        Parameters
        ----------
        points : (n, d) array
            Source points. For a box the corners suffice, because the variance is convex.

        Returns
        -------
        float
            The standard deviation in target units, or 0 if there are no points.
        """
        reduced = points[:, : len(self.centre)] - self.centre
        terms = np.column_stack([np.ones(len(points)), reduced])
        return math.sqrt(((terms @ self.form) * terms).sum(axis=1).max(initial=0))
