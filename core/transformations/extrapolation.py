"""The uncertainty of a fitted transformation at any position.

It grows with the distance from the control points. Comparing it with the uncertainty among them
shows whether data that is being transformed lies too far outside the fitted area.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..base.arrays import Array
from .projective import Projective
from .record import Record
from .transformation import Transformation

# A position is extrapolated if its standard deviation exceeds this multiple of a control point's.
_TOLERATED = 3.0
# A standard deviation needs no warning if it is below this many target units, and also below
# `_HARMLESS_SHARE` of the extent of the control points.
_HARMLESS = 1e-3
# This share keeps the limit small where the target unit is large compared with the site.
_HARMLESS_SHARE = 1e-6


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """The variance of a transformed point, summed over some axes.

    Attributes
    ----------
    variances : callable
        Takes (n, d) or (n, 3) source points, and returns their (n,) variances.
    limit : float
        The standard deviation, in target units, above which a position counts as extrapolated.
    """

    variances: Callable[[Array], Array]
    limit: float

    @classmethod
    def of(cls, record: Record, axes: Array) -> Uncertainty | None:
        """Derive the uncertainty from the covariance of a fitted transformation.

        Parameters
        ----------
        record : Record
            One matrix or projective map, with its control points. A distribution is left out.
        axes : (k, d) array
            Orthonormal directions in the target system, over which the variance is summed.

        Returns
        -------
        Uncertainty or None
            None if the record lacks the covariance, its centre or the number of control points.
        """
        model = record.parametric
        size = record.transformation.dimension
        control = np.zeros((0, size)) if record.points is None else record.points.used.source
        count = len(control) or min((fit.point_count for fit in record.fits), default=0)
        if model is None or model.covariance is None or model.centre is None or not count:
            return None
        if isinstance(model, Transformation):
            form = _quadratic_form(model.covariance, axes)
            variances, linear = partial(_affine_variances, form, model.centre), model.matrix
        else:
            variances, linear = partial(_projective_variances, model, axes), model.jacobian
        # The centroid is known √n times better than one point.
        typical, harmless = math.sqrt(max(variances(model.centre[None])[0], 0) * count), 0.0
        if len(control):
            typical = max(typical, cls(variances, 0).largest(control))
            extent = np.linalg.norm(linear @ np.ptp(control[:, :size], axis=0))
            harmless = min(_HARMLESS, _HARMLESS_SHARE * float(extent))
        return cls(variances, max(_TOLERATED * typical, harmless))

    def largest(self, points: Array) -> float:
        """Find the largest standard deviation among some points.

        Parameters
        ----------
        points : (n, d) array
            Source points. For a box the corners suffice, because the variance grows outwards.

        Returns
        -------
        float
            The standard deviation in target units, or 0 if there are no points. It is infinite if
            a point lies on or beyond the horizon of a projective transformation.
        """
        largest = self.variances(points).max(initial=0)
        return math.inf if np.isnan(largest) else math.sqrt(largest)


def _quadratic_form(covariance: Array, axes: Array) -> Array:
    """Return the matrix F for which the variance is uᵀ·F·u, with u = [1, point − centre].

    This is much faster than a covariance matrix for each point.
    """
    size = axes.shape[1]
    # Each row lists where one axis's translation and matrix row are in the covariance matrix.
    entries = np.column_stack([np.arange(size), size + np.arange(size**2).reshape(size, size)])
    blocks = covariance[entries[:, :, None, None], entries]
    return np.einsum("ij,iajb->ab", axes.T @ axes, blocks)


def _affine_variances(form: Array, centre: Array, points: Array) -> Array:
    terms = np.column_stack([np.ones(len(points)), points[:, : len(centre)] - centre])
    return ((terms @ form) * terms).sum(axis=1)


def _projective_variances(model: Projective, axes: Array, points: Array) -> Array:
    return np.einsum("ij,nij->n", axes.T @ axes, model.point_covariances(points[:, :2]))
