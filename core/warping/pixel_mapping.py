"""The mapping from a raster's pixels to the coordinates of its output, and its inversion."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.differences import central_differences

# The step of numerical derivatives, in input pixels. It is far above the rounding of coordinates.
_DERIVATIVE_STEP = 0.05
# Newton's method gives up after this many iterations. Those that converge at all need about five.
_NEWTON_ITERATIONS = 20
# It also gives up when its step has been shortened to this share, as happens at a fold.
_SHORTEST_STEP = 1 / 64


@dataclass(frozen=True)
class PixelMapping:
    """A transformation, seen as a function of the position in a raster.

    Attributes
    ----------
    width, height : int
        The raster's numbers of columns and rows.
    forward : callable
        Takes (n, 2) columns and rows, in which whole numbers are the corners of pixels, and returns
        (n, 2) coordinates of the output. They are NaN where the transformation has no result.
    backward : callable
        The transformation's own inverse. It may be inexact or NaN, and beyond a fold it may find
        another point than the one that is wanted, so its results are always checked.
    full_circle : float
        If the output's x is a longitude, the full circle in its unit. Otherwise 0.
    matrix : (2, 2) array or None
        The derivatives of x and y by the column and the row, if they are the same everywhere.
    """

    width: int
    height: int
    forward: Callable[[Array], Array]
    backward: Callable[[Array], Array]
    full_circle: float = 0.0
    matrix: Array | None = None

    def difference(self, first: Array, second: Array) -> Array:
        """Subtract output coordinates. Longitudes are subtracted the short way round.

        Parameters
        ----------
        first, second : (..., 2) array
            Coordinates of the output.

        Returns
        -------
        (..., 2) array
            `first` − `second`.
        """
        difference = first - second
        if self.full_circle:
            turns = np.round(difference[..., 0] / self.full_circle)
            difference[..., 0] -= turns * self.full_circle
        return difference

    def jacobians(self, pixels: Array) -> Array:
        """Differentiate the output's coordinates by the column and the row.

        Parameters
        ----------
        pixels : (n, 2) array
            Columns and rows.

        Returns
        -------
        (n, 2, 2) array
            The Jacobian at each position, with NaN where the mapping has no result.
        """
        steps = np.full(2, _DERIVATIVE_STEP)
        return central_differences(self.forward, pixels, steps, self.difference)

    def invert(self, targets: Array, starts: Array, tolerance: Array) -> Array:
        """Find the positions that `forward` takes to given coordinates, by Newton's method.

        Parameters
        ----------
        targets : (n, 2) array
            Coordinates of the output.
        starts : (n, 2) array
            A first guess of the column and the row for each. It may be NaN.
        tolerance : (2,) array
            How far a result may miss its target along x and y.

        Returns
        -------
        (n, 2) array
            The columns and rows. They are NaN where the iteration does not converge.
        """

        def misses_of(pixels: Array, rows: Array) -> Array:
            return self.difference(targets[rows], self.forward(pixels)) / tolerance

        result = np.full(starts.shape, np.nan)
        active = np.flatnonzero(np.isfinite(starts).all(axis=1))
        pixels = starts[active]
        misses, step_shares = misses_of(pixels, active), np.ones(len(active))
        for _ in range(_NEWTON_ITERATIONS):
            lengths = np.hypot(*misses.T)
            result[active[lengths <= 1]] = pixels[lengths <= 1]
            going_on = (lengths > 1) & (step_shares >= _SHORTEST_STEP)
            if not going_on.any():
                break
            active, pixels, misses = active[going_on], pixels[going_on], misses[going_on]
            lengths, step_shares = lengths[going_on], step_shares[going_on]
            steps = _solve(self.jacobians(pixels), misses * tolerance)
            trials = pixels + step_shares[:, None] * steps
            trial_misses = misses_of(trials, active)
            better = np.hypot(*trial_misses.T) < lengths
            pixels[better], misses[better] = trials[better], trial_misses[better]
            step_shares = np.where(better, np.minimum(2 * step_shares, 1), step_shares / 4)
        return result


def determinants(jacobians: Array) -> Array:
    """Compute determinants. Unlike numpy's function, this takes NaN without a warning.

    Parameters
    ----------
    jacobians : (..., 2, 2) array
        The matrices.

    Returns
    -------
    (...) array
        Their determinants.
    """
    return jacobians[..., 0, 0] * jacobians[..., 1, 1] - jacobians[..., 0, 1] * jacobians[..., 1, 0]


def _solve(matrices: Array, vectors: Array) -> Array:
    """Solve (n, 2, 2) systems by Cramer's rule. A singular one gives a zero step, not an error."""
    (a, b), (c, d) = np.moveaxis(matrices, 0, -1)
    numerators = np.column_stack(
        [d * vectors[:, 0] - b * vectors[:, 1], a * vectors[:, 1] - c * vectors[:, 0]]
    )
    divisors = determinants(matrices)[:, None]
    regular = np.abs(divisors) > 0
    return np.divide(numerators, divisors, out=np.zeros(vectors.shape), where=regular)
