"""The adjustment of the projective model: its start values, and the layouts that it refuses.

The start is the direct linear transformation on normalised coordinates (Hartley 1997). That
minimises an algebraic error without a geometric meaning, so `curved.refine` goes on from it to the
least-squares solution. A homography here is a 3 × 3 matrix that multiplies (x, y, 1), between
coordinates relative to the observations' origin.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..base.arrays import COORDINATE_ROUNDING, SMALL, Array, rows, transposed
from ..base.errors import Checkpoint, ConvergenceError, GeometryError
from ..messages.reasons import Reason
from ..models.catalogue import ProjectiveModel
from ..models.moments import Moments
from ..observations.pairs import Observations
from ..transformations.projective import Projective
from .curved import CurvedAdjustment, refine
from .determinacy import DEGENERATE

# If the RMSE exceeds this share of the site's extent, the linear solution may have led to a local
# minimum, so the affine fit is tried as a second start.
_DOUBTFUL_SHARE = 0.01
# The points lie on both sides of the horizon if that explains them with this share of the squared
# residuals that the best fit on one side leaves.
_ACROSS_SHARE = 0.01
# A fit has collapsed onto its horizon if a control point's denominator is below this. The scale
# there would be a million times that at the centre, or more.
_MIN_DENOMINATOR = 1e-6
# The coordinate that stands for the image of a point beyond the horizon. Its square is finite.
_FAR_AWAY = 1e100


@dataclass(frozen=True, eq=False)
class ProjectiveAdjustment(CurvedAdjustment):
    """A projective fit. Its unknowns are those of `Projective`, in the same order."""

    def transformation(self, covariance: Array | None, centre: Array) -> Projective:
        """Express the solution in the caller's coordinates, about `centre`."""
        at, origin = centre[:, None], self.points.origin
        perspective = self.coefficients / (1 + self.coefficients @ (centre - self.centre))
        image = origin[2:] + self.images(at)[:, 0]
        return Projective(
            self.jacobians_at(at)[0], perspective, origin[:2] + centre, image, covariance
        )


def adjust_projective(
    model: ProjectiveModel, points: Observations, moments: Moments, checkpoint: Checkpoint
) -> ProjectiveAdjustment:
    """Fit the projective model by least squares.

    Parameters
    ----------
    model : ProjectiveModel
        The model.
    points : Observations
        At least four points in use, which span the plane in both systems.
    moments : Moments
        Their weighted moments.
    checkpoint : callable
        It is called in every round, and may raise an exception to cancel.

    Returns
    -------
    ProjectiveAdjustment
        The solution, in which all points in use lie on one side of the horizon.

    Raises
    ------
    GeometryError
        If all points but one lie on a line, or the horizon passes between the points.
    ConvergenceError
        If the iteration does not converge.
    """
    _require_general_position(points)
    used, centre = np.flatnonzero(points.used_mask), moments.source_centre
    homography = linear_solutions(points, used[None])[0]
    mapped = homography[:, :2] @ points.source[:, used] + homography[:, 2:]
    beyond = mapped[2] <= _MIN_DENOMINATOR * mapped[2].mean()
    solutions = []

    def descend_from(matrix: Array, image: Array, perspective: Array) -> None:
        start = ProjectiveAdjustment(model, points, matrix, centre, image, coefficients=perspective)
        with suppress(ConvergenceError):
            solution = refine(start, checkpoint)
            offsets = points.source[:, used] - centre[:, None]
            if (1 + solution.coefficients @ offsets).min() > _MIN_DENOMINATOR:
                solutions.append(solution)

    if not beyond.any():
        scaled = homography / (homography[2] @ np.append(centre, 1))
        image, perspective = scaled[:2] @ np.append(centre, 1), scaled[2, :2]
        descend_from(scaled[:2, :2] - np.outer(image, perspective), image, perspective)
    doubtful = len(used) * (_DOUBTFUL_SHARE * points.extent) ** 2
    if not solutions or _plain_squares(points, solutions[0].misclosures[:, used]) > doubtful:
        descend_from(model.starts(moments)[0], moments.target_centre, np.zeros(2))
    best = min(solutions, key=lambda solution: solution.square_sum, default=None)
    if beyond.any():
        images = mapped[:2] / np.where(mapped[2] == 0, SMALL, mapped[2])
        across = _plain_squares(points, points.target[:, used] - images)
        if best is None or across < _ACROSS_SHARE * _plain_squares(
            points, best.misclosures[:, used]
        ):
            raise GeometryError(Reason.ACROSS_HORIZON, points=used[beyond].tolist())
    if best is None:
        raise ConvergenceError(Reason.NO_CONVERGENCE)
    _require_determined(best)
    return best


def _plain_squares(points: Observations, misses: Array) -> float:
    """Sum the unweighted squares of the used points' (2, m) misses, where they control them."""
    projectors = points.projectors[:, :, points.used_mask]
    return float(np.einsum("in,ijn,jn->", misses, projectors, misses))


def linear_solutions(points: Observations, sets: Array) -> Array:
    """Solve the normalised direct linear transformation for each of several sets of points.

    Parameters
    ----------
    points : Observations
        The points. Their weights are ignored, but not the directions that they leave free.
    sets : (b, m) int array
        The rows of the points in each set.

    Returns
    -------
    (b, 3, 3) array
        The homographies, each with a positive denominator at most of its points.
    """
    source, from_source = _normalised(points.source.T[sets])
    target, from_target = _normalised(points.target.T[sets])
    # Each point gives two equations: a row of the homography, less the target times the last row.
    equations = np.zeros((*sets.shape, 2, 3, 3))
    equations[..., 0, 0, :] = equations[..., 1, 1, :] = source
    equations[..., 2, :] = -target[..., :2, None] * source[..., None, :]
    equations = equations.reshape(*sets.shape, 2, 9)
    if points.directions is not None:
        equations = np.moveaxis(points.directions, -1, 0)[sets] @ equations
    equations = equations.reshape(len(sets), -1, 9)
    solutions = np.linalg.eigh(transposed(equations) @ equations)[1][..., 0].reshape(-1, 3, 3)
    votes = np.sign(source @ solutions[:, 2, :, None]).sum(axis=1, keepdims=True)
    return np.where(votes < 0, -1, 1) * np.linalg.solve(from_target, solutions @ from_source)


def _normalised(points: Array) -> tuple[Array, Array]:
    """Centre (b, m, 2) points and scale them to an RMS radius of √2.

    Return their (b, m, 3) homogeneous coordinates, and the (b, 3, 3) matrices that give those.
    """
    centres = points.mean(axis=1)
    centred = points - centres[:, None]
    spreads = np.sqrt((centred**2).mean(axis=(1, 2)))
    scales = 1 / np.where(spreads > 0, spreads, 1.0)
    matrices = np.tile(np.eye(3), (len(points), 1, 1))
    matrices[:, :2, 2] = -centres
    matrices[:, :2] *= scales[:, None, None]
    return np.dstack([centred * scales[:, None, None], np.ones(points.shape[:2])]), matrices


def homography_images(homographies: Array, source: Array) -> Array:
    """Transform points by each of several homographies.

    Parameters
    ----------
    homographies : (b, 3, 3) array
        As `linear_solutions` returns them.
    source : (2, m) array
        The points.

    Returns
    -------
    (b, 2, m) array
        Their images. That of a point beyond the horizon is finite, but very far away.
    """
    mapped = homographies[..., :2] @ source + homographies[..., 2:]
    visible = mapped[:, 2:] > 0
    return np.where(visible, mapped[:, :2] / np.where(visible, mapped[:, 2:], 1.0), _FAR_AWAY)


def line_through_most(points: Array) -> tuple[Array, float]:
    """Find the line that comes nearest to holding all positions but one.

    Points determine a projective transformation unless there is such a line.

    Parameters
    ----------
    points : (2, m) array
        Points that span the plane.

    Returns
    -------
    on_line : (m,) bool array
        False for the point that is left over, and for any repetitions of it.
    width : float
        The largest distance of the others from the line, as a share of the left-over point's.
    """
    # Such a line passes through two corners of any triangle of the points. A large one is taken.
    first = points[:, [np.argmax(np.hypot(*(points - points.mean(axis=1, keepdims=True))))]]
    second = points[:, [np.argmax(np.hypot(*(points - first)))]]
    third = points[:, [np.argmax(_areas(first, second, points))]]
    choices = []
    for start, end, apex in (
        (first, second, third),
        (second, third, first),
        (third, first, second),
    ):
        on_line = np.hypot(*(points - apex)) > DEGENERATE * np.hypot(*(second - first))
        width = _areas(start, end, points[:, on_line]).max() / _areas(start, end, apex)[0]
        choices.append((on_line, float(width)))
    return min(choices, key=lambda choice: choice[1])


def _areas(start: Array, end: Array, points: Array) -> Array:
    """Return twice the (m,) areas of the triangles that points form with two (2, 1) points."""
    along, offsets = end - start, points - start
    return np.abs(along[0] * offsets[1] - along[1] * offsets[0])


def _require_general_position(points: Observations) -> None:
    """Refuse points of which all but one lie on a line, in either system."""
    used, moments = np.flatnonzero(points.used_mask), points.moments
    for system, coordinates, products, origin in (
        ("source", points.source, moments.xx, points.origin[:2]),
        ("target", points.target, moments.yy, points.origin[2:]),
    ):
        on_line, width = line_through_most(coordinates[:, used])
        spread = np.sqrt(np.linalg.eigvalsh(products)[0] / moments.weight)
        if width <= max(DEGENERATE, COORDINATE_ROUNDING * np.abs(origin).max() / spread):
            raise GeometryError(
                Reason.ALL_BUT_ONE_COLLINEAR, system=system, points=used[on_line].tolist()
            )


def _require_determined(solution: ProjectiveAdjustment) -> None:
    """Refuse a solution that can change by moving the points only along their free bearings."""
    points = solution.points
    if points.directions is None:
        return
    design = solution.design(points.source)[points.used_mask]
    scales = np.linalg.norm(design, axis=(0, 1))
    controlled = np.moveaxis(points.directions, -1, 0)[points.used_mask] @ design / scales
    if np.linalg.svd(controlled.reshape(-1, len(scales)), compute_uv=False)[-1] < DEGENERATE:
        raise GeometryError(Reason.UNDETERMINED, points=rows(points.used_mask))
